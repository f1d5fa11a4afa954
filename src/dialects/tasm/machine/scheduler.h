/* What acts next. Time leaps from one tick on which something happens to the next.
 * weave/situation.c plays the same rules through ahead of the run, and must agree. */
#ifndef TASM_MACHINE_SCHEDULER_H
#define TASM_MACHINE_SCHEDULER_H

#include "dialects/tasm/machine/state.h"

/* Makes `_init` the current instance. */
void scheduler_enter_init(TasmMachine *machine);

/* The current tick is over. Goes on to the next on which an instance is due. Returns false, with
 * the items printed, if the program ends first; or if it `is_waiting`. */
bool scheduler_advance(TasmMachine *machine);

/* Enters a tick before the clock's `quiet_until`, on which only instances act. */
static ALWAYS_INLINE void scheduler_enter_quietly(TasmMachine *machine, int64_t tick) {
    machine->clock.now = tick;
    queue_enter_tick(&machine->queue, tick);
}

/* Makes the next due instance current. */
static ALWAYS_INLINE void scheduler_take_turn(TasmMachine *machine) {
    Queue *queue = &machine->queue;
    machine->current = queue->due;
    queue->due = machine->current->next;
    machine->current->caller = NULL;
}

/* Puts an instance for each of the rings in front of the due ones. */
void scheduler_queue_rings(TasmMachine *machine, const Ring *rings);

/* Starts the block's routine now, or as soon after as the last instance's time is over. */
void scheduler_press(TasmMachine *machine, const Block *block);

#endif
