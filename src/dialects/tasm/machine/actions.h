/* What the dispatch loop hands off: statements in their general form, with their IDs still to be
 * remapped, and those that are rare. */
#ifndef TASM_MACHINE_ACTIONS_H
#define TASM_MACHINE_ACTIONS_H

#include "dialects/tasm/machine/state.h"

/* The edit or the compare of the op's statement, in doubles. */
void action_edit(TasmMachine *machine, const Op *op);
bool action_test(const TasmMachine *machine, const Op *op);

/* Any statement that has no opcode of its own. */
void action_rare(TasmMachine *machine, const Op *op);

/* From 0 up to but excluding 100. */
double action_random(TasmMachine *machine);

/* An MFUNC without a mode, or with the pointer outside the cells. */
void action_idle_mfunc(TasmMachine *machine, const Op *op);

#endif
