#include "dialects/tasm/code/progress.h"

int64_t ticks_in_routine(const TasmProgram *program, const Routine *routine, uint32_t statement) {
    const int64_t ticks = statement_ticks(&program->statements.items[statement]);
    const bool is_last = statement + 1 == routine->first + routine->count;
    return is_last && (ticks <= 1 || !routine->is_controlled) ? 0 : ticks;
}

uint32_t statements_left_in_wait(const TasmProgram *program, const Routine *routine, const Op *op) {
    const uint32_t end = routine->first + routine->count;
    uint32_t next =
        end - statements_left_at(routine, op->opcodes.plain == OP_JUMP ? op->exits[0] : op);
    while (op->remaps != UNBOUND && next > routine->first &&
           kind_only_takes_time(program->statements.items[next - 1].kind) &&
           ticks_in_routine(program, routine, next - 1) == 0) {
        next--;
    }
    return end - next;
}

uint32_t progress_refund(const Codegen *codegen, uint32_t routine, const Op *op) {
    const TasmProgram *program = codegen->program;
    return codegen->counts_steps && !op->is_hooked && !op->is_entry
               ? statements_left_in_wait(program, &program->routines.items[routine], op)
               : 0;
}
