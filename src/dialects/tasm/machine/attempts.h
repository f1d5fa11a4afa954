/* A new attempt, as after the player has died. It is the last event of the tick before its first.
 */
#ifndef DIALECTS_TASM_MACHINE_ATTEMPTS_H
#define DIALECTS_TASM_MACHINE_ATTEMPTS_H

#include "dialects/tasm/machine/state.h"

static inline int64_t attempts_next_scripted(const TasmMachine *machine) {
    const Script *script = &machine->program->script;
    return machine->stage.next_retry < script->retries.count
               ? script->retries.items[machine->stage.next_retry].tick
               : NEVER;
}

/* The last tick of this attempt, or NEVER. */
static inline int64_t attempts_last_tick(const TasmMachine *machine) {
    const uint32_t live = machine->stage.next_live_retry;
    const int64_t first = earlier(
        attempts_next_scripted(machine),
        live < machine->live_retries.count ? machine->live_retries.items[live].tick : NEVER);
    return first < machine->program->script.max_ticks ? first - 1 : NEVER;
}

/* Puts the machine back to where it was before `_init`, but for what outlasts an attempt. */
void attempts_begin_next(TasmMachine *machine);

#endif
