/* How instances come and go: spawns and same-tick calls. */
#ifndef TASM_MACHINE_INSTANCES_H
#define TASM_MACHINE_INSTANCES_H

#include "core/run/runtime.h"
#include "dialects/tasm/machine/state.h"

enum { MAX_INSTANCES = 1000000, MAX_CALL_DEPTH = 1000 };

/* Its order and its place are for the caller to give. */
static ALWAYS_INLINE Instance *instance_create(TasmMachine *machine, Op *code, uint32_t routine,
                                               Remaps *remaps) {
    Instance *instance = machine->queue.spare;
    if (LIKELY(instance != NULL)) {
        machine->queue.spare = instance->next;
    } else {
        instance = ARENA_NEW(&machine->instances, Instance, 1);
    }
    machine->instance_count++;
    instance->pc = code;
    instance->remaps = remaps;
    instance->routine = routine;
    instance->fate = FATE_RUNNING;
    return instance;
}

/* Lets KILL and PAUSE find it. */
static ALWAYS_INLINE void instance_enrol(TasmMachine *machine, Instance *instance) {
    Instance *head = &machine->routines[instance->routine].members;
    instance->next_member = head;
    instance->previous_member = head->previous_member;
    instance->previous_member->next_member = head->previous_member = instance;
}

static ALWAYS_INLINE void instance_unenrol(Instance *instance) {
    if (instance->next_member != NULL) {
        instance->next_member->previous_member = instance->previous_member;
        instance->previous_member->next_member = instance->next_member;
        instance->next_member = NULL;
    }
}

static ALWAYS_INLINE void instance_destroy(TasmMachine *machine, Instance *instance) {
    instance_unenrol(instance);
    machine->instance_count--;
    queue_recycle(&machine->queue, instance);
}

/* Makes a call current. It acts in its caller's place in the order. Returns its code. */
static ALWAYS_INLINE Op *instance_enter_call(TasmMachine *machine, Op *call, const Variant *variant,
                                             Remaps *remaps) {
    Instance *caller = machine->current;
    Instance *callee = instance_create(machine, variant->code, variant->routine, remaps);
    caller->pc = call;
    callee->caller = caller;
    callee->order = caller->order;
    machine->current = callee;
    machine->depth++;
    machine->routines[variant->routine].calls++;
    return variant->code;
}

/* Both return the callee's code, or NULL if there is nothing to run. */
Op *instance_call(TasmMachine *machine, Op *op);
Op *instance_ring(TasmMachine *machine);

/* The youngest instance. Its place is for the caller to give. */
static ALWAYS_INLINE Instance *instance_launch(TasmMachine *machine, const Variant *variant,
                                               Remaps *remaps) {
    Instance *instance = instance_create(machine, variant->code, variant->routine, remaps);
    instance->order = machine->next_order++;
    if (UNLIKELY(variant->is_controlled)) {
        instance_enrol(machine, instance);
    }
    return instance;
}

/* No steps are given back. */
void instances_destroy_all(TasmMachine *machine);

/* Finds the target of a SPAWN, and starts it. */
void instance_spawn(TasmMachine *machine, Op *op);

#endif
