#include "dialects/tasm/machine/weaving.h"

#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/machine/strands.h"

/* All in ticks. */
enum { SHORTEST_WINDOW = 4, LEAST_PATIENCE = 4, MOST_PATIENCE = 1 << 20 };

/* Going in and out takes about as long as this many ticks and births in the instances' own code,
 * and more for each strand. */
enum { WORTHWHILE_STAY = 44, STAY_FOR_A_STRAND = 8 };

static void plan_next_try(TasmMachine *machine, bool was_worthwhile) {
    Weaving *weaving = &machine->weaving;
    weaving->patience = was_worthwhile
                            ? LEAST_PATIENCE
                            : earlier(later(2 * weaving->patience, LEAST_PATIENCE), MOST_PATIENCE);
    weaving->next_try = machine->clock.now + weaving->patience;
}

/* Goes on with the current instance, in its own code, after `wait` ticks. */
static Resumption resume(TasmMachine *machine, int64_t wait) {
    Clock *clock = &machine->clock;
    clock_promise_quiet(
        clock, earlier(clock->quiet_until, later(machine->weaving.next_try, clock->now + 1)));
    clock_end_turn(clock);
    return (Resumption){wait > 0 ? &machine->yield : machine->current->pc, -wait, 0};
}

/* `tally` has all that was used on the way to the situation. */
static Resumption leave(TasmMachine *machine, const Situation *situation, uint64_t tally,
                        int64_t more_births) {
    const Fare used = fare_unpack(tally - machine->weaving.first_tally);
    clock_enter_tick(&machine->clock, machine->clock.now + used.ticks);
    machine->fuel -= used.steps;
    machine->next_order += (uint64_t)(used.births + more_births);
    strands_scatter(machine, situation);
    plan_next_try(machine, used.ticks + used.births >=
                               WORTHWHILE_STAY + STAY_FOR_A_STRAND * (int64_t)situation->count);
    return resume(machine, situation->strands[0].wait);
}

/* How many ticks may pass before the scheduler or an instance that is not woven has to act. */
static int64_t window(const TasmMachine *machine) {
    const int64_t now = machine->clock.now;
    return earlier(queue_next_tick(&machine->queue, now), machine->clock.quiet_until) - 1 - now;
}

Resumption weaving_try(TasmMachine *machine) {
    if (machine->clock.now < machine->weaving.next_try ||
        machine->clock.quiet_until - machine->clock.now < SHORTEST_WINDOW) {
        return resume(machine, 0);
    }
    if (!strands_may_gather(machine)) {
        plan_next_try(machine, false);
        return resume(machine, 0);
    }
    loom_make_room(&machine->weaving.loom, machine->clock.now, machine->next_order - FIRST_ORDER);
    Strand room[MAX_STRANDS];
    const Situation situation = strands_gather(machine, room);
    const int64_t steps = machine->codegen.counts_steps ? earlier(machine->fuel, MAX_FARE) : 0;
    const uint64_t tally = machine->weaving.first_tally =
        tally_allowing((Fare){earlier(window(machine), MAX_FARE), steps, MAX_FARE});
    const Passage *passage =
        machine->queue.due == NULL ? loom_passage(&machine->weaving.loom, &situation) : NULL;
    if (passage == NULL || tally_is_over(tally + passage->fare)) {
        return leave(machine, &situation, tally, 0);
    }
    return (Resumption){passage->code, 0, tally + passage->fare};
}

/* A WOVEN_CONTROL also gives up for instances that are over, but still in their routine's list. */
static bool gave_up_needlessly(TasmMachine *machine, const Op *op) {
    return op->opcodes.plain == OP_WOVEN_CONTROL &&
           machine->routines[op->routine].paused.count == 0 &&
           instances_of(machine, op->routine)->count == 0;
}

Resumption weaving_go_on(TasmMachine *machine, uint64_t tally) {
    Loom *loom = &machine->weaving.loom;
    Op *op = machine->weaving.stuck;
    const size_t exit = machine->weaving.exit;
    Strand room[MAX_STRANDS];
    if (exit == GAVE_UP && gave_up_needlessly(machine, op)) {
        return (Resumption){op, 0, tally};
    }
    if (exit == GAVE_UP) {
        const Situation before = loom_before(loom, op, room);
        return leave(machine, &before, tally - loom->stitches.items[op->stitch].unused_fare, 0);
    }
    Fare fare = {0};
    const Situation situation = loom_after_exit(loom, op, exit, &fare, room);
    const Passage *passage = op->exits[exit] == NULL ? loom_passage(loom, &situation) : NULL;
    if (passage != NULL) {
        op->exits[exit] = passage->code;
        op->exit_fares[exit] = fare_pack(fare) + passage->fare;
    }
    if (tally_is_over(tally + op->exit_fares[exit])) {
        return leave(machine, &situation, tally, fare.births);
    }
    return (Resumption){op->exits[exit], 0, tally + op->exit_fares[exit]};
}
