#include "dialects/tasm/weave/events.h"

#include "core/run/runtime.h"
#include "dialects/tasm/code/variants.h"
#include "dialects/tasm/weave/handover.h"

typedef enum { WAY_WAKE, WAY_CUT, WAY_RING, WAY_RESUME } Way;

/* A way, with all that it depends on; and the block that it leads to. */
typedef struct {
    uint64_t subject;
    uint64_t number;
} Key;

typedef struct {
    Op *code;
    uint64_t cost;
} Link;

/* With its entry in the map; see BYTES_OF_OP. */
enum { BYTES_OF_LINK = 48 };

/* `amount` has at most 30 bits. */
static ALWAYS_INLINE Key key_of(Way way, const void *subject, uint64_t place, int64_t amount) {
    return (Key){(uintptr_t)subject, place << 32 | (uint64_t)amount << 2 | way};
}

/* Returns NULL if the situation cannot be woven. */
static const Link *add_link(WovenBlocks *blocks, Key key, const Situation *situation) {
    const WovenBlock *block = blocks->size < blocks->room ? blocks_find(blocks, situation) : NULL;
    if (block == NULL) {
        return NULL;
    }
    Link *link = MAP_RECORD(&blocks->links, Link, key.subject, key.number);
    *link = (Link){block->code, block->cost};
    blocks->size += BYTES_OF_LINK;
    return link;
}

/* The situation before `op`; or that at the start of its block, with a task that is `joining`. */
static Situation situation_at(const WovenBlocks *blocks, const Op *op, const Task *joining,
                              Task room[TASK_ROOM]) {
    if (joining == NULL) {
        return blocks_before(blocks, op, room);
    }
    Situation situation = situation_copy(blocks_start(blocks, op), room);
    situation_add(&situation, *joining);
    return situation;
}

static NEVER_INLINE Resumption leave(TasmMachine *machine, const Op *op, const Task *joining,
                                     uint64_t spent) {
    Task room[TASK_ROOM];
    const Situation situation = situation_at(&machine->weaver->blocks, op, joining, room);
    return weaver_leave(machine, &situation, spent);
}

/* Apart from `follow`, which recurs for each sleeper of a tick, since `room` is large. */
static NEVER_INLINE const Link *add_link_at(Weaver *weaver, Key key, const Op *op,
                                            const Task *joining, uint64_t spent) {
    Task room[TASK_ROOM];
    Situation situation = situation_at(&weaver->blocks, op, joining, room);
    weaver_unite(weaver, &situation, spent);
    return add_link(&weaver->blocks, key, &situation);
}

static Resumption cut(TasmMachine *machine, Link costly, uint64_t spent);

static ALWAYS_INLINE Resumption enter(TasmMachine *machine, Link link, uint64_t spent) {
    return LIKELY(!is_overspent(spent + link.cost)) ? (Resumption){link.code, spent + link.cost}
                                                    : cut(machine, link, spent);
}

/* Goes on from `situation_at`, and with the suspended tasks too. */
static ALWAYS_INLINE Resumption follow(TasmMachine *machine, Key key, const Op *op,
                                       const Task *joining, uint64_t spent) {
    const Link *link = map_find(&machine->weaver->blocks.links, key.subject, key.number);
    link = LIKELY(link != NULL) ? link : add_link_at(machine->weaver, key, op, joining, spent);
    if (UNLIKELY(link == NULL)) {
        return leave(machine, op, joining, spent);
    }
    machine->weaver->suspended = NULL;
    return enter(machine, *link, spent);
}

/* A timer that has been written to is moved at the end of this tick. */
static ALWAYS_INLINE uint64_t set_limit(TasmMachine *machine, uint64_t spent) {
    Clock *clock = &machine->clock;
    const int64_t next =
        earlier(timers_first_due(&machine->timers), queue_first_sleeper(&machine->queue));
    clock->limit = machine->timers.written.count > 0 ? clock->now
                                                     : earlier(next, machine->weaver->end_tick) - 1;
    return spent_with_slack(spent, clock_slack(clock));
}

static NEVER_INLINE Resumption wake(TasmMachine *machine, const Op *code, uint64_t spent) {
    Weaver *weaver = machine->weaver;
    const int64_t starts = cost_unpack(spent).starts;
    clock_catch_up(&machine->clock, spent_slack(spent));
    weaver->wakes++;
    Task task;
    if (weaver_wakes_too_often(weaver, starts) || !handover_wake(machine, starts, &task)) {
        return weaver_leave(machine, blocks_start(&weaver->blocks, code), spent);
    }
    const int64_t amount = task.age * (LONGEST_WAIT + 1) + task.wait;
    return follow(machine, key_of(WAY_WAKE, task.pc, code->origin, amount), code, &task,
                  set_limit(machine, spent));
}

/* A sleeper that is far off would only go to sleep again, so the cut comes a tick before it. */
static Resumption cut(TasmMachine *machine, Link costly, uint64_t spent) {
    const Weaver *weaver = machine->weaver;
    const int64_t tick = machine->clock.limit + 1;
    if (!lacks_only_ticks(spent + costly.cost) || tick == weaver->end_tick) {
        return weaver_leave(machine, blocks_start(&weaver->blocks, costly.code), spent);
    }
    if (tick != queue_first_sleeper(&machine->queue)) {
        machine->clock.limit++;
        spent = spent_with_slack(spent, spent_slack(spent) + 1);
    } else if (spent_slack(spent) < weaver->blocks.longest_wait) {
        return wake(machine, costly.code, spent);
    }
    const Task task = event_task(spent_slack(spent));
    return follow(machine, key_of(WAY_CUT, costly.code, 0, task.wait), costly.code, &task, spent);
}

static NEVER_INLINE const Link *add_ring_link(TasmMachine *machine, Key key, MemoryMode mode) {
    const Ring *ring = machine->weaver->rings;
    if (ring->routine == NO_ROUTINE) {
        return NULL;
    }
    const Variant *callee =
        variant_for(&machine->codegen, ring->routine, PACE_CALLED, ring->remaps);
    Task tasks[] = {
        {callee->code, 0, 1, callee->routine}, {machine->ring, 0, 1, NO_ROUTINE}, event_task(0)};
    const Situation situation = {tasks, COUNT_OF(tasks), .depth = 1, .memory_mode = mode};
    return callee->remaps != UNBOUND ? add_link(&machine->weaver->blocks, key, &situation) : NULL;
}

/* A ring starts an instance, which ages every task and so makes other situations. But only the
 * tools of a stepwise program show the numbers of instances, so no other counts that start. */
static ALWAYS_INLINE Resumption ring(TasmMachine *machine, Op *op, uint64_t spent) {
    Weaver *weaver = machine->weaver;
    const Key key =
        key_of(WAY_RING, weaver->rings->remaps, weaver->rings->routine, op->memory_mode);
    const Link *link = map_find(&weaver->blocks.links, key.subject, key.number);
    link = LIKELY(link != NULL) ? link : add_ring_link(machine, key, (MemoryMode)op->memory_mode);
    const uint64_t started =
        spent + cost_pack((Cost){.starts = machine->runtime->program->stepwise});
    if (UNLIKELY(link == NULL || is_overspent(started + link->cost) || *machine->interrupt != 0)) {
        return leave(machine, op, NULL, spent);
    }
    weaver->rings = weaver->rings->next;
    weaver->wakes--;
    weaver->suspended = op;
    weaver->starts_when_suspended = cost_unpack(spent).starts;
    return (Resumption){link->code, started + link->cost};
}

static NEVER_INLINE Resumption resume(TasmMachine *machine, const Op *op, uint64_t spent) {
    const int64_t starts = cost_unpack(spent).starts - machine->weaver->starts_when_suspended;
    return follow(machine, key_of(WAY_RESUME, machine->weaver->suspended, op->origin, starts), op,
                  NULL, spent);
}

static NEVER_INLINE Resumption link_exit(TasmMachine *machine, Op *op, size_t exit,
                                         uint64_t spent) {
    Task room[TASK_ROOM];
    Situation situation = blocks_before(&machine->weaver->blocks, op, room);
    if (op->opcodes.plain != OP_WOVEN_JUMP) {
        situation_take_exit(&situation, exit);
    }
    const WovenBlock *block = blocks_find(&machine->weaver->blocks, &situation);
    if (block == NULL) {
        return weaver_leave(machine, &situation, spent);
    }
    op->exits[exit] = block->code;
    op->exit_costs[exit] = block->cost;
    return enter(machine, (Link){block->code, block->cost}, spent);
}

static ALWAYS_INLINE Resumption follow_exit(TasmMachine *machine, Op *op, size_t exit,
                                            uint64_t spent) {
    return LIKELY(op->exits[exit] != NULL)
               ? enter(machine, (Link){op->exits[exit], op->exit_costs[exit]}, spent)
               : link_exit(machine, op, exit, spent);
}

Resumption events_run(TasmMachine *machine, Op *op, uint64_t spent) {
    Weaver *weaver = machine->weaver;
    Clock *clock = &machine->clock;
    clock_catch_up(clock, spent_slack(spent));
    clock_occupy(clock, op->busy);
    if (weaver->suspended != NULL) {
        if (!op->is_alone || op->memory_mode != weaver->suspended->memory_mode ||
            cost_unpack(spent).starts != weaver->starts_when_suspended) {
            return resume(machine, op, spent);
        }
        op = weaver->suspended;
        weaver->suspended = NULL;
    }
    if (weaver->rings == NULL) {
        if (machine->timers.written.count > 0) {
            if (runtime_is_overworked(machine->runtime)) {
                return leave(machine, op, NULL, spent);
            }
            timers_take_in(&machine->timers, clock->now + op->is_alone);
        }
        if (op->is_alone) {
            const int64_t tick = earlier(timers_first_due(&machine->timers),
                                         queue_first_sleeper(&machine->queue) - 1);
            if (tick >= weaver->end_tick) {
                return leave(machine, op, NULL, spent);
            }
            clock->now = clock->limit = tick;
            spent = spent_with_slack(spent, 0);
        }
        if (timers_first_due(&machine->timers) == clock->now) {
            weaver->rings = timers_ring(&machine->timers, clock->now);
        }
    }
    return weaver->rings != NULL ? ring(machine, op, spent)
                                 : follow_exit(machine, op, 0, set_limit(machine, spent));
}

Resumption events_go_on(TasmMachine *machine, uint64_t spent) {
    const Weaver *weaver = machine->weaver;
    Op *op = weaver->last_op;
    if (weaver->exit != GAVE_UP) {
        return follow_exit(machine, op, weaver->exit, spent);
    }
    if (op->opcodes.plain >= OP_WOVEN_ADD && op->opcodes.plain <= OP_WOVEN_DIV &&
        has_warned(machine, WARNING_SATURATED, op->statement)) {
        const uint8_t operation = (uint8_t)(op->opcodes.plain - OP_WOVEN_MOVE);
        *op->a.counter = counter_value(apply_operator(*op->b.counter, operation, *op->c.counter));
        return (Resumption){op + 1, spent};
    }
    const uint64_t before = spent - weaver->blocks.origins.items[op->origin].cost_after;
    return weaver->suspended != NULL ? resume(machine, op, before)
                                     : leave(machine, op, NULL, before);
}
