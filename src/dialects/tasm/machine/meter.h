/* Counts a run's steps without a hook. An instance pays for all of its routine when it starts, so
 * the count runs ahead. Only when that would pass the limit, or someone asks, is it made exact:
 * every instance moves to the same place in hooked code, and gets back what it has not used. */
#ifndef TASM_MACHINE_METER_H
#define TASM_MACHINE_METER_H

#include "core/run/runtime.h"
#include "dialects/tasm/machine/state.h"

/* Gives the machine the fuel for the runtime's budget, and chooses the kind of code. */
void meter_enter(TasmMachine *machine);

/* At the end of a slice, which has made that many steps. */
void meter_charge_for_crowd(const TasmMachine *machine, uint64_t steps);

/* Tells the runtime the count, exact or not. */
static inline void meter_report(const TasmMachine *machine) {
    machine->runtime->steps = machine->goal - (uint64_t)machine->fuel;
}

/* Whether the instances that have been started may hold more steps than a moment has time for, or
 * are too many to be moved to hooked code in one. */
static inline bool meter_is_crowded(const TasmMachine *machine) {
    enum { STEPS_OF_A_MOVE = 64 };
    return machine->instance_count * later(machine->longest_routine, STEPS_OF_A_MOVE) > 1 << 24;
}

static inline bool meter_is_spent(const TasmMachine *machine) {
    return machine->fuel == 0 || runtime_is_overworked(machine->runtime);
}

/* For a hook while the count is not exact: the budget is spent, or this is a break site. */
bool meter_must_return(TasmMachine *machine, uint32_t statement);

void meter_make_exact(TasmMachine *machine);

/* The dialect's `locate`. */
Span tasm_locate(void *machine);

#endif
