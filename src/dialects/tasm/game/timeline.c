#include "dialects/tasm/game/timeline.h"

#include <inttypes.h>
#include <math.h>

#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/model/game.h"

/* Indexed by statement. */
static const StatementTime *measure_statements(const TasmProgram *program, Arena *arena) {
    StatementTime *times = ARENA_NEW(arena, StatementTime, program->statements.count);
    for (uint32_t index = 0; index < program->routines.count; index++) {
        const Routine *routine = &program->routines.items[index];
        const uint32_t end = routine->first + routine->count;
        for (uint32_t i = routine->first; i + 1 < end; i++) {
            times[i + 1].tick = tick_after(&program->statements.items[i], times[i].tick);
        }
        uint32_t next_trigger = NO_STATEMENT;
        for (uint32_t i = end; i-- > routine->first;) {
            next_trigger = statement_is_trigger(&program->statements.items[i]) ? i : next_trigger;
            times[i].next_trigger = next_trigger;
            times[i].is_last = i + 1 == end;
        }
    }
    return times;
}

/* A level keeps the run's time to within this many ticks, or else to within one in a thousand. */
enum { TOLERATED_TICKS = 2, TOLERATED_SHARE = 1000 };

void timeline_open(Timeline *timeline, RunView *run, Races *races) {
    const TasmProgram *program = run->program;
    *timeline = (Timeline){.run = run,
                           .races = races,
                           .times = measure_statements(program, run->arena),
                           .timings = ARENA_NEW(run->arena, Timing, program->statements.count),
                           .instances = {.arena = run->arena},
                           .spawns = {.arena = run->arena},
                           .last_dropped = NO_STATEMENT};
}

LevelInstance *level_instance_of(Timeline *timeline, const Instance *instance) {
    return MAP_RECORD(&timeline->instances, LevelInstance, 0, (uintptr_t)instance);
}

/* The game waits whole ticks. Returns how many, and leaves the excess in `seconds`. */
static int64_t round_up(double *seconds) {
    const double ticks = fmax(ceil(*seconds * TICKS_PER_SECOND - 1e-6), 1);
    *seconds = fmax(ticks / TICKS_PER_SECOND - *seconds, 0);
    return (int64_t)ticks;
}

static bool is_beyond_tolerance(int64_t difference, int64_t tick) {
    const int64_t size = difference < 0 ? -difference : difference;
    return size > TOLERATED_TICKS && size > tick / TOLERATED_SHARE;
}

/* The current act makes a trigger start a group. `group` may be any number that stands for it. */
static void use_spawn_limit(Timeline *timeline, LevelInstance *level, uint32_t group,
                            Origin origin) {
    const RunView *run = timeline->run;
    const uint32_t statement = level->started_by;
    if (level->is_lost) {
        return;
    }
    Act *last = MAP_RECORD(&timeline->spawns, Act, (uint64_t)statement << 32 | group, origin);
    if (last->thread != 0 && level_tick(last) == level_tick(&run->act) &&
        last->is_late == run->act.is_late) {
        level->is_lost = true;
        game_warn(run, WARNING_SPAWN_LIMIT, statement,
                  "this starts its target twice on tick %" PRId64
                  ", but in the game a trigger can do that only once; wait a tick between the "
                  "two, or give each call that leads here a remap",
                  run->act.tick);
    }
    *last = run->act;
}

static void access_life(Timeline *timeline, uint32_t routine) {
    if (timeline->run->program->routines.items[routine].is_controlled) {
        races_access(timeline->races, (Resource){.kind = RESOURCE_LIFE, .routine = routine},
                     access_to_read(NAN));
    }
}

/* From this act on, an instance is busy for so many ticks in the run, and in the level. */
static void note_end(Timeline *timeline, const Act *act, int64_t in_run, int64_t in_level) {
    timeline->end_of_run = later(timeline->end_of_run, act->tick + in_run);
    if (in_level > 0 && level_tick(act) + in_level >= timeline->end_of_level) {
        timeline->end_of_level = level_tick(act) + in_level;
        timeline->ended_by = in_level > in_run ? act->statement : timeline->shifted_by;
    }
    timeline->run->lowest_shift = earlier(timeline->run->lowest_shift, act->shift);
}

static void follow_spawn(Timeline *timeline, LevelInstance *level) {
    const RunView *run = timeline->run;
    const Act *act = &run->act;
    const LevelInstance *parent = timeline->current;
    const Statement *statement = act_statement(run);
    const StatementTime *time = &timeline->times[act->statement];
    Timing *timing = &timeline->timings[act->statement];
    const int64_t delay = spawn_delay(statement);
    const Instance *caller = delay == 0 ? level->start.instance->caller : run->machine->current;

    level->is_last_call = time->is_last && (caller->caller == NULL || parent->is_last_call);
    level->thread = level->is_last_call ? act->thread : level->thread;
    level->calling_thread = act->thread;
    level->is_ordered = !statement->is_unordered;
    level->is_called = delay == 0;
    level->is_lost = parent->is_lost;
    level->cause = parent->cause;
    level->origin = statement->drops_remaps[level->start.arm] ? 0 : parent->origin;
    if (level->origin == 0 && statement->kind == KIND_SPAWN && statement->spawn.pair_count > 0) {
        level->origin = act->statement + 1;
    }

    /* A compare forgets the leftover. */
    timing->delay = timing->delay == 0 ? game_float(game_delay(delay)) : timing->delay;
    level->leftover = timing->delay - (statement->kind == KIND_SPAWN ? timeline->leftover : 0);
    level->shift = act->shift - delay;
    if (level->leftover > 0) {
        level->shift += round_up(&level->leftover);
    } else {
        level->leftover = -level->leftover;
        level->is_late = act->is_late;
    }
    level->shifted_by = level->shift != act->shift ? act->statement : timeline->shifted_by;

    if (run->program->routines.items[level->start.instance->routine].count == 0) {
        note_end(
            timeline,
            &(Act){.statement = act->statement, .tick = act->tick + delay, .shift = level->shift},
            0, 1);
    }
    /* A compare first starts the group of its helper, whatever the target. */
    if (statement_groups(statement) > 0) {
        use_spawn_limit(timeline, level, MAX_ID + 1 + level->start.arm, parent->origin);
    }
    if (level->is_ordered || !level->is_called) {
        access_life(timeline, level->start.instance->routine);
    }
}

static LevelInstance *create(Timeline *timeline, Start start) {
    LevelInstance *level = level_instance_of(timeline, start.instance);
    *level = (LevelInstance){
        .thread = ++timeline->thread_count, .start = start, .started_by = start.source};
    return level;
}

void timeline_start_instance(Timeline *timeline, Start start) {
    const RunView *run = timeline->run;
    if (start.cause == CAUSE_PAUSE) {
        *level_instance_of(timeline, start.instance) = *level_instance_of(timeline, start.former);
        return;
    }
    LevelInstance *level = create(timeline, start);
    const bool is_start = run->program->has_start && start.source == 0 && !timeline->has_started;
    if (start.cause == CAUSE_LISTENER || (start.cause == CAUSE_BLOCK && !is_start)) {
        level->cause = level->thread;
    }
    timeline->has_started = timeline->has_started || start.cause == CAUSE_BLOCK;
    if (start.cause == CAUSE_STATEMENT) {
        follow_spawn(timeline, level);
    } else if (start.cause == CAUSE_INIT) {
        /* The level's first tick comes after all of it. */
        level->is_late = true;
    } else if (start.cause == CAUSE_BLOCK) {
        level->is_ordered = !run->program->blocks.items[start.source].is_unordered;
        level->started_by = run->program->routines.items[start.instance->routine].first;
        level->leftover = game_float(game_delay(1));
        round_up(&level->leftover);
        level->shift =
            run->machine->stage.is_idle ? timeline->end_of_level - timeline->end_of_run : 0;
        level->shifted_by = timeline->ended_by;
    }
}

void timeline_start_by_timer(Timeline *timeline, Start start, Origin origin) {
    const Act *act = &timeline->run->act;
    note_end(timeline, act, 1, 1);
    if (start.instance != NULL) {
        LevelInstance *level = create(timeline, start);
        level->thread = level->calling_thread = act->thread;
        level->is_called = level->is_last_call = level->is_late = true;
        level->started_by = level->shifted_by = act->statement;
        level->cause = act->cause;
        level->origin = origin;
        level->shift = act->shift;
    }
}

static void access_switch(Timeline *timeline) {
    const RunView *run = timeline->run;
    const uint32_t routine = run->act.routine;
    if (run->program->routines.items[routine].is_toggled) {
        races_access(timeline->races, (Resource){.kind = RESOURCE_SWITCH, .routine = routine},
                     access_to_read(run->machine->routines[routine].is_off ? 0 : 1));
    }
}

/* The game looks at the group when the spawn's delay is over. */
static void arrive(Timeline *timeline, LevelInstance *level) {
    const RunView *run = timeline->run;
    level->has_arrived = true;
    level->is_dropped = run->machine->routines[run->act.routine].is_off;
    access_switch(timeline);
    if (level->start.cause == CAUSE_INIT || level->start.cause == CAUSE_LISTENER ||
        level->is_dropped) {
        return;
    }
    /* Each block, and each helper of a compare, is a trigger of its own. */
    uint32_t trigger = level->is_called ? 0 : level->start.arm;
    trigger = level->start.cause == CAUSE_BLOCK ? 2 + level->start.source : trigger;
    use_spawn_limit(timeline, level,
                    group_of_routine(run->program, run->act.routine) + 2 * (MAX_ID + 1) * trigger,
                    level->origin);
}

/* An ordered spawn delays each trigger by its distance from the first, less the leftover. */
static void pass_along(Timeline *timeline, const LevelInstance *level) {
    Act *act = &timeline->run->act;
    const StatementTime *time = &timeline->times[act->statement];
    Timing *timing = &timeline->timings[act->statement];
    if (timing->distance == 0 && time->tick > 0) {
        timing->distance = (game_float(game_position(time->tick)) - ROUTINE_X) / ORDERED_SPEED;
    }
    timeline->leftover = timing->distance - level->leftover;
    act->shift -= time->tick;
    if (timeline->leftover > 0) {
        act->shift += round_up(&timeline->leftover);
        act->is_late = false;
    } else {
        timeline->leftover = 0;
    }
    timeline->shifted_by = act->shift != level->shift ? act->statement : level->shifted_by;
}

static void note_time_taken(Timeline *timeline, const LevelInstance *level, bool is_arriving) {
    const RunView *run = timeline->run;
    const Statement *statement = act_statement(run);
    int64_t in_run = level->is_ordered ? statement_ticks(statement) : 1;
    /* If such a wait runs its course, that shows when the machine comes to rest. */
    if (in_run > 1 && run->program->routines.items[run->act.routine].is_controlled) {
        in_run = 1;
        timeline->last_wait = level->is_dropped ? timeline->last_wait : run->act;
        timeline->last_wait_shifted_by = timeline->shifted_by;
    }
    /* In the level a trigger or an arrival takes a tick of its own, and the pointer needs two. */
    const int64_t least = is_arriving || statement_is_trigger(statement) ? 1 : 0;
    int64_t in_level = later(in_run, statement->kind == KIND_MFUNC ? 2 : least);
    if (level->is_dropped) {
        in_level = is_arriving ? 1 : 0;
        timeline->last_dropped = level->is_ordered ? level->started_by : timeline->last_dropped;
    }
    note_end(timeline, &run->act, in_run, in_level);
}

static void warn_of_drift(const RunView *run, uint32_t shifted_by, int64_t tick, int64_t shift) {
    const char *cause = shift < 0
                            ? "the game holds only six digits of a time; use shorter waits"
                            : "this takes a tick more there; let an ordered routine wait after it";
    if (run->machine->statements[shifted_by].kind == KIND_TSPAWN) {
        cause = "the game's timers do not ring on quite the same tick; to keep time, use SPAWN "
                "with a delay";
    }
    game_warn(run, WARNING_GAME_DRIFT, shifted_by,
              "by tick %" PRId64 " the level is %" PRId64 " ticks %s the run, since %s", tick,
              shift < 0 ? -shift : shift, shift < 0 ? "ahead of" : "behind", cause);
}

static void warn_of_drop(const RunView *run, uint32_t started_by) {
    game_warn(run, WARNING_TOGGLED_SPAWN, started_by,
              "the routine is toggled off when this starts it, so the game drops all of that "
              "instance, where a run lets it go on; toggle the routine on first");
}

bool timeline_step(Timeline *timeline, uint32_t statement) {
    RunView *run = timeline->run;
    const TasmMachine *machine = run->machine;
    const Instance *instance = machine->current;
    LevelInstance *level = timeline->current = level_instance_of(timeline, instance);
    run->act = (Act){.statement = statement,
                     .instance = instance_number(instance),
                     .thread = instance->caller != NULL ? level->calling_thread : level->thread,
                     .cause = level->cause,
                     .routine = instance->routine,
                     .tick = machine->clock.now,
                     .shift = level->shift,
                     .is_late = level->is_late};
    timeline->leftover = level->leftover;
    timeline->shifted_by = level->shifted_by;
    const bool is_arriving = !level->has_arrived;
    if (is_arriving) {
        arrive(timeline, level);
    }
    if (level->is_ordered) {
        pass_along(timeline, level);
    }
    note_time_taken(timeline, level, is_arriving);
    if (is_beyond_tolerance(run->act.shift, run->act.tick)) {
        warn_of_drift(run, timeline->shifted_by, run->act.tick, run->act.shift);
    }
    if (!statement_is_trigger(act_statement(run))) {
        return false;
    }
    access_switch(timeline);
    if (level->is_ordered || !level->is_called) {
        access_life(timeline, instance->routine);
    }
    const bool is_on = !machine->routines[instance->routine].is_off;
    if (is_on && level->is_dropped) {
        warn_of_drop(run, level->started_by);
    }
    return is_on;
}

void timeline_idle(Timeline *timeline) {
    const RunView *run = timeline->run;
    const int64_t end = run->machine->clock.end;
    const Act *wait = &timeline->last_wait;
    if (wait->thread != 0 && end > timeline->end_of_run &&
        end + wait->shift > timeline->end_of_level) {
        timeline->end_of_level = end + wait->shift;
        timeline->ended_by = timeline->last_wait_shifted_by;
    }
    timeline->end_of_run = end;
    const int64_t shift = timeline->end_of_level - end;
    if (is_beyond_tolerance(shift, end) && shift < 0 && timeline->last_dropped != NO_STATEMENT) {
        warn_of_drop(run, timeline->last_dropped);
    } else if (is_beyond_tolerance(shift, end)) {
        warn_of_drift(run, timeline->ended_by, end, shift);
    }
}

/* -------------------------------------------------------------------------------------------------
 * KILL, PAUSE and RESUME in a level, where they act on the delays that are queued. */

/* The statement that a waiting instance carries out next, or NO_STATEMENT. */
static uint32_t next_statement(const Instance *instance) {
    const Op *op = instance->pc;
    while (op->opcodes.run != OP_HOOK && op->opcodes.run != OP_END) {
        op = op->opcodes.run == OP_JUMP ? op->exits[0] : op + 1;
    }
    return op->opcodes.run == OP_HOOK ? op->statement : NO_STATEMENT;
}

/* The run stops this instance before its next act. The level may not. */
static void check_victim(Timeline *timeline, const Instance *victim, Control control) {
    const Act *act = &timeline->run->act;
    const LevelInstance *level = level_instance_of(timeline, victim);
    const uint32_t next = next_statement(victim);
    if (next == NO_STATEMENT) {
        return;
    }
    Act rival = {.statement = next,
                 .instance = instance_number(victim),
                 .routine = victim->routine,
                 .tick = victim->tick,
                 .shift = level->shift};
    /* A run that pauses an instance on the tick that it is due holds it up for one more. */
    bool is_race = control == CONTROL_PAUSE && rival.tick == act->tick;
    const uint32_t trigger = timeline->times[next].next_trigger;
    if (!is_race && trigger != NO_STATEMENT) {
        rival.statement = trigger;
        rival.tick +=
            level->is_ordered ? timeline->times[trigger].tick - timeline->times[next].tick : 0;
        is_race = rival.tick == act->tick || !level_orders(act, &rival);
    }
    if (is_race) {
        races_report_order(timeline->races,
                           (Resource){.kind = RESOURCE_LIFE, .routine = victim->routine}, &rival);
    }
}

/* A run lets an instance that stops itself complete the tick, and no more. On its first tick the
 * game has not queued the later triggers yet, and on any other it has queued this tick's too. */
static void check_self(Timeline *timeline, const Instance *link) {
    const RunView *run = timeline->run;
    const Routine *routine = &run->program->routines.items[link->routine];
    const uint32_t at = link == run->machine->current ? run->act.statement : link->pc->statement;
    const uint32_t last = routine->first + routine->count - 1;
    const StatementTime *times = timeline->times;
    const uint32_t next = at < last ? times[at + 1].next_trigger : NO_STATEMENT;
    if (times[at].tick == 0 && tick_after(&run->machine->statements[last], times[last].tick) > 1) {
        game_warn(run, WARNING_SELF_STOP, run->act.statement,
                  "in the game, '%s' cannot be stopped from within its own first tick, and goes "
                  "on; start it with a NOP",
                  shown(routine->name).chars);
    } else if (times[at].tick > 0 && next != NO_STATEMENT && times[next].tick == times[at].tick) {
        game_warn(run, WARNING_SELF_STOP, run->act.statement,
                  "a run lets '%s' complete this tick, but the game stops it before line %" PRIu32
                  "; stop it as the last thing on the tick",
                  shown(routine->name).chars, statement_line(run, next));
    }
}

/* A paused instance keeps what is left of its wait, so it gains the shift of the RESUME, and loses
 * that of the PAUSE. */
static void pass_on_shift(Timeline *timeline, const Instance *instance, Control control) {
    const int64_t shift = timeline->run->act.shift;
    LevelInstance *level = level_instance_of(timeline, instance);
    level->shift += control == CONTROL_RESUME ? shift : -shift;
    level->shifted_by = shift != 0 ? timeline->shifted_by : level->shifted_by;
}

static void check_resume(Timeline *timeline, uint32_t routine) {
    const TasmMachine *machine = timeline->run->machine;
    const Instances *paused = &machine->routines[routine].paused;
    for (uint32_t i = 0; i < paused->count; i++) {
        pass_on_shift(timeline, paused->items[i], CONTROL_RESUME);
    }
    for (const Instance *link = machine->current; link != NULL; link = link->caller) {
        if (link->routine == routine && link->fate == FATE_PAUSED) {
            pass_on_shift(timeline, link, CONTROL_RESUME);
        }
    }
}

static bool is_in_chain(const TasmMachine *machine, const Instance *instance) {
    const Instance *link = machine->current;
    while (link != NULL && link != instance) {
        link = link->caller;
    }
    return link != NULL;
}

void control_check(Timeline *timeline, uint32_t routine) {
    const RunView *run = timeline->run;
    const TasmMachine *machine = run->machine;
    const Control control = act_statement(run)->control;
    races_access(timeline->races, (Resource){.kind = RESOURCE_LIFE, .routine = routine},
                 (Access){EFFECT_ASSIGN, NAN, control});
    if (control == CONTROL_RESUME) {
        check_resume(timeline, routine);
        return;
    }
    for (const Instance *link = machine->current; link != NULL; link = link->caller) {
        if (link->routine == routine && link->fate == FATE_RUNNING &&
            level_instance_of(timeline, link)->is_ordered) {
            check_self(timeline, link);
            pass_on_shift(timeline, link, control);
        }
    }
    const Instance *head = &machine->routines[routine].members;
    for (const Instance *victim = head->next_member; victim != head; victim = victim->next_member) {
        if (!is_in_chain(machine, victim)) {
            check_victim(timeline, victim, control);
            pass_on_shift(timeline, victim, control);
        }
    }
}
