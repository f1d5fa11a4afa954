#include "dialects/tasm/machine/weaving.h"

#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/machine/stopping.h"

/* All in ticks. */
enum { SHORTEST_WINDOW = 4, LEAST_PATIENCE = 4, MOST_PATIENCE = 1 << 20 };

/* Going in and out takes about as long as this many ticks of an instance's own code, and more for
 * each strand. */
enum { WORTHWHILE_STAY = 44, STAY_FOR_A_STRAND = 4 };

enum { OLDEST_STRAND = 1 << 20 };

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

static bool may_be_strand(const TasmMachine *machine, const Instance *instance) {
    return instance->fate == FATE_RUNNING && instance->pc != machine->ring &&
           instance->pc->remaps != UNBOUND && instance->tick - machine->clock.now <= LONGEST_WAIT &&
           machine->next_order - instance->order <= OLDEST_STRAND;
}

static Strand dissolve(TasmMachine *machine, Instance *instance) {
    const int64_t wait = instance->fate == FATE_PAUSED ? PAUSED + instance->rest_of_wait
                                                       : instance->tick - machine->clock.now;
    const Strand strand = {instance->pc, NULL, wait,
                           (uint32_t)(machine->next_order - instance->order), instance->routine};
    instance_destroy(machine, instance);
    return strand;
}

typedef struct {
    TasmMachine *machine;
    Situation situation;
} Gathering;

static bool stays_in_queue(void *context, Instance *instance) {
    Gathering *gathering = context;
    if (!may_be_strand(gathering->machine, instance)) {
        return true;
    }
    situation_add(&gathering->situation, dissolve(gathering->machine, instance));
    return false;
}

/* Those that were paused just now may be resumed as soon. */
static void gather_paused(TasmMachine *machine, Instances *paused, Situation *situation) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < paused->count; i++) {
        Instance *instance = paused->items[i];
        if (instance->pc->remaps != UNBOUND && instance->rest_of_wait <= LONGEST_WAIT &&
            machine->next_order - instance->order <= OLDEST_PAUSED) {
            situation_add(situation, dissolve(machine, instance));
            machine->paused_count--;
        } else {
            paused->items[kept++] = instance;
        }
    }
    paused->count = kept;
}

/* Takes out of the machine all instances that can be woven. */
static Situation gather(TasmMachine *machine, Strand room[MAX_STRANDS]) {
    Gathering gathering = {machine,
                           {.strands = room, .count = 1, .memory_mode = machine->memory.mode}};
    machine->is_between_turns = true;
    gathering.situation.strands[0] = dissolve(machine, machine->current);
    queue_filter(&machine->queue, stays_in_queue, &gathering);
    if (machine->queue.gone_count > 0) {
        queue_tidy(&machine->queue, 0);
    }
    const bool has_room = machine->instance_count + gathering.situation.count <= MAX_STRANDS;
    for (uint32_t i = 0;
         has_room && machine->paused_count > 0 && i < machine->program->routines.count; i++) {
        gather_paused(machine, &machine->routines[i].paused, &gathering.situation);
    }
    /* KILL must forget them, or it would find one twice that comes back in the same memory. */
    for (uint32_t i = 0; i < gathering.situation.count; i++) {
        instances_of(machine, gathering.situation.strands[i].routine);
    }
    return gathering.situation;
}

static Instance *embody(TasmMachine *machine, const Strand *strand, bool is_paused) {
    Instance *instance = instance_create(machine, strand->pc, strand->routine, strand->remaps);
    instance->order = machine->next_order - strand->age;
    instance->caller = NULL;
    instance->fate = is_paused ? FATE_PAUSED : FATE_RUNNING;
    if (strand->pc->pace != PACE_CALLED && !is_paused) {
        instance_enrol(machine, instance);
    }
    return instance;
}

/* The reverse of `gather`. */
static void scatter(TasmMachine *machine, const Situation *situation) {
    const int64_t now = machine->clock.now;
    Instance **link = &machine->current;
    for (uint32_t i = 0; i <= situation->depth; i++) {
        *link = embody(machine, &situation->strands[i], false);
        link = &(*link)->caller;
        machine->routines[situation->strands[i].routine].calls += i < situation->depth ? 1 : 0;
    }
    machine->depth = situation->depth;
    for (uint32_t i = situation->depth + 1; i < situation->count; i++) {
        const Strand *strand = &situation->strands[i];
        Instance *instance = embody(machine, strand, strand->wait >= PAUSED);
        if (strand->wait >= PAUSED) {
            instance_stop(machine, instance, now + strand->wait - PAUSED);
        } else if (strand->wait == 0) {
            queue_add_due(&machine->queue, instance, now);
        } else {
            queue_sleep(&machine->queue, instance, now + strand->wait);
        }
    }
    if (situation->busy > 0) {
        clock_occupy(&machine->clock, situation->busy);
    }
    machine->memory.mode = situation->memory_mode;
    update_usable_cells(machine);
    machine->is_between_turns = false;
}

/* `tally` has all that was used on the way to the situation. */
static Resumption leave(TasmMachine *machine, const Situation *situation, uint64_t tally,
                        int64_t more_births) {
    const Fare used = fare_unpack(tally - machine->weaving.first_tally);
    clock_enter_tick(&machine->clock, machine->clock.now + used.ticks);
    machine->fuel -= used.steps;
    machine->next_order += (uint64_t)(used.births + more_births);
    scatter(machine, situation);
    plan_next_try(machine,
                  used.ticks >= WORTHWHILE_STAY + STAY_FOR_A_STRAND * (int64_t)situation->count);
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
    if (machine->instance_count - machine->paused_count > MAX_STRANDS ||
        machine->instance_count > MAX_INSTANCES - MAX_STRANDS || machine->memory.is_derailed ||
        !may_be_strand(machine, machine->current)) {
        plan_next_try(machine, false);
        return resume(machine, 0);
    }
    loom_make_room(&machine->weaving.loom, machine->clock.now, machine->next_order - FIRST_ORDER);
    Strand room[MAX_STRANDS];
    const Situation situation = gather(machine, room);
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
