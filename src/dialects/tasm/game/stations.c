#include "dialects/tasm/game/stations.h"

const Station *stations_survey(const TasmProgram *program, Arena *arena) {
    Station *stations = ARENA_NEW(arena, Station, program->statements.count);
    for (uint32_t index = 0; index < program->routines.count; index++) {
        const Routine *routine = &program->routines.items[index];
        const uint32_t end = routine->first + routine->count;
        for (uint32_t i = routine->first; i + 1 < end; i++) {
            stations[i + 1].tick = tick_after(&program->statements.items[i], stations[i].tick);
        }
        uint32_t next_trigger = NO_STATEMENT;
        for (uint32_t i = end; i-- > routine->first;) {
            next_trigger = statement_is_trigger(&program->statements.items[i]) ? i : next_trigger;
            stations[i].next_trigger = next_trigger;
            stations[i].is_last = i + 1 == end;
        }
    }
    return stations;
}
