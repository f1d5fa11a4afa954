/* Timers that run. A value is computed from the ticks since the timer was last set, so no error
 * builds up, and the tick on which it reaches its stop is known in advance. */
#ifndef TASM_MACHINE_TIMERS_H
#define TASM_MACHINE_TIMERS_H

#include "dialects/tasm/machine/state.h"

/* TSPAWN, and TSTOP or TSTART. */
void timer_spawn(TasmMachine *machine, const Statement *statement, Remaps *remaps);
void timer_halt(TasmMachine *machine, uint32_t id, bool halts);

/* Takes in what the program has written to running timers, and returns when the first is due. */
int64_t timers_next_due(TasmMachine *machine);

/* The next tick on which the item, if it is a running timer, changes; else NEVER. */
int64_t timer_next_change(const TasmMachine *machine, Item item);

/* Brings the timers to the current tick, and queues those that ring. */
void timers_advance(TasmMachine *machine);

#endif
