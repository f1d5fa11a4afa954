/* How far an instance has come in its routine's statements, told from the op that it is at. */
#ifndef TASM_CODE_PROGRESS_H
#define TASM_CODE_PROGRESS_H

#include "dialects/tasm/code/codegen.h"

/* What the op of a statement spends in ordered code. The last statement's time is left to END,
 * which spares the instance one more turn; unless it is long enough for KILL or PAUSE to cut short.
 */
int64_t ticks_in_routine(const TasmProgram *program, const Routine *routine, uint32_t statement);

/* How many statements have not begun, if the instance is about to do `op`. */
static inline uint32_t statements_left_at(const Routine *routine, const Op *op) {
    return op->opcodes.plain == OP_END ? 0 : routine->first + routine->count - op->statement;
}

/* The same if it waits to do so. Bound code has no op for a wait that spends nothing. */
uint32_t statements_left_in_wait(const TasmProgram *program, const Routine *routine, const Op *op);

/* The steps that an instance has paid for and not made, if KILL ends it as it waits at `op`. */
uint32_t progress_refund(const Codegen *codegen, uint32_t routine, const Op *op);

#endif
