/* From an op of bound code to the woven ops that do its work. */
#ifndef TASM_WEAVE_TRANSLATE_H
#define TASM_WEAVE_TRANSLATE_H

#include "dialects/tasm/code/codegen.h"
#include "dialects/tasm/weave/situation.h"

enum { MAX_FORMULA_OPS = 10 };

/* For the situation's current op. Returns the number of ops that it puts in `woven`: 0 if that op
 * cannot be woven. Of the situation it changes only the last timer. */
uint32_t translate_op(Codegen *codegen, Situation *situation, Op woven[MAX_FORMULA_OPS]);

static inline bool woven_has_exits(uint16_t woven) {
    return woven >= OP_REAL_IF_TIMER;
}

#endif
