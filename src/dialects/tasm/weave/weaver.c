#include "dialects/tasm/weave/weaver.h"

#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/weave/handover.h"

/* All in ticks. The backoff keeps clear of powers of two, or each try could come at the same bad
 * moment, such as the end of the steps that a debugger allows at a time. */
enum { SHORTEST_WINDOW = 4, LEAST_BACKOFF = 4, MOST_BACKOFF = 999983 };

/* Going in and out takes about as long as this many ticks and births in the instances' own code,
 * and more for each task. */
enum { WORTHWHILE_STAY = 44, STAY_FOR_A_TASK = 8 };

static void plan_next_try(TasmMachine *machine, bool was_worthwhile) {
    machine->weaving_backoff =
        was_worthwhile
            ? LEAST_BACKOFF
            : earlier(later(machine->weaving_backoff * 7 / 4, LEAST_BACKOFF), MOST_BACKOFF);
    machine->next_weaving = machine->clock.now + machine->weaving_backoff;
}

/* Goes on with the current instance, in its own code, after `wait` ticks. */
static Resumption resume(TasmMachine *machine, int64_t wait) {
    Clock *clock = &machine->clock;
    clock_promise_quiet(clock,
                        earlier(clock->quiet_until, later(machine->next_weaving, clock->now + 1)));
    clock_end_turn(clock);
    return (Resumption){wait > 0 ? &machine->yield : machine->current->pc, -wait, 0};
}

/* `spent` has all that was used on the way to the situation. */
static Resumption leave(TasmMachine *machine, const Situation *situation, uint64_t spent) {
    const Cost used = cost_unpack(spent - machine->weaver->spent_at_entry);
    clock_enter_tick(&machine->clock, machine->clock.now + used.ticks);
    machine->fuel -= used.steps;
    machine->next_order += (uint64_t)used.births;
    handover_return(machine, situation);
    const int64_t work = used.ticks + used.births;
    machine->weaver->blocks.woven_work += (uint64_t)work;
    plan_next_try(machine, work >= WORTHWHILE_STAY + STAY_FOR_A_TASK * (int64_t)situation->count);
    return resume(machine,
                  situation->tasks[0].routine != NO_ROUTINE ? situation->tasks[0].wait : 0);
}

static Weaver *prepare(TasmMachine *machine) {
    if (machine->weaver == NULL) {
        machine->weaver = ARENA_NEW(&machine->runtime->arena, Weaver, 1);
        machine->weaver->blocks.codegen = &machine->codegen;
        alarms_reset(&machine->weaver->alarms);
    }
    Weaver *weaver = machine->weaver;
    /* The bound code that the blocks came from has gone with the debugger's old stops. */
    if (weaver->stops_version != machine->stops_version) {
        weaver->stops_version = machine->stops_version;
        blocks_clear(&weaver->blocks);
        alarms_reset(&weaver->alarms);
    }
    blocks_make_room(&weaver->blocks, machine->clock.now, machine->next_order - FIRST_ORDER);
    return weaver;
}

/* Woven code can call the rings, which come first, but no other instance that was left behind. */
static bool is_any_left_due(const TasmMachine *machine) {
    const Instance *due = machine->queue.due;
    while (due != NULL && due->pc == machine->ring) {
        due = due->next;
    }
    return due != NULL;
}

Resumption weaver_try(TasmMachine *machine) {
    const Clock *clock = &machine->clock;
    const bool has_alarms = machine->current->pc == machine->ring ||
                            timers_first_due(&machine->timers) - clock->now <= NEAR_ALARM;
    const int64_t end = has_alarms ? clock->unscripted_until : clock->quiet_until;
    if (clock->now < machine->next_weaving || end - clock->now < SHORTEST_WINDOW) {
        return resume(machine, 0);
    }
    if (!handover_is_possible(machine, has_alarms)) {
        plan_next_try(machine, false);
        return resume(machine, 0);
    }
    Weaver *weaver = prepare(machine);
    Task room[MAX_TASKS];
    const Situation situation =
        handover_take(machine, has_alarms ? &weaver->alarms.look_ahead : NULL, room);
    /* The ticks before the scheduler, or an instance that is not woven, has to act. */
    const int64_t ticks =
        earlier(queue_next_tick(&machine->queue, clock->now), end) - 1 - clock->now;
    const int64_t steps = machine->codegen.counts_steps ? earlier(machine->fuel, MAX_COST) : 0;
    const uint64_t spent = weaver->spent_at_entry =
        spent_allowing((Cost){earlier(ticks, MAX_COST), steps, MAX_COST});
    const WovenBlock *block =
        is_any_left_due(machine) ? NULL : blocks_find(&weaver->blocks, &situation);
    if (block == NULL || is_overspent(spent + block->cost)) {
        return leave(machine, &situation, spent);
    }
    return (Resumption){block->code, 0, spent + block->cost};
}

/* A WOVEN_CONTROL also gives up for instances that are over, but still in their routine's list. */
static bool gave_up_needlessly(TasmMachine *machine, const Op *op) {
    return op->opcodes.plain == OP_WOVEN_CONTROL &&
           machine->routines[op->routine].paused.count == 0 &&
           instances_of(machine, op->routine)->count == 0;
}

Resumption weaver_go_on(TasmMachine *machine, uint64_t spent) {
    WovenBlocks *blocks = &machine->weaver->blocks;
    Op *op = machine->weaver->last_op;
    const size_t exit = machine->weaver->exit;
    Task room[MAX_TASKS];
    if (exit == GAVE_UP && gave_up_needlessly(machine, op)) {
        return (Resumption){op, 0, spent};
    }
    if (exit == GAVE_UP) {
        const Situation before = blocks_before(blocks, op, room);
        return leave(machine, &before, spent - blocks->origins.items[op->origin].cost_after);
    }
    const Situation situation = blocks_after_exit(blocks, op, exit, room);
    alarms_learn(&machine->weaver->alarms, machine, situation.tasks[0].pc);
    const WovenBlock *block = op->exits[exit] == NULL ? blocks_find(blocks, &situation) : NULL;
    if (block != NULL) {
        op->exits[exit] = block->code;
        op->exit_costs[exit] = block->cost;
    }
    if (is_overspent(spent + op->exit_costs[exit])) {
        return leave(machine, &situation, spent);
    }
    return (Resumption){op->exits[exit], 0, spent + op->exit_costs[exit]};
}
