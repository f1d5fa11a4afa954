#include "dialects/tasm/machine/instances.h"

#include <stddef.h>

#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/code/variants.h"
#include "dialects/tasm/machine/groups.h"
#include "dialects/tasm/machine/results.h"

static bool mark_waiting(void *context, Instance *instance) {
    (void)context;
    remaps_mark(instance->remaps);
    return true;
}

static COLD void collect_remaps(TasmMachine *machine) {
    add_effort(machine, EFFORT_OF_CALLER, machine->instance_count);
    for (Instance *link = machine->current; link != NULL; link = link->caller) {
        remaps_mark(link->remaps);
    }
    for (uint32_t routine = 0;
         machine->paused_count > 0 && routine < machine->program->routines.count; routine++) {
        for (uint32_t i = 0; i < machine->routines[routine].paused.count; i++) {
            remaps_mark(machine->routines[routine].paused.items[i]->remaps);
        }
    }
    for (uint32_t i = 0; i < machine->timers.all.count; i++) {
        remaps_mark(machine->timers.all.items[i]->remaps);
    }
    queue_filter(&machine->queue, mark_waiting, NULL);
    remaps_sweep(&machine->remaps);
}

/* The variant that `op` starts, or NULL, and the remaps to run it with. */
static const Variant *look_up_target(TasmMachine *machine, const Op *op, Remaps **remaps) {
    const Statement *statement = &machine->statements[op->statement];
    Remaps *inherited = remaps_in_force(machine, op);
    const uint32_t group = remaps_apply(inherited, statement->targets[op->arm]);
    const uint32_t routine = routine_of_group(machine->program, group);
    group_note_spawn(machine, group);
    if (routine == NO_ROUTINE) {
        return NULL;
    }
    /* Here all remaps in use are held by an instance, a timer or a variant. */
    if (remaps_want_collection(&machine->remaps)) {
        collect_remaps(machine);
    }
    *remaps = spawn_remaps(&machine->codegen, statement, op->arm, inherited);
    return variant_for(&machine->codegen, routine, spawn_pace(statement), *remaps);
}

/* From one bound variant to another the answer never changes, so the op remembers it. */
static ALWAYS_INLINE const Variant *find_target(TasmMachine *machine, Op *op, Remaps **remaps) {
    if (op->callee != NULL) {
        *remaps = op->callee->remaps;
        return op->callee;
    }
    const Variant *variant = look_up_target(machine, op, remaps);
    if (op->remaps != UNBOUND && variant != NULL && variant->remaps != UNBOUND) {
        op->callee = variant;
    }
    return variant;
}

static void check_room(const TasmMachine *machine, const Op *op) {
    if (machine->instance_count >= MAX_INSTANCES) {
        runtime_fail(machine->runtime, machine->statements[op->statement].span,
                     "too many instances at once: the limit is %d; do they multiply without end?",
                     MAX_INSTANCES);
    }
}

void instance_spawn(TasmMachine *machine, Op *op) {
    Remaps *remaps = NULL;
    const Variant *variant = find_target(machine, op, &remaps);
    if (variant == NULL) {
        return;
    }
    if (!op->is_last) {
        check_room(machine, op);
    }
    Instance *instance = instance_launch(machine, variant, remaps);
    queue_add(&machine->queue, instance, machine->clock.now, machine->clock.now + op->delay);
    announce_start(machine, (Start){instance, CAUSE_STATEMENT, op->statement, op->arm, NULL});
}

/* The instance at the root was not entered by a call, and so is no part of the chain. */
static bool is_in_chain(TasmMachine *machine, uint32_t routine, Remaps *remaps) {
    add_effort(machine, EFFORT_OF_CALLER, machine->depth);
    for (const Instance *link = machine->current; link->caller != NULL; link = link->caller) {
        if (link->routine == routine && remaps_equal(&machine->remaps, link->remaps, remaps)) {
            return true;
        }
    }
    return false;
}

Op *instance_call(TasmMachine *machine, Op *op) {
    /* A tree of calls can make one tick last for ages. */
    results_heed_interrupt(machine);
    Remaps *remaps = NULL;
    const Variant *variant = find_target(machine, op, &remaps);
    if (variant == NULL) {
        return NULL;
    }
    if (machine->routines[variant->routine].calls > 0 &&
        is_in_chain(machine, variant->routine, remaps)) {
        if (!has_warned(machine, WARNING_RECURSIVE_CALL, op->statement)) {
            const Text name = machine->program->routines.items[variant->routine].name;
            warn_once(machine, WARNING_RECURSIVE_CALL, op->statement,
                      phrase_format("this same-tick call is ignored: its chain is already inside "
                                    "'%s' with the same remaps",
                                    shown(name).chars));
        }
        return NULL;
    }
    if (machine->depth == MAX_CALL_DEPTH) {
        runtime_fail(machine->runtime, machine->statements[op->statement].span,
                     "same-tick calls are nested too deeply: the limit is %d", MAX_CALL_DEPTH);
    }
    /* An ordered callee is a new instance, and goes on by itself from its second tick. */
    if (variant->pace == PACE_ORDERED) {
        check_room(machine, op);
    }
    Op *code = instance_enter_call(machine, op, variant, remaps);
    if (variant->pace == PACE_ORDERED) {
        machine->current->order = machine->next_order++;
        instance_enrol(machine, machine->current);
    }
    announce_start(machine,
                   (Start){machine->current, CAUSE_STATEMENT, op->statement, op->arm, NULL});
    return code;
}

Op *instance_ring(TasmMachine *machine) {
    Instance *ring = machine->current;
    const uint32_t routine = ring->routine;
    Start start = {.cause = CAUSE_TIMER, .source = (uint32_t)ring->order};
    const char *spawn = (const char *)timer_find(&machine->timers, start.source)->spawn;
    const Statement *starter = (const void *)(spawn - offsetof(Statement, timer_spawn));
    group_note_spawn(machine, remaps_apply(ring->remaps, starter->targets[0]));
    ring->routine = NO_ROUTINE;
    ring->order = machine->next_order++;
    Op *code = NULL;
    if (routine != NO_ROUTINE) {
        const Variant *variant = variant_for(&machine->codegen, routine, PACE_CALLED, ring->remaps);
        code = instance_enter_call(machine, machine->ring, variant, ring->remaps);
        start.instance = machine->current;
    }
    announce_start(machine, start);
    return code;
}

void instances_destroy_all(TasmMachine *machine) {
    arena_free(&machine->instances);
    queue_clear(&machine->queue);
    for (uint32_t index = 0; index < machine->program->routines.count; index++) {
        RoutineState *routine = &machine->routines[index];
        routine->members.next_member = routine->members.previous_member = &routine->members;
        routine->paused.count = 0;
    }
    machine->current = NULL;
    machine->instance_count = machine->paused_count = 0;
}
