/* What a statement that starts a routine leads to. A fork has two arms, 0 and 1; any other such
 * statement has only arm 0. `inherited` are the remaps of the instance that runs the statement. */
#ifndef TASM_CODE_TARGETS_H
#define TASM_CODE_TARGETS_H

#include "dialects/tasm/code/codegen.h"

/* The routine that the arm starts, or NO_ROUTINE. */
uint32_t spawn_routine(const TasmProgram *program, const Statement *statement, uint32_t arm,
                       const Remaps *inherited);

/* The remaps that it starts with. */
Remaps *spawn_remaps(const Codegen *codegen, const Statement *statement, uint32_t arm,
                     Remaps *inherited);

/* The routine that a bound op kills, pauses or resumes; or NO_ROUTINE. */
uint32_t controlled_routine(const TasmProgram *program, const Op *op);

Pace spawn_pace(const Statement *statement);

/* Ticks from the statement to the start of its target; 0 for a same-tick call. */
static inline int64_t spawn_delay(const Statement *statement) {
    if (statement->kind == KIND_SPAWN) {
        return statement->spawn.delay;
    }
    return statement->is_instant ? 0 : COMPARE_DELAY;
}

#endif
