#include "dialects/tasm/weave/handover.h"

#include "dialects/tasm/machine/instances.h"
#include "dialects/tasm/machine/stopping.h"

/* In starts. */
enum { OLDEST_TASK = 1 << 20 };

/* Woven code has had `starts` that the machine does not know of yet. */
static Task task_of(const TasmMachine *machine, const Instance *instance, int64_t starts) {
    const uint64_t age = machine->next_order + (uint64_t)starts - instance->order;
    const bool is_paused = instance->fate == FATE_PAUSED;
    const int64_t wait = is_paused ? instance->rest_of_wait : instance->tick - machine->clock.now;
    const bool may_be_task = instance->fate != FATE_GONE && instance->pc->remaps != UNBOUND &&
                             wait <= LONGEST_WAIT &&
                             age <= (is_paused ? OLDEST_PAUSED : OLDEST_TASK);
    return (Task){may_be_task ? instance->pc : NULL, wait + (is_paused ? PAUSED : 0), (uint32_t)age,
                  instance->routine};
}

typedef struct {
    TasmMachine *machine;
    Situation situation;
} Gathering;

static bool stays(void *context, Instance *instance) {
    Gathering *gathering = context;
    const Task task = task_of(gathering->machine, instance, 0);
    if (task.pc != NULL) {
        situation_add(&gathering->situation, task);
        instance_destroy(gathering->machine, instance);
    }
    return task.pc == NULL;
}

/* A loop may be pausing and resuming the young ones in turn. */
static void gather_paused(Gathering *gathering, Instances *paused) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < paused->count; i++) {
        if (stays(gathering, paused->items[i])) {
            paused->items[kept++] = paused->items[i];
        }
    }
    gathering->machine->paused_count -= paused->count - kept;
    paused->count = kept;
}

/* For the tasks, and for a ring of each timer. */
static bool has_room(const TasmMachine *machine) {
    return machine->instance_count < MAX_INSTANCES - TASK_ROOM - MAX_ID;
}

bool handover_is_possible(const TasmMachine *machine) {
    const uint32_t count = machine->instance_count - machine->paused_count;
    return (count > 0 || timers_first_due(&machine->timers) != NEVER) && count < MAX_TASKS &&
           has_room(machine) && !machine->memory.is_derailed;
}

Situation handover_take(TasmMachine *machine, Task room[TASK_ROOM]) {
    Gathering gathering = {machine,
                           {.tasks = room, .count = 1, .memory_mode = machine->memory.mode}};
    machine->is_between_turns = true;
    room[0] = event_task(0);
    queue_filter(&machine->queue, stays, &gathering);
    if (machine->queue.gone_count > 0) {
        queue_tidy(&machine->queue, 0);
    }
    const bool all_fit = machine->instance_count + gathering.situation.count <= MAX_TASKS;
    for (uint32_t i = 0;
         all_fit && machine->paused_count > 0 && i < machine->program->routines.count; i++) {
        gather_paused(&gathering, &machine->routines[i].paused);
    }
    return gathering.situation;
}

static Instance *make_instance(TasmMachine *machine, const Task *task, bool is_paused) {
    Instance *instance = instance_create(machine, task->pc, task->routine, task->pc->remaps);
    instance->order = machine->next_order - task->age;
    instance->caller = NULL;
    instance->fate = is_paused ? FATE_PAUSED : FATE_RUNNING;
    if (task->routine != NO_ROUTINE && task->pc->pace != PACE_CALLED && !is_paused) {
        instance_enrol(machine, instance);
    }
    return instance;
}

bool handover_wake(TasmMachine *machine, int64_t starts, Task *task) {
    *task = task_of(machine, machine->queue.heap.items[0].instance, starts);
    if (task->pc != NULL) {
        instance_destroy(machine, queue_take_sleeper(&machine->queue));
    }
    return task->pc != NULL;
}

bool handover_sleep(TasmMachine *machine, const Op *op, int64_t starts) {
    if (!has_room(machine)) {
        return false;
    }
    Instance *instance = instance_create(machine, op->sleeper, op->routine, NULL);
    instance->order = machine->next_order + (uint64_t)starts - op->age;
    instance_enrol(machine, instance);
    queue_sleep(&machine->queue, instance, machine->clock.now + op->delay);
    clock_expect(&machine->clock, instance->tick);
    return true;
}

/* What is left of the event task only passes the turn on. */
static Instance *make_placeholder(TasmMachine *machine) {
    Instance *placeholder = instance_create(machine, &machine->vanish, NO_ROUTINE, NULL);
    placeholder->caller = NULL;
    machine->instance_count--;
    queue_strike(&machine->queue, placeholder);
    return placeholder;
}

void handover_return(TasmMachine *machine, const Situation *situation) {
    const int64_t now = machine->clock.now;
    Instance **link = &machine->current;
    for (uint32_t i = 0; i <= situation->depth; i++) {
        const Task *task = &situation->tasks[i];
        *link =
            is_event_task(task) ? make_placeholder(machine) : make_instance(machine, task, false);
        link = &(*link)->caller;
        if (i < situation->depth) {
            machine->routines[task->routine].calls++;
        }
    }
    machine->depth = situation->depth;
    for (uint32_t i = situation->depth + 1; i < situation->count; i++) {
        const Task *task = &situation->tasks[i];
        if (is_event_task(task)) {
            continue;
        }
        Instance *instance = make_instance(machine, task, task->wait >= PAUSED);
        if (task->wait >= PAUSED) {
            instance_stop(machine, instance, now + task->wait - PAUSED);
        } else {
            queue_put(&machine->queue, instance, now, now + task->wait);
        }
    }
    clock_occupy(&machine->clock, situation->busy);
    machine->memory.mode = situation->memory_mode;
    update_usable_cells(machine);
    machine->is_between_turns = false;
}
