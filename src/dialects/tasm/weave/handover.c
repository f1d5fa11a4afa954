#include "dialects/tasm/weave/handover.h"

#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/machine/scheduler.h"
#include "dialects/tasm/machine/stopping.h"

/* In births. */
enum { OLDEST_TASK = 1 << 20 };

static bool may_be_task(const TasmMachine *machine, const Instance *instance) {
    return instance->fate == FATE_RUNNING && instance->pc != machine->ring &&
           instance->pc->remaps != UNBOUND && instance->tick - machine->clock.now <= LONGEST_WAIT &&
           machine->next_order - instance->order <= OLDEST_TASK;
}

static Task take_instance(TasmMachine *machine, Instance *instance) {
    const int64_t wait = instance->fate == FATE_PAUSED ? PAUSED + instance->rest_of_wait
                                                       : instance->tick - machine->clock.now;
    const Task task = {instance->pc, NULL, wait, (uint32_t)(machine->next_order - instance->order),
                       instance->routine};
    instance_destroy(machine, instance);
    return task;
}

typedef struct {
    TasmMachine *machine;
    Situation situation;
} Gathering;

static bool stays_in_queue(void *context, Instance *instance) {
    Gathering *gathering = context;
    if (!may_be_task(gathering->machine, instance)) {
        return true;
    }
    situation_add(&gathering->situation, take_instance(gathering->machine, instance));
    return false;
}

/* Only the young ones, which a loop may be pausing and resuming in turn. */
static void gather_paused(TasmMachine *machine, Instances *paused, Situation *situation) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < paused->count; i++) {
        Instance *instance = paused->items[i];
        if (instance->pc->remaps != UNBOUND && instance->rest_of_wait <= LONGEST_WAIT &&
            machine->next_order - instance->order <= OLDEST_PAUSED) {
            situation_add(situation, take_instance(machine, instance));
            machine->paused_count--;
        } else {
            paused->items[kept++] = instance;
        }
    }
    paused->count = kept;
}

bool handover_is_possible(const TasmMachine *machine, bool has_alarms) {
    return machine->instance_count - machine->paused_count + has_alarms <= MAX_TASKS &&
           machine->instance_count <= MAX_INSTANCES - MAX_TASKS && !machine->memory.is_derailed &&
           (has_alarms || may_be_task(machine, machine->current));
}

Situation handover_take(TasmMachine *machine, Op *ask, Task room[MAX_TASKS]) {
    Gathering gathering = {machine,
                           {.tasks = room,
                            .count = 1,
                            .has_alarms = ask != NULL,
                            .memory_mode = machine->memory.mode}};
    machine->is_between_turns = true;
    if (ask != NULL) {
        queue_put(&machine->queue, machine->current, machine->clock.now, machine->clock.now);
    }
    room[0] = ask != NULL ? (Task){ask, NULL, 0, OLDEST_AGE, NO_ROUTINE}
                          : take_instance(machine, machine->current);
    queue_filter(&machine->queue, stays_in_queue, &gathering);
    if (machine->queue.gone_count > 0) {
        queue_tidy(&machine->queue, 0);
    }
    const bool has_room = machine->instance_count + gathering.situation.count <= MAX_TASKS;
    for (uint32_t i = 0;
         has_room && machine->paused_count > 0 && i < machine->program->routines.count; i++) {
        gather_paused(machine, &machine->routines[i].paused, &gathering.situation);
    }
    /* KILL must forget them, or it would find one twice that comes back in the same memory. */
    for (uint32_t i = ask != NULL; i < gathering.situation.count; i++) {
        instances_of(machine, gathering.situation.tasks[i].routine);
    }
    return gathering.situation;
}

static Instance *make_instance(TasmMachine *machine, const Task *task, bool is_paused) {
    Instance *instance = instance_create(machine, task->pc, task->routine, task->remaps);
    instance->order = machine->next_order - task->age;
    instance->caller = NULL;
    instance->fate = is_paused ? FATE_PAUSED : FATE_RUNNING;
    if (task->pc->pace != PACE_CALLED && !is_paused) {
        instance_enrol(machine, instance);
    }
    return instance;
}

/* The task that asks for alarms is a ring while it calls, or is about to; and otherwise nothing. */
static Instance *make_ring(TasmMachine *machine, const Task *task, bool is_calling) {
    Instance *ring = instance_create(machine, machine->ring, NO_ROUTINE, NULL);
    ring->order = is_calling ? machine->next_order - task->age : 0;
    ring->caller = NULL;
    if (task->pc->opcodes.plain != OP_RING) {
        ring->pc = &machine->vanish;
        machine->instance_count--;
        queue_strike(&machine->queue, ring);
    } else if (!is_calling) {
        ring->routine = task->pc->callee->routine;
        ring->remaps = task->pc->callee->remaps;
    }
    return ring;
}

void handover_return(TasmMachine *machine, const Situation *situation) {
    const int64_t now = machine->clock.now;
    scheduler_queue_rings(machine, now);
    clock_promise_quiet(&machine->clock, timers_first_due(&machine->timers));
    Instance **link = &machine->current;
    for (uint32_t i = 0; i <= situation->depth; i++) {
        const Task *task = &situation->tasks[i];
        *link = task->routine != NO_ROUTINE ? make_instance(machine, task, false)
                                            : make_ring(machine, task, i > 0);
        link = &(*link)->caller;
        if (i < situation->depth) {
            machine->routines[task->routine].calls++;
        }
    }
    machine->depth = situation->depth;
    for (uint32_t i = situation->depth + 1; i < situation->count; i++) {
        const Task *task = &situation->tasks[i];
        if (task->routine == NO_ROUTINE) {
            continue;
        }
        Instance *instance = make_instance(machine, task, task->wait >= PAUSED);
        if (task->wait >= PAUSED) {
            instance_stop(machine, instance, now + task->wait - PAUSED);
        } else {
            queue_put(&machine->queue, instance, now, now + task->wait);
        }
    }
    if (situation->busy > 0) {
        clock_occupy(&machine->clock, situation->busy);
    }
    machine->memory.mode = situation->memory_mode;
    update_usable_cells(machine);
    machine->is_between_turns = false;
}
