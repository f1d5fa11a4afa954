#include "dialects/tasm/machine/stopping.h"

#include "dialects/tasm/code/progress.h"
#include "dialects/tasm/machine/instances.h"

void instance_stop(TasmMachine *machine, Instance *instance, int64_t tick) {
    if (instance->fate == FATE_PAUSED) {
        instance_unenrol(instance);
        instance->rest_of_wait = tick - machine->clock.now;
        ARRAY_PUSH(&machine->runtime->arena, machine->routines[instance->routine].paused, instance);
        machine->paused_count++;
    } else {
        Followed *followed = &machine->runtime->followed;
        followed->is_killed =
            followed->is_killed || followed->instance == instance_number(instance);
        machine->fuel += progress_refund(&machine->codegen, instance->routine, instance->pc);
        instance_destroy(machine, instance);
    }
}

/* The instance stays in the queue as a placeholder, and a copy of it is stopped. */
static void stop_waiting(TasmMachine *machine, Instance *instance, Fate fate) {
    add_effort(machine, EFFORT_OF_INSTANCE, 1);
    Instance *copy = instance_create(machine, NULL, NO_ROUTINE, NULL);
    instance_unenrol(instance);
    *copy = *instance;
    copy->fate = fate;
    if (fate == FATE_PAUSED) {
        announce_start(machine, (Start){copy, CAUSE_PAUSE, .former = instance});
    }
    instance_stop(machine, copy, instance->tick);
    machine->instance_count--;
    instance->pc = &machine->vanish;
    queue_strike(&machine->queue, instance);
}

typedef struct {
    TasmMachine *machine;
    uint32_t routine;
    Fate fate;
} Stopping;

static bool keep_unless_member(void *context, Instance *instance) {
    const Stopping *stopping = context;
    if (instance->next_member == NULL || instance->routine != stopping->routine) {
        return true;
    }
    add_effort(stopping->machine, EFFORT_OF_INSTANCE, 1);
    instance->fate = stopping->fate;
    instance_stop(stopping->machine, instance, instance->tick);
    return false;
}

static bool members_are_a_crowd(const Instance *head, uint32_t total) {
    uint32_t count = 0;
    for (const Instance *member = head->next_member; member != head; member = member->next_member) {
        if (queue_is_crowd(++count, total)) {
            return true;
        }
    }
    return false;
}

static void stop_members(TasmMachine *machine, uint32_t routine, Fate fate) {
    const Instance *head = &machine->routines[routine].members;
    if (members_are_a_crowd(head, machine->instance_count)) {
        add_effort(machine, EFFORT_OF_SIFTING, machine->instance_count);
        queue_filter(&machine->queue, keep_unless_member, &(Stopping){machine, routine, fate});
    }
    for (Instance *member = head->next_member, *next = NULL; member != head; member = next) {
        next = member->next_member;
        if (member->fate == FATE_RUNNING) {
            stop_waiting(machine, member, fate);
        }
    }
    queue_tidy(&machine->queue, machine->instance_count);
}

static void release_paused(TasmMachine *machine, uint32_t routine, bool resumes) {
    Instances *paused = &machine->routines[routine].paused;
    for (uint32_t i = 0; i < paused->count; i++) {
        Instance *instance = paused->items[i];
        instance->fate = resumes ? FATE_RUNNING : FATE_KILLED;
        if (resumes) {
            queue_sleep(&machine->queue, instance,
                        machine->clock.now + later(instance->rest_of_wait, 1));
            instance_enrol(machine, instance);
        } else {
            instance_stop(machine, instance, 0);
        }
    }
    add_effort(machine, EFFORT_OF_INSTANCE, paused->count);
    machine->paused_count -= paused->count;
    paused->count = 0;
}

void instance_control(TasmMachine *machine, Control control, uint32_t routine) {
    static const Fate fates[] = {[CONTROL_KILL] = FATE_KILLED,
                                 [CONTROL_PAUSE] = FATE_PAUSED,
                                 [CONTROL_RESUME] = FATE_RUNNING};
    /* An instance that stops itself never reaches its END, but this tick was still its time. */
    clock_occupy(&machine->clock, 1);
    add_effort(machine, EFFORT_OF_CALLER, machine->depth);
    /* Those in the chain of calls finish this tick's instructions first. */
    for (Instance *link = machine->current; link != NULL; link = link->caller) {
        if (link->routine == routine && link->fate != FATE_KILLED) {
            link->fate = fates[control];
        }
    }
    if (control != CONTROL_PAUSE) {
        release_paused(machine, routine, control == CONTROL_RESUME);
    }
    if (control != CONTROL_RESUME) {
        stop_members(machine, routine, fates[control]);
    }
}
