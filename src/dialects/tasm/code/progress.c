#include "dialects/tasm/code/progress.h"

static const Station *station_of(Codegen *codegen, uint32_t statement) {
    if (codegen->stations == NULL) {
        codegen->stations = stations_survey(codegen->program, codegen->arena);
    }
    return &codegen->stations[statement];
}

Progress progress_at(Codegen *codegen, const Op *op, int64_t tick) {
    const uint32_t routine = station_of(codegen, op->statement)->routine;
    const Routine *own = &codegen->program->routines.items[routine];
    const uint32_t end = own->first + own->count;
    return (Progress){routine, op->opcodes.plain == OP_END ? end : op->statement, end, tick};
}

Progress progress_in_wait(Codegen *codegen, const Op *op, int64_t tick, int64_t now,
                          bool has_had_turn) {
    const Statement *statements = codegen->program->statements.items;
    op = op->opcodes.plain == OP_JUMP ? op->exits[0] : op;
    Progress progress = progress_at(codegen, op, tick);
    const Routine *routine = &codegen->program->routines.items[progress.routine];
    while (op->remaps != UNBOUND && progress.next > routine->first &&
           kind_only_takes_time(statements[progress.next - 1].kind)) {
        const Station *station = station_of(codegen, progress.next - 1);
        int64_t ticks = statement_ticks(&statements[progress.next - 1]);
        /* As in lower.c, the time of the last statement is left to END. */
        ticks = station->is_last && (ticks <= 1 || !routine->is_controlled) ? 0 : ticks;
        const int64_t start = progress.tick - ticks;
        const bool has_begun =
            start < now || (start == now && (has_had_turn || station->tick == 0));
        if (ticks > 0 && (routine->is_controlled || has_begun)) {
            break;
        }
        progress.next--;
        progress.tick = start;
    }
    return progress;
}

/* The ticks do not matter, since no waits are merged in a routine that KILL can reach. */
uint32_t progress_refund(Codegen *codegen, const Op *op) {
    if (!codegen->counts_steps || op->is_hooked || op->is_entry) {
        return 0;
    }
    const Progress progress = progress_in_wait(codegen, op, 0, 0, true);
    return progress.end - progress.next;
}
