#include "dialects/tasm/code/targets.h"

uint32_t spawn_routine(const TasmProgram *program, const Statement *statement, uint32_t arm,
                       const Remaps *inherited) {
    return routine_of_group(program, remaps_apply(inherited, statement->targets[arm]));
}

Remaps *spawn_remaps(const Codegen *codegen, const Statement *statement, uint32_t arm,
                     Remaps *inherited) {
    Remaps *remaps = statement->drops_remaps[arm] ? NULL : inherited;
    if (statement->kind != KIND_SPAWN || statement->spawn.pair_count == 0) {
        return remaps;
    }
    const Spawn *spawn = &statement->spawn;
    const Pair *sorted = &codegen->program->pairs.items[spawn->first_pair + spawn->pair_count];
    return remaps_extend(codegen->remaps, remaps, sorted, spawn->pair_count);
}

Pace spawn_pace(const Statement *statement) {
    if (!statement->is_unordered) {
        return PACE_ORDERED;
    }
    return spawn_delay(statement) == 0 ? PACE_CALLED : PACE_UNORDERED;
}

uint32_t controlled_routine(const TasmProgram *program, const Op *op) {
    const Statement *statement = &program->statements.items[op->statement];
    return op->opcodes.plain == OP_ACT && statement->kind == KIND_CONTROL
               ? spawn_routine(program, statement, 0, op->remaps)
               : NO_ROUTINE;
}
