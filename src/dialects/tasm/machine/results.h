/* What a run prints: the displayed items as they change, and the items at the end. */
#ifndef TASM_MACHINE_RESULTS_H
#define TASM_MACHINE_RESULTS_H

#include "dialects/tasm/machine/state.h"

/* Prints the displayed items that have changed since the last call, unless `silently`. */
void results_watch(TasmMachine *machine, bool silently);

/* Adds a line for each displayed item; if there are none, for each that is not 0. */
void results_add_items(const TasmMachine *machine, Buffer *out);

/* Prints what a program leaves behind, and warns of a press that is left over. */
void results_finish(TasmMachine *machine);

/* If the host has raised its flag, prints the items and ends the run. */
void results_heed_interrupt(TasmMachine *machine);

#endif
