#include "dialects/tasm/machine/listeners.h"

#include <inttypes.h>

#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/code/variants.h"
#include "dialects/tasm/machine/groups.h"
#include "dialects/tasm/machine/instances.h"

/* The game lets one trigger start its group only once at a time, so a second wait adds nothing. */
void listener_add(TasmMachine *machine, const Op *op) {
    const Statement *statement = &machine->statements[op->statement];
    Remaps *remaps = remaps_in_force(machine, op);
    const uint32_t routine = spawn_routine(machine->program, statement, 0, remaps);
    const bool may_be_fired =
        listeners_next_fire(machine) != NEVER || machine->runtime->program->stepwise;
    if (!may_be_fired || routine == NO_ROUTINE) {
        return;
    }
    bool *is_known = MAP_RECORD(&machine->known_listeners, bool, op->statement, (uintptr_t)remaps);
    if (*is_known) {
        return;
    }
    if (machine->listeners.count == MAX_INSTANCES) {
        runtime_fail(machine->runtime, statement->span,
                     "too many triggers wait at once: the limit is %d", MAX_INSTANCES);
    }
    *is_known = true;
    remaps_pin(remaps);
    ARRAY_PUSH(&machine->runtime->arena, machine->listeners,
               (Listener){op->statement, routine, remaps});
}

/* Returns the link after the new instance. */
static Instance **start(TasmMachine *machine, const Listener *listener, Instance **link) {
    /* A collision trigger activates its group, which also toggles it on. */
    if (machine->statements[listener->statement].kind == KIND_COLL) {
        machine->routines[listener->routine].is_off = false;
    }
    const Variant *variant =
        variant_for(&machine->codegen, listener->routine, PACE_UNORDERED, listener->remaps);
    Instance *instance = instance_launch(machine, variant, listener->remaps);
    group_note_spawn(machine, group_of_routine(machine->program, listener->routine));
    instance->tick = machine->clock.now;
    instance->next = NULL;
    *link = instance;
    announce_start(machine, (Start){instance, CAUSE_LISTENER, listener->statement, 0, NULL});
    return &instance->next;
}

void listeners_fire(TasmMachine *machine) {
    const Cue *fire = listeners_next_scripted(machine) == machine->clock.now
                          ? &machine->program->script.fires.items[machine->stage.next_fire++]
                          : &machine->live_fires.items[machine->stage.next_live_fire++];
    Instance **link = &machine->queue.due; /* Nothing else is left of the tick. */
    add_effort(machine, EFFORT_OF_INSTANCE, machine->listeners.count);
    for (uint32_t i = 0; i < machine->listeners.count; i++) {
        if (machine->listeners.items[i].routine == fire->subject) {
            link = start(machine, &machine->listeners.items[i], link);
        }
    }
    if (machine->queue.due == NULL) {
        const Routine *routine = &machine->program->routines.items[fire->subject];
        runtime_warn(
            machine->runtime, &tasm_warnings[WARNING_MISSED_PRESS], NO_SPAN,
            phrase_format("--fire %s@%" PRId64
                          " did nothing: no COLL or EVENT was waiting to start that routine",
                          shown(routine->name).chars, fire->tick)
                .chars);
    }
}

void listeners_note(TasmMachine *machine, bool is_known) {
    for (uint32_t i = 0; i < machine->listeners.count; i++) {
        const Listener *listener = &machine->listeners.items[i];
        *MAP_RECORD(&machine->known_listeners, bool, listener->statement,
                    (uintptr_t)listener->remaps) = is_known;
    }
}
