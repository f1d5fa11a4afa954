/* COLL and EVENT triggers. A run has no world, so only --fire or a player sets them off. */
#ifndef TASM_MACHINE_LISTENERS_H
#define TASM_MACHINE_LISTENERS_H

#include "dialects/tasm/machine/state.h"

void listener_add(TasmMachine *machine, const Op *op);

/* Enters all listeners in `known_listeners`, or takes them out. */
void listeners_note(TasmMachine *machine, bool is_known);

static inline int64_t listeners_next_scripted(const TasmMachine *machine) {
    const Script *script = &machine->program->script;
    return machine->stage.next_fire < script->fires.count
               ? script->fires.items[machine->stage.next_fire].tick
               : NEVER;
}

/* The tick of the next fire, or NEVER. */
static inline int64_t listeners_next_fire(const TasmMachine *machine) {
    const uint32_t live = machine->stage.next_live_fire;
    return earlier(listeners_next_scripted(machine),
                   live < machine->live_fires.count ? machine->live_fires.items[live].tick : NEVER);
}

/* Carries out the next fire, as the last event of the current tick. */
void listeners_fire(TasmMachine *machine);

#endif
