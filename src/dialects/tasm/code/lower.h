/* From a routine's statements to a variant's ops. A statement that branches becomes
 *
 *     test | first arm | JUMP | second arm
 *
 * where an arm starts the target. Each way through spends the statement's ticks once.
 *
 * A bound variant for same-tick calls may have a second, inlined copy after its END. In that, each
 * same-tick call is replaced by the callee's own ops, to any depth, and the last op is RETURN. It
 * runs without an instance, so only if nothing in it can fail or halt. A copy has no recursive
 * call, so none of its routines can be in the chain of calls that leads to it. */
#ifndef TASM_CODE_LOWER_H
#define TASM_CODE_LOWER_H

#include "dialects/tasm/code/codegen.h"

/* The most statements in an inlined copy. */
enum { MAX_INLINED = 128 };

/* Fills in the code and length of a variant whose other members are set. */
void variant_lower(Codegen *codegen, Variant *variant);

#endif
