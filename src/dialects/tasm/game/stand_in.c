#include "dialects/tasm/game/stand_in.h"

#include <inttypes.h>

#include "core/text/words.h"
#include "dialects/tasm/time/clock.h"

static void describe_press(StandIn *stand_in, uint32_t block) {
    const Text label = stand_in->program->blocks.items[block].label;
    if (word_is_name(label)) {
        buffer_format(&stand_in->options, " --press %s", shown(label).chars);
    } else {
        buffer_format(&stand_in->options, " --press '#%" PRIu32 "'", block + 1);
    }
}

static void find_unfired_routines(StandIn *stand_in) {
    const TasmProgram *program = stand_in->program;
    bool *is_awaited = ARENA_NEW(stand_in->arena, bool, MAX_ID + 1);
    for (uint32_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = &program->statements.items[i];
        is_awaited[kind_listens(statement->kind) ? statement->targets[0] : 0] = true;
    }
    for (uint32_t i = 0; i < program->pairs.count; i++) {
        is_awaited[program->pairs.items[i].to] |= is_awaited[program->pairs.items[i].from];
    }
    for (uint32_t i = 0; i < program->script.fires.count; i++) {
        is_awaited[group_of_routine(program, program->script.fires.items[i].routine)] = false;
    }
    for (uint32_t routine = 0; routine < init_routine(program); routine++) {
        if (is_awaited[group_of_routine(program, routine)]) {
            ARRAY_PUSH(stand_in->arena, stand_in->routines, routine);
        }
    }
}

/* The program's own lists must stay as they are, so the script gets new ones. */
void stand_in_plan_first_run(StandIn *stand_in, TasmProgram *program, Arena *arena) {
    const Script given = program->script;
    Script *script = &program->script;
    *stand_in = (StandIn){program, arena, given.idle_presses.count, .options = {.arena = arena}};
    ARRAY_DETACH(arena, script->timed_presses);
    ARRAY_DETACH(arena, script->idle_presses);
    ARRAY_DETACH(arena, script->fires);
    bool *is_named = ARENA_NEW(arena, bool, program->blocks.count + 1);
    int64_t last_tick = given.fires.count > 0 ? ARRAY_LAST(given.fires).tick : -1;
    for (uint32_t i = 0; i < given.timed_presses.count; i++) {
        is_named[given.timed_presses.items[i].block] = true;
        last_tick = later(last_tick, given.timed_presses.items[i].tick);
    }
    for (uint32_t i = 0; i < given.idle_presses.count; i++) {
        is_named[given.idle_presses.items[i].block] |= !given.idle_presses.items[i].from_input;
    }
    for (uint32_t block = program->has_start ? 1 : 0; block < program->blocks.count; block++) {
        if (!is_named[block]) {
            ARRAY_PUSH(arena, script->idle_presses, (Press){block, last_tick, .is_optional = true});
            describe_press(stand_in, block);
        }
    }
    find_unfired_routines(stand_in);
}

/* They come a second apart if there is room: after the end, or else in the later half of the run.
 */
bool stand_in_plan_second_run(StandIn *stand_in, uint32_t idle_presses, int64_t last_tick,
                              bool has_ended) {
    Script *script = &stand_in->program->script;
    const uint32_t first_missed =
        idle_presses > stand_in->first_own_press ? idle_presses : stand_in->first_own_press;
    const int64_t count =
        (int64_t)script->idle_presses.count - first_missed + stand_in->routines.count;
    const bool has_room = has_ended && last_tick < script->max_ticks - 1;
    int64_t tick = later(has_room ? last_tick : last_tick / 2, 0);
    const int64_t room = (has_room ? script->max_ticks : last_tick) - tick;
    const int64_t gap = later(earlier(room / (count + 1), TICKS_PER_SECOND), 1);
    if (count == 0 || tick > MAX_TICKS / 2) {
        return false;
    }
    buffer_clear(&stand_in->options);
    for (uint32_t i = stand_in->first_own_press; i < script->idle_presses.count; i++) {
        const uint32_t block = script->idle_presses.items[i].block;
        describe_press(stand_in, block);
        if (i >= first_missed) {
            tick += gap;
            script_add_timed_press(script, stand_in->arena,
                                   (Press){block, tick, .is_optional = true});
            buffer_format(&stand_in->options, "@%" PRId64, tick);
        }
    }
    script->idle_presses.count = first_missed;
    for (uint32_t i = 0; i < stand_in->routines.count; i++) {
        const uint32_t routine = stand_in->routines.items[i];
        tick += gap;
        script_add_fire(script, stand_in->arena, (Fire){routine, tick});
        buffer_format(&stand_in->options, " --fire %s@%" PRId64,
                      shown(stand_in->program->routines.items[routine].name).chars, tick);
    }
    script->max_ticks = later(script->max_ticks, tick + gap);
    return true;
}
