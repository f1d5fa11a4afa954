/* COLL and EVENT triggers. A run has no world, so only --fire sets them off. */
#ifndef TASM_MACHINE_LISTENERS_H
#define TASM_MACHINE_LISTENERS_H

#include "dialects/tasm/machine/state.h"

void listener_add(TasmMachine *machine, const Op *op);

/* The tick of the next --fire, or NEVER. */
static inline int64_t listeners_next_fire(const TasmMachine *machine) {
    const Script *script = &machine->program->script;
    return machine->stage.next_fire < script->fires.count
               ? script->fires.items[machine->stage.next_fire].tick
               : NEVER;
}

/* Carries out the next --fire, as the last event of the current tick. */
void listeners_fire(TasmMachine *machine);

#endif
