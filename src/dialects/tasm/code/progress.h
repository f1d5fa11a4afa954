/* How far an instance has come in its routine's statements, told from the op that it is at.
 *
 * Bound code merges the waits after an op into that op. So an instance that sleeps there has really
 * come only to the first of those waits that has not begun. */
#ifndef TASM_CODE_PROGRESS_H
#define TASM_CODE_PROGRESS_H

#include "dialects/tasm/code/codegen.h"

typedef struct {
    uint32_t routine;
    uint32_t next; /* The first statement that has not begun. It may be one past the last. */
    uint32_t end;
    int64_t tick; /* When that one is due. */
} Progress;

/* For an instance that is about to do `op`, on `tick`. */
Progress progress_at(Codegen *codegen, const Op *op, int64_t tick);

/* For one that waits to do so. `has_had_turn` is about the tick `now`. */
Progress progress_in_wait(Codegen *codegen, const Op *op, int64_t tick, int64_t now,
                          bool has_had_turn);

/* The steps that an instance has paid for and not made, if KILL ends it as it waits at `op`. */
uint32_t progress_refund(Codegen *codegen, const Op *op);

#endif
