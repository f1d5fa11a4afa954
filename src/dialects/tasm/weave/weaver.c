#include "dialects/tasm/weave/weaver.h"

#include "core/run/runtime.h"
#include "dialects/tasm/weave/handover.h"

/* All in ticks. The backoff keeps clear of powers of two, or each try could come at the same bad
 * moment, such as the end of the steps that a debugger allows at a time. */
enum { SHORTEST_WINDOW = 4, LEAST_BACKOFF = 4, MOST_BACKOFF = 999983 };

/* Going in and out takes about as long as this many ticks and starts in the instances' own code,
 * and more for each task. */
enum { WORTHWHILE_STAY = 44, STAY_FOR_A_TASK = 8 };

/* Where steps are not counted, each op stands for one, so that an interrupt is seen in time. */
enum { UNCOUNTED_STAY = MAX_COST / 2 };

static void plan_next_try(TasmMachine *machine, bool was_worthwhile) {
    machine->weaving_backoff =
        was_worthwhile
            ? LEAST_BACKOFF
            : earlier(later(machine->weaving_backoff * 7 / 4, LEAST_BACKOFF), MOST_BACKOFF);
    machine->next_weaving = machine->clock.now + machine->weaving_backoff;
}

void weaver_unite(const Weaver *weaver, Situation *situation, uint64_t spent) {
    if (weaver->suspended == NULL) {
        return;
    }
    Task room[TASK_ROOM];
    const Situation others = blocks_before(&weaver->blocks, weaver->suspended, room);
    for (uint32_t i = 0; i < others.count; i++) {
        if (!is_event_task(&room[i])) {
            room[i].age += (uint32_t)(cost_unpack(spent).starts - weaver->starts_when_suspended);
            situation_add(situation, room[i]);
        }
    }
}

Resumption weaver_leave(TasmMachine *machine, const Situation *last, uint64_t spent) {
    Weaver *weaver = machine->weaver;
    Task room[TASK_ROOM];
    Situation situation = situation_copy(last, room);
    weaver_unite(weaver, &situation, spent);
    clock_catch_up(&machine->clock, spent_slack(spent));
    /* A block may end on a timer's tick, just before the event task has acted. */
    timers_take_in(&machine->timers, machine->clock.now);
    scheduler_queue_rings(machine, timers_ring(&machine->timers, machine->clock.now));
    scheduler_queue_rings(machine, weaver->rings);
    clock_end_quiet(&machine->clock);
    const Cost used = cost_unpack(spent);
    machine->fuel -=
        machine->codegen.counts_steps ? used.steps - (MAX_COST - weaver->steps_allowed) : 0;
    machine->next_order += (uint64_t)used.starts;
    handover_return(machine, &situation);
    const int64_t ticks = machine->clock.now - weaver->first_tick;
    const int64_t work = weaver_wakes_too_often(weaver, used.starts) ? 0 : ticks + used.starts;
    weaver->blocks.woven_work += (uint64_t)work;
    plan_next_try(machine, work >= WORTHWHILE_STAY + STAY_FOR_A_TASK * (int64_t)situation.count);
    const int64_t wait = is_event_task(&room[0]) ? 0 : room[0].wait;
    return (Resumption){wait > 0 ? &machine->yield : machine->current->pc, (uint64_t)wait};
}

static Weaver *prepare(TasmMachine *machine) {
    if (machine->weaver == NULL) {
        machine->weaver = ARENA_NEW(&machine->runtime->arena, Weaver, 1);
        machine->weaver->blocks = (WovenBlocks){
            &machine->codegen, .fuser = fuser_create(machine->codegen.arena, &tasm_instruction_set),
            .longest_wait = LONGEST_WAIT};
        blocks_clear(&machine->weaver->blocks);
    }
    Weaver *weaver = machine->weaver;
    /* The bound code that the blocks came from has gone with the debugger's old break sites. */
    if (weaver->breaks_version != machine->breaks_version) {
        weaver->breaks_version = machine->breaks_version;
        blocks_clear(&weaver->blocks);
    }
    blocks_make_room(&weaver->blocks, machine->clock.now, machine->next_order - FIRST_ORDER);
    return weaver;
}

Resumption weaver_try(TasmMachine *machine) {
    Clock *clock = &machine->clock;
    if (clock->now < machine->next_weaving || runtime_is_overworked(machine->runtime) ||
        clock->unscripted_until - clock->now < SHORTEST_WINDOW) {
        return (Resumption){NULL, 0};
    }
    if (!handover_is_possible(machine)) {
        plan_next_try(machine, false);
        return (Resumption){NULL, 0};
    }
    Weaver *weaver = prepare(machine);
    Task room[TASK_ROOM];
    const Situation situation = handover_take(machine, room);
    /* What is still due soon cannot be woven. All else that waits is a sleeper. */
    const int64_t due = queue_next_tick(&machine->queue, clock->now);
    weaver->end_tick = earlier(clock->unscripted_until,
                               due - clock->now <= WHEEL_SIZE ? due : clock->now + MAX_COST);
    weaver->first_tick = clock->limit = clock->now;
    weaver->rings = NULL;
    weaver->suspended = NULL;
    weaver->wakes = 0;
    weaver->steps_allowed =
        machine->codegen.counts_steps ? earlier(machine->fuel, MAX_COST) : UNCOUNTED_STAY;
    const uint64_t spent = cost_pack((Cost){MAX_COST, MAX_COST - weaver->steps_allowed, 0});
    /* Its one op is WOVEN_EVENT, which costs nothing, and sets the limit. */
    const WovenBlock *block = blocks_find(&weaver->blocks, &situation);
    return block != NULL ? (Resumption){block->code, spent}
                         : weaver_leave(machine, &situation, spent);
}
