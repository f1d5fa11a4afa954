#include "dialects/tasm/game/twins.h"

#include <inttypes.h>
#include <math.h>

#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/model/game.h"

/* Indexed by statement. */
static const Station *stations_survey(const TasmProgram *program, Arena *arena) {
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

/* A level keeps the run's time to within this many ticks, or else to within one in a thousand. */
enum { TOLERATED_TICKS = 2, TOLERATED_SHARE = 1000 };

void twins_start(Twins *twins, Scene *scene, Races *races) {
    const TasmProgram *program = scene->program;
    *twins = (Twins){.scene = scene,
                     .races = races,
                     .stations = stations_survey(program, scene->arena),
                     .timings = ARENA_NEW(scene->arena, Timing, program->statements.count),
                     .twins = {.arena = scene->arena},
                     .spawns = {.arena = scene->arena},
                     .last_dropped = NO_STATEMENT};
}

Twin *twin_of(Twins *twins, const Instance *instance) {
    return MAP_RECORD(&twins->twins, Twin, 0, (uintptr_t)instance);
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
static void use_spawn_limit(Twins *twins, Twin *twin, uint32_t group, Origin origin) {
    const Scene *scene = twins->scene;
    const uint32_t statement = twin->starter;
    if (twin->is_lost) {
        return;
    }
    Act *last = MAP_RECORD(&twins->spawns, Act, (uint64_t)statement << 32 | group, origin);
    if (last->thread != 0 && level_tick(last) == level_tick(&scene->act) &&
        last->is_late == scene->act.is_late) {
        twin->is_lost = true;
        scene_warn(scene, WARNING_SPAWN_LIMIT, statement,
                   "this starts its target twice on tick %" PRId64
                   ", but in the game a trigger can do that only once; wait a tick between the "
                   "two, or give each call that leads here a remap",
                   scene->act.tick);
    }
    *last = scene->act;
}

static void touch_life(Twins *twins, uint32_t routine) {
    if (twins->scene->program->routines.items[routine].is_controlled) {
        races_touch(twins->races, (Thing){.kind = THING_LIFE, .routine = routine},
                    touch_to_read(NAN));
    }
}

/* From this act on, an instance is busy for so many ticks in the run, and in the level. */
static void note_end(Twins *twins, const Act *act, int64_t in_run, int64_t in_level) {
    twins->end_of_run = later(twins->end_of_run, act->tick + in_run);
    if (in_level > 0 && level_tick(act) + in_level >= twins->end_of_level) {
        twins->end_of_level = level_tick(act) + in_level;
        twins->ender = in_level > in_run ? act->statement : twins->shifter;
    }
    twins->scene->lowest_shift = earlier(twins->scene->lowest_shift, act->shift);
}

static void follow_spawn(Twins *twins, Twin *twin) {
    const Scene *scene = twins->scene;
    const Act *act = &scene->act;
    const Twin *parent = twins->current;
    const Statement *statement = scene_statement(scene);
    const Station *station = &twins->stations[act->statement];
    Timing *timing = &twins->timings[act->statement];
    const int64_t delay = spawn_delay(statement);
    const Instance *caller = delay == 0 ? twin->birth.instance->caller : scene->machine->current;

    twin->is_last_call = station->is_last && (caller->caller == NULL || parent->is_last_call);
    twin->thread = twin->is_last_call ? act->thread : twin->thread;
    twin->calling_thread = act->thread;
    twin->is_ordered = !statement->is_unordered;
    twin->is_called = delay == 0;
    twin->is_lost = parent->is_lost;
    twin->cause = parent->cause;
    twin->origin = statement->drops_remaps[twin->birth.arm] ? 0 : parent->origin;
    if (twin->origin == 0 && statement->kind == KIND_SPAWN && statement->spawn.pair_count > 0) {
        twin->origin = act->statement + 1;
    }

    /* A compare forgets the leftover. */
    timing->delay = timing->delay == 0 ? game_float(game_delay(delay)) : timing->delay;
    twin->leftover = timing->delay - (statement->kind == KIND_SPAWN ? twins->leftover : 0);
    twin->shift = act->shift - delay;
    if (twin->leftover > 0) {
        twin->shift += round_up(&twin->leftover);
    } else {
        twin->leftover = -twin->leftover;
        twin->is_late = act->is_late;
    }
    twin->shifter = twin->shift != act->shift ? act->statement : twins->shifter;

    if (scene->program->routines.items[twin->birth.instance->routine].count == 0) {
        note_end(
            twins,
            &(Act){.statement = act->statement, .tick = act->tick + delay, .shift = twin->shift}, 0,
            1);
    }
    /* A compare first starts the group of its helper, whatever the target. */
    if (statement_groups(statement) > 0) {
        use_spawn_limit(twins, twin, MAX_ID + 1 + twin->birth.arm, parent->origin);
    }
    if (twin->is_ordered || !twin->is_called) {
        touch_life(twins, twin->birth.instance->routine);
    }
}

static Twin *create(Twins *twins, Birth birth) {
    Twin *twin = twin_of(twins, birth.instance);
    *twin = (Twin){.thread = ++twins->thread_count, .birth = birth, .starter = birth.source};
    return twin;
}

void twins_born(Twins *twins, Birth birth) {
    const Scene *scene = twins->scene;
    if (birth.cause == CAUSE_PAUSE) {
        *twin_of(twins, birth.instance) = *twin_of(twins, birth.former);
        return;
    }
    Twin *twin = create(twins, birth);
    const bool is_start = scene->program->has_start && birth.source == 0 && !twins->has_started;
    if (birth.cause == CAUSE_LISTENER || (birth.cause == CAUSE_BLOCK && !is_start)) {
        twin->cause = twin->thread;
    }
    twins->has_started = twins->has_started || birth.cause == CAUSE_BLOCK;
    if (birth.cause == CAUSE_STATEMENT) {
        follow_spawn(twins, twin);
    } else if (birth.cause == CAUSE_INIT) {
        /* The level's first tick comes after all of it. */
        twin->is_late = true;
    } else if (birth.cause == CAUSE_BLOCK) {
        twin->is_ordered = !scene->program->blocks.items[birth.source].is_unordered;
        twin->starter = scene->program->routines.items[birth.instance->routine].first;
        twin->leftover = game_float(game_delay(1));
        round_up(&twin->leftover);
        twin->shift = scene->machine->stage.is_idle ? twins->end_of_level - twins->end_of_run : 0;
        twin->shifter = twins->ender;
    }
}

void twins_born_of_timer(Twins *twins, Birth birth, Origin origin) {
    const Act *act = &twins->scene->act;
    note_end(twins, act, 1, 1);
    if (birth.instance != NULL) {
        Twin *twin = create(twins, birth);
        twin->thread = twin->calling_thread = act->thread;
        twin->is_called = twin->is_last_call = twin->is_late = true;
        twin->starter = twin->shifter = act->statement;
        twin->cause = act->cause;
        twin->origin = origin;
        twin->shift = act->shift;
    }
}

static void touch_switch(Twins *twins) {
    const Scene *scene = twins->scene;
    const uint32_t routine = scene->act.routine;
    if (scene->program->routines.items[routine].is_toggled) {
        races_touch(twins->races, (Thing){.kind = THING_SWITCH, .routine = routine},
                    touch_to_read(scene->machine->routines[routine].is_off ? 0 : 1));
    }
}

/* The game looks at the group when the spawn's delay is over. */
static void arrive(Twins *twins, Twin *twin) {
    const Scene *scene = twins->scene;
    twin->has_arrived = true;
    twin->is_dropped = scene->machine->routines[scene->act.routine].is_off;
    touch_switch(twins);
    if (twin->birth.cause == CAUSE_INIT || twin->birth.cause == CAUSE_LISTENER ||
        twin->is_dropped) {
        return;
    }
    /* Each block, and each helper of a compare, is a trigger of its own. */
    uint32_t trigger = twin->is_called ? 0 : twin->birth.arm;
    trigger = twin->birth.cause == CAUSE_BLOCK ? 2 + twin->birth.source : trigger;
    use_spawn_limit(twins, twin,
                    group_of_routine(scene->program, scene->act.routine) +
                        2 * (MAX_ID + 1) * trigger,
                    twin->origin);
}

/* An ordered spawn delays each trigger by its distance from the first, less the leftover. */
static void pass_along(Twins *twins, const Twin *twin) {
    Act *act = &twins->scene->act;
    const Station *station = &twins->stations[act->statement];
    Timing *timing = &twins->timings[act->statement];
    if (timing->distance == 0 && station->tick > 0) {
        timing->distance = (game_float(game_position(station->tick)) - ROUTINE_X) / ORDERED_SPEED;
    }
    twins->leftover = timing->distance - twin->leftover;
    act->shift -= station->tick;
    if (twins->leftover > 0) {
        act->shift += round_up(&twins->leftover);
        act->is_late = false;
    } else {
        twins->leftover = 0;
    }
    twins->shifter = act->shift != twin->shift ? act->statement : twin->shifter;
}

static void note_time_taken(Twins *twins, const Twin *twin, bool is_arriving) {
    const Scene *scene = twins->scene;
    const Statement *statement = scene_statement(scene);
    int64_t in_run = twin->is_ordered ? statement_ticks(statement) : 1;
    /* If such a wait runs its course, that shows when the machine comes to rest. */
    if (in_run > 1 && scene->program->routines.items[scene->act.routine].is_controlled) {
        in_run = 1;
        twins->last_wait = twin->is_dropped ? twins->last_wait : scene->act;
        twins->last_wait_shifter = twins->shifter;
    }
    /* In the level a trigger or an arrival takes a tick of its own, and the pointer needs two. */
    const int64_t least = is_arriving || statement_is_trigger(statement) ? 1 : 0;
    int64_t in_level = later(in_run, statement->kind == KIND_MFUNC ? 2 : least);
    if (twin->is_dropped) {
        in_level = is_arriving ? 1 : 0;
        twins->last_dropped = twin->is_ordered ? twin->starter : twins->last_dropped;
    }
    note_end(twins, &scene->act, in_run, in_level);
}

static void warn_of_drift(const Scene *scene, uint32_t shifter, int64_t tick, int64_t shift) {
    const char *cause = shift < 0
                            ? "the game holds only six digits of a time; use shorter waits"
                            : "this takes a tick more there; let an ordered routine wait after it";
    if (scene->machine->statements[shifter].kind == KIND_TSPAWN) {
        cause = "the game's timers do not ring on quite the same tick; to keep time, use SPAWN "
                "with a delay";
    }
    scene_warn(scene, WARNING_GAME_DRIFT, shifter,
               "by tick %" PRId64 " the level is %" PRId64 " ticks %s the run, since %s", tick,
               shift < 0 ? -shift : shift, shift < 0 ? "ahead of" : "behind", cause);
}

static void warn_of_drop(const Scene *scene, uint32_t starter) {
    scene_warn(scene, WARNING_TOGGLED_SPAWN, starter,
               "the routine is toggled off when this starts it, so the game drops all of that "
               "instance, where a run lets it go on; toggle the routine on first");
}

bool twins_step(Twins *twins, uint32_t statement) {
    Scene *scene = twins->scene;
    const TasmMachine *machine = scene->machine;
    const Instance *instance = machine->current;
    Twin *twin = twins->current = twin_of(twins, instance);
    scene->act = (Act){.statement = statement,
                       .instance = instance_number(instance),
                       .thread = instance->caller != NULL ? twin->calling_thread : twin->thread,
                       .cause = twin->cause,
                       .routine = instance->routine,
                       .tick = machine->clock.now,
                       .shift = twin->shift,
                       .is_late = twin->is_late};
    twins->leftover = twin->leftover;
    twins->shifter = twin->shifter;
    const bool is_arriving = !twin->has_arrived;
    if (is_arriving) {
        arrive(twins, twin);
    }
    if (twin->is_ordered) {
        pass_along(twins, twin);
    }
    note_time_taken(twins, twin, is_arriving);
    if (is_beyond_tolerance(scene->act.shift, scene->act.tick)) {
        warn_of_drift(scene, twins->shifter, scene->act.tick, scene->act.shift);
    }
    if (!statement_is_trigger(scene_statement(scene))) {
        return false;
    }
    touch_switch(twins);
    if (twin->is_ordered || !twin->is_called) {
        touch_life(twins, instance->routine);
    }
    const bool is_on = !machine->routines[instance->routine].is_off;
    if (is_on && twin->is_dropped) {
        warn_of_drop(scene, twin->starter);
    }
    return is_on;
}

void twins_rest(Twins *twins) {
    const Scene *scene = twins->scene;
    const int64_t end = scene->machine->clock.end;
    const Act *wait = &twins->last_wait;
    if (wait->thread != 0 && end > twins->end_of_run && end + wait->shift > twins->end_of_level) {
        twins->end_of_level = end + wait->shift;
        twins->ender = twins->last_wait_shifter;
    }
    twins->end_of_run = end;
    const int64_t shift = twins->end_of_level - end;
    if (is_beyond_tolerance(shift, end) && shift < 0 && twins->last_dropped != NO_STATEMENT) {
        warn_of_drop(scene, twins->last_dropped);
    } else if (is_beyond_tolerance(shift, end)) {
        warn_of_drift(scene, twins->ender, end, shift);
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
static void check_victim(Twins *twins, const Instance *victim, Control control) {
    const Act *act = &twins->scene->act;
    const Twin *twin = twin_of(twins, victim);
    const uint32_t next = next_statement(victim);
    if (next == NO_STATEMENT) {
        return;
    }
    Act rival = {.statement = next,
                 .instance = instance_number(victim),
                 .routine = victim->routine,
                 .tick = victim->tick,
                 .shift = twin->shift};
    /* A run that pauses an instance on the tick that it is due holds it up for one more. */
    bool is_race = control == CONTROL_PAUSE && rival.tick == act->tick;
    const uint32_t trigger = twins->stations[next].next_trigger;
    if (!is_race && trigger != NO_STATEMENT) {
        rival.statement = trigger;
        rival.tick +=
            twin->is_ordered ? twins->stations[trigger].tick - twins->stations[next].tick : 0;
        is_race = rival.tick == act->tick || !level_orders(act, &rival);
    }
    if (is_race) {
        races_report_order(twins->races, (Thing){.kind = THING_LIFE, .routine = victim->routine},
                           &rival);
    }
}

/* A run lets an instance that stops itself complete the tick, and no more. On its first tick the
 * game has not queued the later triggers yet, and on any other it has queued this tick's too. */
static void check_self(Twins *twins, const Instance *link) {
    const Scene *scene = twins->scene;
    const Routine *routine = &scene->program->routines.items[link->routine];
    const uint32_t at =
        link == scene->machine->current ? scene->act.statement : link->pc->statement;
    const uint32_t last = routine->first + routine->count - 1;
    const Station *stations = twins->stations;
    const uint32_t next = at < last ? stations[at + 1].next_trigger : NO_STATEMENT;
    if (stations[at].tick == 0 &&
        tick_after(&scene->machine->statements[last], stations[last].tick) > 1) {
        scene_warn(scene, WARNING_SELF_STOP, scene->act.statement,
                   "in the game, '%s' cannot be stopped from within its own first tick, and goes "
                   "on; start it with a NOP",
                   shown(routine->name).chars);
    } else if (stations[at].tick > 0 && next != NO_STATEMENT &&
               stations[next].tick == stations[at].tick) {
        scene_warn(scene, WARNING_SELF_STOP, scene->act.statement,
                   "a run lets '%s' complete this tick, but the game stops it before line %" PRIu32
                   "; stop it as the last thing on the tick",
                   shown(routine->name).chars, scene_line(scene, next));
    }
}

/* A paused instance keeps what is left of its wait, so it gains the shift of the RESUME, and loses
 * that of the PAUSE. */
static void pass_on_shift(Twins *twins, const Instance *instance, Control control) {
    const int64_t shift = twins->scene->act.shift;
    Twin *twin = twin_of(twins, instance);
    twin->shift += control == CONTROL_RESUME ? shift : -shift;
    twin->shifter = shift != 0 ? twins->shifter : twin->shifter;
}

static void check_resume(Twins *twins, uint32_t routine) {
    const TasmMachine *machine = twins->scene->machine;
    const Instances *paused = &machine->routines[routine].paused;
    for (uint32_t i = 0; i < paused->count; i++) {
        pass_on_shift(twins, paused->items[i], CONTROL_RESUME);
    }
    for (const Instance *link = machine->current; link != NULL; link = link->caller) {
        if (link->routine == routine && link->fate == FATE_PAUSED) {
            pass_on_shift(twins, link, CONTROL_RESUME);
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

void control_check(Twins *twins, uint32_t routine) {
    const Scene *scene = twins->scene;
    const TasmMachine *machine = scene->machine;
    const Control control = scene_statement(scene)->control;
    races_touch(twins->races, (Thing){.kind = THING_LIFE, .routine = routine},
                (Touch){EFFECT_ASSIGN, NAN, control});
    if (control == CONTROL_RESUME) {
        check_resume(twins, routine);
        return;
    }
    for (const Instance *link = machine->current; link != NULL; link = link->caller) {
        if (link->routine == routine && link->fate == FATE_RUNNING &&
            twin_of(twins, link)->is_ordered) {
            check_self(twins, link);
            pass_on_shift(twins, link, control);
        }
    }
    const Instance *head = &machine->routines[routine].members;
    for (const Instance *victim = head->next_member; victim != head; victim = victim->next_member) {
        if (!is_in_chain(machine, victim)) {
            check_victim(twins, victim, control);
            pass_on_shift(twins, victim, control);
        }
    }
}
