/* From a routine's statements to a variant's ops. A statement that branches becomes
 *
 *     test | first arm | JUMP | second arm
 *
 * where an arm starts the target. Each way through spends the statement's ticks once. */
#ifndef TASM_CODE_LOWER_H
#define TASM_CODE_LOWER_H

#include "dialects/tasm/code/codegen.h"

/* Fills in the code and length of a variant whose other members are set. */
void variant_lower(Codegen *codegen, Variant *variant);

#endif
