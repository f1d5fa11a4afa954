#include "dialects/tasm/weave/events.h"

#include "dialects/tasm/code/variants.h"
#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/weave/handover.h"

typedef enum { WAY_CUT, WAY_RING, WAY_RESUME, WAY_WAKE } Way;

/* A way, with all that it depends on; and the block that it leads to. */
typedef struct {
    uint64_t subject;
    uint64_t number;
} Key;

typedef struct {
    Op *code;
    uint64_t cost;
} Link;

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
    blocks->size += sizeof(MapEntry) + sizeof(Link);
    return link;
}

static NEVER_INLINE Resumption leave_before(TasmMachine *machine, const Op *op, uint64_t spent) {
    Task room[TASK_ROOM];
    const Situation before = blocks_before(&machine->weaver->blocks, op, room);
    return weaver_leave(machine, &before, spent);
}

static Resumption cut(TasmMachine *machine, Link costly, uint64_t spent);

static ALWAYS_INLINE Resumption enter(TasmMachine *machine, Link link, uint64_t spent) {
    return LIKELY(!is_overspent(spent + link.cost)) ? (Resumption){link.code, spent + link.cost}
                                                    : cut(machine, link, spent);
}

static NEVER_INLINE Resumption follow_first(TasmMachine *machine, Key key, const Op *op,
                                            Task joining, uint64_t spent) {
    WovenBlocks *blocks = &machine->weaver->blocks;
    Task room[TASK_ROOM];
    Situation situation = is_event_task(&joining) ? situation_copy(blocks_start(blocks, op), room)
                                                  : blocks_before(blocks, op, room);
    weaver_unite(machine->weaver, &situation, spent);
    if (joining.pc != NULL) {
        situation_add(&situation, joining);
    }
    const Link *link = add_link(blocks, key, &situation);
    return link != NULL ? enter(machine, *link, spent) : weaver_leave(machine, &situation, spent);
}

/* Goes on from before `op`, or for a cut from the start of its block. The suspended tasks join in,
 * and so does `joining`, if it has code. */
static ALWAYS_INLINE Resumption follow(TasmMachine *machine, Key key, const Op *op, Task joining,
                                       uint64_t spent) {
    const Link *link = map_find(&machine->weaver->blocks.links, key.subject, key.number);
    if (UNLIKELY(link == NULL)) {
        return follow_first(machine, key, op, joining, spent);
    }
    machine->weaver->suspended = NULL;
    return enter(machine, *link, spent);
}

static Resumption cut(TasmMachine *machine, Link costly, uint64_t spent) {
    Weaver *weaver = machine->weaver;
    if (!lacks_only_ticks(spent + costly.cost) || machine->clock.limit + 1 == weaver->end_tick) {
        return weaver_leave(machine, blocks_start(&weaver->blocks, costly.code), spent);
    }
    const int64_t wait = spent_slack(spent) + 1;
    weaver->event_tick = ++machine->clock.limit;
    return follow(machine, key_of(WAY_CUT, costly.code, 0, wait), costly.code, event_task(wait),
                  spent_with_slack(spent, wait));
}

static NEVER_INLINE const Link *add_ring_link(TasmMachine *machine, Key key, MemoryMode mode) {
    const Instance *due = machine->queue.due;
    if (due->routine == NO_ROUTINE) {
        return NULL;
    }
    const Variant *callee = variant_for(&machine->codegen, due->routine, PACE_CALLED, due->remaps);
    Task tasks[] = {
        {callee->code, 0, 1, callee->routine}, {machine->ring, 0, 1, NO_ROUTINE}, event_task(0)};
    const Situation situation = {tasks, COUNT_OF(tasks), .depth = 1, .memory_mode = mode};
    return callee->remaps != UNBOUND ? add_link(&machine->weaver->blocks, key, &situation) : NULL;
}

/* A ring is a birth, which ages every task and so makes other situations. But only the tools of a
 * stepwise program show the numbers of instances, so no other counts that birth. */
static ALWAYS_INLINE Resumption ring(TasmMachine *machine, Op *op, uint64_t spent) {
    Weaver *weaver = machine->weaver;
    Instance *due = machine->queue.due;
    const Key key = key_of(WAY_RING, due->remaps, due->routine, op->memory_mode);
    const Link *link = map_find(&weaver->blocks.links, key.subject, key.number);
    link = LIKELY(link != NULL) ? link : add_ring_link(machine, key, (MemoryMode)op->memory_mode);
    const uint64_t born = spent + cost_pack((Cost){.births = machine->runtime->program->stepwise});
    if (UNLIKELY(link == NULL || is_overspent(born + link->cost) || *machine->interrupt != 0)) {
        return leave_before(machine, op, spent);
    }
    machine->queue.due = due->next;
    instance_destroy(machine, due);
    weaver->suspended = op;
    weaver->births_when_suspended = cost_unpack(spent).births;
    return (Resumption){link->code, born + link->cost};
}

static NEVER_INLINE Resumption resume(TasmMachine *machine, const Op *op, uint64_t spent) {
    const int64_t births = cost_unpack(spent).births - machine->weaver->births_when_suspended;
    return follow(machine, key_of(WAY_RESUME, machine->weaver->suspended, op->origin, births), op,
                  (Task){.pc = NULL}, spent);
}

static NEVER_INLINE Resumption wake(TasmMachine *machine, const Op *op, uint64_t spent) {
    const int64_t births = cost_unpack(spent).births;
    machine->weaver->wakes++;
    Task task;
    if (weaver_wakes_too_often(machine->weaver, births) || !handover_wake(machine, births, &task)) {
        return leave_before(machine, op, spent);
    }
    return follow(machine, key_of(WAY_WAKE, task.pc, op->origin, task.age), op, task, spent);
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

static ALWAYS_INLINE int64_t next_event(const TasmMachine *machine) {
    return earlier(earlier(timers_first_due(&machine->timers), machine->weaver->end_tick),
                   queue_first_sleeper(&machine->queue));
}

Resumption events_run(TasmMachine *machine, Op *op, uint64_t spent) {
    Weaver *weaver = machine->weaver;
    Clock *clock = &machine->clock;
    clock_catch_up(clock, spent_slack(spent));
    clock_occupy(clock, op->busy);
    if (weaver->suspended != NULL) {
        if (!op->is_alone || op->memory_mode != weaver->suspended->memory_mode ||
            cost_unpack(spent).births != weaver->births_when_suspended) {
            return resume(machine, op, spent);
        }
        op = weaver->suspended;
        weaver->suspended = NULL;
    }
    if (op->is_alone && machine->queue.due == NULL && weaver->event_tick != clock->now) {
        timers_take_in(&machine->timers);
        weaver->event_tick = next_event(machine);
        if (weaver->event_tick == weaver->end_tick) {
            return leave_before(machine, op, spent);
        }
        clock->now = clock->limit = weaver->event_tick;
        spent = spent_with_slack(spent, 0);
    }
    if (weaver->event_tick == clock->now) {
        weaver_enter_tick(machine);
    }
    if (machine->queue.due != NULL) {
        return machine->queue.due->pc == machine->ring ? ring(machine, op, spent)
                                                       : wake(machine, op, spent);
    }
    /* A timer that has been written to is moved at the end of this tick. */
    clock->limit = machine->timers.written.count > 0 ? clock->now : next_event(machine) - 1;
    return follow_exit(machine, op, 0, spent_with_slack(spent, clock_slack(clock)));
}

Resumption events_go_on(TasmMachine *machine, uint64_t spent) {
    const Weaver *weaver = machine->weaver;
    Op *op = weaver->last_op;
    if (weaver->exit != GAVE_UP) {
        return follow_exit(machine, op, weaver->exit, spent);
    }
    const uint64_t before = spent - weaver->blocks.origins.items[op->origin].cost_after;
    return weaver->suspended != NULL ? resume(machine, op, before)
                                     : leave_before(machine, op, before);
}
