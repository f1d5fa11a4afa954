/* From the machine's instances to the strands of a situation, and back. */
#ifndef TASM_MACHINE_STRANDS_H
#define TASM_MACHINE_STRANDS_H

#include "dialects/tasm/machine/state.h"

bool strands_may_gather(const TasmMachine *machine);

/* Takes out of the machine the current instance, and all others that can be woven. */
Situation strands_gather(TasmMachine *machine, Strand room[MAX_STRANDS]);

/* Makes them instances again. The clock and `next_order` must be those of the situation. */
void strands_scatter(TasmMachine *machine, const Situation *situation);

#endif
