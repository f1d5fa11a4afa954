#include "dialects/tasm/model/groups.h"

Indexes groups_find_spare(const TasmProgram *program, uint32_t count, const bool *is_taken,
                          Arena *arena) {
    bool *is_remapped = ARENA_NEW(arena, bool, MAX_ID + 1);
    for (uint32_t i = 0; i < program->pairs.count; i++) {
        is_remapped[program->pairs.items[i].from] = is_remapped[program->pairs.items[i].to] = true;
    }
    Indexes groups = {0};
    for (uint32_t group = is_taken != NULL ? program->group_offset + 1 : program->end_of_routines;
         group <= MAX_ID && groups.count < count; group++) {
        if (!is_remapped[group] && (is_taken == NULL || !is_taken[group])) {
            ARRAY_PUSH(arena, groups, group);
        }
    }
    return groups;
}
