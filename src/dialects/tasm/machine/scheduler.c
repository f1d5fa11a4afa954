#include "dialects/tasm/machine/scheduler.h"

#include "dialects/tasm/code/variants.h"
#include "dialects/tasm/machine/attempts.h"
#include "dialects/tasm/machine/groups.h"
#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/machine/items.h"
#include "dialects/tasm/machine/listeners.h"
#include "dialects/tasm/machine/meter.h"
#include "dialects/tasm/machine/results.h"

/* How far woven code may run before the interrupt flag is looked at. */
enum { LONGEST_QUIET = 1 << 20 };

/* `entered` is the last tick whose instances have been made the due ones. */
static void start_block(TasmMachine *machine, const Block *block, int64_t entered, int64_t tick) {
    const uint32_t routine = routine_of_group(machine->program, block->target);
    group_note_spawn(machine, block->target);
    if (routine == NO_ROUTINE) {
        return;
    }
    const Pace pace = block->is_unordered ? PACE_UNORDERED : PACE_ORDERED;
    Instance *instance =
        instance_launch(machine, variant_for(&machine->codegen, routine, pace, NULL), NULL);
    queue_put(&machine->queue, instance, entered, tick);
    announce_start(machine, (Start){instance, CAUSE_BLOCK,
                                    (uint32_t)(block - machine->program->blocks.items), 0, NULL});
}

void scheduler_press(TasmMachine *machine, const Block *block) {
    const int64_t now = later(machine->clock.now, 0);
    const int64_t tick = machine->stage.is_idle ? later(machine->clock.end, now) : now;
    start_block(machine, block, machine->clock.now, tick);
}

static Instance *launch_init(TasmMachine *machine) {
    const Variant *init =
        variant_for(&machine->codegen, init_routine(machine->program), PACE_UNORDERED, NULL);
    Instance *instance = instance_launch(machine, init, NULL);
    instance->caller = NULL;
    instance->tick = machine->clock.now;
    announce_start(machine, (Start){.instance = instance, .cause = CAUSE_INIT});
    return instance;
}

void scheduler_enter_init(TasmMachine *machine) {
    const TasmProgram *program = machine->program;
    if (program->first_worldly.length > 0) {
        runtime_warn(
            machine->runtime, &tasm_warnings[WARNING_NO_WORLD], program->first_worldly,
            "a run has no game world: raw objects do nothing, and no collision or event "
            "happens; 'polyasm export' writes them, and --fire sets off a COLL or an EVENT");
    }
    machine->current = launch_init(machine);
    machine->is_between_turns = false;
}

static void begin(TasmMachine *machine) {
    const TasmProgram *program = machine->program;
    machine->stage.has_begun = true;
    const bool is_first = machine->stage.next_retry + machine->stage.next_live_retry == 0;
    for (uint32_t i = 0; is_first && i < program->script.assignments.count; i++) {
        const Assignment *assignment = &program->script.assignments.items[i];
        item_store(machine, assignment->item, assignment->value);
    }
    if (is_first) {
        results_watch(machine, true);
    }
    if (program->has_start) {
        start_block(machine, &program->blocks.items[0], machine->clock.now, machine->clock.now + 1);
    }
}

static int64_t next_timed_press(const TasmMachine *machine) {
    const Script *script = &machine->program->script;
    return machine->stage.next_timed_press < script->timed_presses.count
               ? script->timed_presses.items[machine->stage.next_timed_press].tick
               : NEVER;
}

static int64_t next_scripted(const TasmMachine *machine) {
    return earlier(earlier(next_timed_press(machine), listeners_next_fire(machine)),
                   attempts_last_tick(machine));
}

/* Returns NULL at the end of the input. */
static const Block *read_block(TasmMachine *machine) {
    machine->stage.has_read_presses = true;
    while (input_line(&machine->runtime->input, &machine->text)) {
        const Text label = text_trim(buffer_text(&machine->text));
        const Block *block = block_labelled(machine->program, label);
        if (label.length > 0 && block == NULL) {
            Buffer message = {.arena = &machine->runtime->arena};
            describe_unknown_label(machine->program, label, &message);
            runtime_fail(machine->runtime, NO_SPAN, "--press -: %s", buffer_string(&message));
        }
        if (label.length > 0) {
            return block;
        }
        results_heed_interrupt(machine);
    }
    return NULL;
}

/* The program has nothing to do. Returns true if a block was pressed. */
static bool press_when_idle(TasmMachine *machine) {
    const TasmProgram *program = machine->program;
    if (machine->referee.context != NULL && next_scripted(machine) == NEVER) {
        machine->referee.idle(machine->referee.context, machine->runtime);
    }
    while (machine->stage.next_idle_press < program->script.idle_presses.count) {
        const Cue *press = &program->script.idle_presses.items[machine->stage.next_idle_press];
        if (press->tick > machine->clock.now) {
            return false;
        }
        const Block *block =
            press->from_input ? read_block(machine) : &program->blocks.items[press->subject];
        machine->stage.next_idle_press += press->from_input && block != NULL ? 0 : 1;
        if (block != NULL) {
            scheduler_press(machine, block);
            return true;
        }
    }
    const Observer *observer = &machine->runtime->observer;
    if (observer->idle != NULL && next_scripted(machine) == NEVER) {
        observer->idle(observer->context, machine->runtime);
        if (next_scripted(machine) != NEVER) {
            return true;
        }
    }
    return machine->instance_count > machine->paused_count;
}

static int64_t next_watched_change(const TasmMachine *machine) {
    int64_t first = NEVER;
    for (uint32_t i = 0; i < machine->program->script.shown.count; i++) {
        const Item item = machine->program->script.shown.items[i].item;
        if (item.type == ITEM_MAINTIME) {
            return machine->clock.now + 1;
        }
        if (item.type == ITEM_TIMER) {
            first =
                earlier(first, timer_next_change(&machine->timers, item.id, machine->clock.now));
        }
    }
    return first;
}

void scheduler_queue_rings(TasmMachine *machine, const Ring *rings) {
    Instance **link = &machine->queue.due;
    for (const Ring *ring = rings; ring != NULL; ring = ring->next) {
        Instance *instance = instance_create(machine, machine->ring, ring->routine, ring->remaps);
        instance->order = ring->timer_id;
        instance->tick = machine->clock.now;
        instance->next = *link;
        *link = instance;
        link = &instance->next;
    }
}

static void enter_tick(TasmMachine *machine, int64_t tick) {
    const TasmProgram *program = machine->program;
    machine->clock.now = tick;
    for (; next_timed_press(machine) == tick; machine->stage.next_timed_press++) {
        const Cue *press = &program->script.timed_presses.items[machine->stage.next_timed_press];
        start_block(machine, &program->blocks.items[press->subject], tick - 1, tick);
    }
    while (machine->stage.next_live_press < machine->live_presses.count) {
        const Cue *press = &machine->live_presses.items[machine->stage.next_live_press++];
        start_block(machine, &program->blocks.items[press->subject], tick - 1, tick);
    }
    const bool minds_every_tick = program->script.watches || machine->codegen.is_stepwise;
    const int64_t scripted = earlier(earlier(next_scripted(machine), program->script.max_ticks),
                                     later(machine->runtime->breaks.tick, tick + 1));
    machine->clock.unscripted_until =
        earlier(scripted, tick + (minds_every_tick ? 1 : LONGEST_QUIET));
    queue_enter_tick(&machine->queue, tick);
    scheduler_queue_rings(machine, timers_ring(&machine->timers, tick));
    machine->clock.quiet_until =
        earlier(earlier(machine->clock.unscripted_until, timers_first_due(&machine->timers)),
                later(machine->next_weaving, tick + 1));
}

static bool retry(TasmMachine *machine) {
    attempts_begin_next(machine);
    machine->queue.due = launch_init(machine);
    return true;
}

/* For a live view. `is_idle` tells whether nothing is due any more. */
static bool advance_one_tick(TasmMachine *machine, bool is_idle) {
    const Observer *observer = &machine->runtime->observer;
    const int64_t next = machine->clock.now + 1;
    if (is_idle && !machine->stage.is_idle && machine->referee.context != NULL) {
        machine->referee.idle(machine->referee.context, machine->runtime);
    }
    machine->stage.is_idle = is_idle;
    /* A retry is a part of its first tick, so nothing comes between the two. */
    const bool is_retrying = next > 0 && next == machine->clock.attempt_start;
    const TickOrder order = is_retrying ? TICK_ENTER
                            : next < machine->program->script.max_ticks
                                ? observer->between_ticks(observer->context, machine->runtime)
                                : TICK_END;
    machine->is_waiting = order == TICK_WAIT;
    if (order == TICK_END) {
        clock_cut_off(&machine->clock, next);
    }
    if (order != TICK_ENTER) {
        return machine->is_waiting;
    }
    if (attempts_last_tick(machine) == machine->clock.now) {
        return retry(machine);
    }
    machine->stage.is_idle =
        is_idle && machine->stage.next_live_press == machine->live_presses.count;
    enter_tick(machine, next);
    return true;
}

/* The current tick is over. Moves to the next on which something happens, unless a press, a fire
 * or a retry adds to this one. Returns false if the program has ended. */
static bool advance(TasmMachine *machine) {
    const Script *script = &machine->program->script;
    if (listeners_next_fire(machine) == machine->clock.now) {
        listeners_fire(machine);
        return true;
    }
    /* What a retry changes belongs to its own first tick. */
    if (script->watches &&
        (machine->clock.now >= machine->clock.attempt_start || machine->clock.now < 0)) {
        results_watch(machine, false);
    }
    timers_take_in(&machine->timers, machine->clock.now + 1);
    if (attempts_last_tick(machine) == machine->clock.now &&
        machine->runtime->observer.between_ticks == NULL) {
        return retry(machine);
    }
    int64_t next = earlier(queue_next_tick(&machine->queue, machine->clock.now),
                           timers_first_due(&machine->timers));
    /* Only hooked code can halt on the debugger's tick. */
    const int64_t break_tick = machine->runtime->breaks.tick;
    if (break_tick != INT64_MAX && earlier(next, next_scripted(machine)) >= break_tick) {
        meter_make_exact(machine);
    }
    /* An instance that has ended may still be taking its time. */
    if (next == NEVER && machine->clock.end - 1 > machine->clock.now) {
        next = machine->clock.end - 1;
    }
    if (machine->runtime->observer.between_ticks != NULL) {
        return advance_one_tick(machine, earlier(next, next_scripted(machine)) == NEVER);
    }
    if (next == NEVER && machine->clock.end < earlier(next_scripted(machine), script->max_ticks)) {
        machine->stage.is_idle = true;
        const bool pressed = press_when_idle(machine);
        machine->stage.is_idle = false;
        if (pressed) {
            return true;
        }
    }
    next = earlier(next, next_scripted(machine));
    if (next == NEVER && !script->lingers) {
        return false;
    }
    if (script->watches) {
        next = earlier(next, next_watched_change(machine));
    }
    if (machine->clock.now >= script->max_ticks - 1) {
        clock_cut_off(&machine->clock, script->max_ticks);
        return false;
    }
    enter_tick(machine, earlier(next, script->max_ticks - 1));
    return true;
}

bool scheduler_advance(TasmMachine *machine) {
    const Observer *observer = &machine->runtime->observer;
    machine->is_between_turns = true;
    if (observer->end_step != NULL) {
        observer->end_step(observer->context, machine->runtime);
    }
    if (!machine->stage.has_begun) {
        begin(machine);
    }
    while (machine->queue.due == NULL && !machine->stage.is_over) {
        results_heed_interrupt(machine);
        /* Under --watch, or with timers, any number of ticks can pass without a step. */
        machine->is_waiting = runtime_is_overworked(machine->runtime);
        add_effort(machine, EFFORT_OF_ROUND, 1);
        machine->stage.is_over = !machine->is_waiting && !advance(machine);
        if (machine->is_waiting) {
            meter_report(machine);
            return false;
        }
    }
    if (machine->stage.is_over) {
        /* An interrupt may be what ended the input of --press. */
        results_heed_interrupt(machine);
        results_finish(machine);
    }
    machine->is_between_turns = machine->stage.is_over;
    return !machine->stage.is_over;
}
