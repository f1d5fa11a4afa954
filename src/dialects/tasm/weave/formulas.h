/* Expands a formula into ops on an accumulator, so that the loop need not ask what is in it:
 *
 *     SUB T1, T2 | itemmod:0.5       LOAD_TIMER T2, MUL_NUMBER -0.5, ADD_TIMER T1, STORE_TIMER T1
 *
 * Only the last op changes anything else, so each can give up for them all. */
#ifndef TASM_WEAVE_FORMULAS_H
#define TASM_WEAVE_FORMULAS_H

#include "dialects/tasm/code/codegen.h"

enum { MAX_FORMULA_OPS = 10 };

/* Returns the number of ops that it puts in `out`: 0 if `op` is no formula. It keeps
 * `*last_timer`, whose value the loop has in a register, up to date. */
uint32_t formula_expand(const Codegen *codegen, const Op *op, const float **last_timer,
                        Op out[MAX_FORMULA_OPS]);

#endif
