/* From the machine's instances to the tasks of a situation, and back. */
#ifndef TASM_WEAVE_HANDOVER_H
#define TASM_WEAVE_HANDOVER_H

#include "dialects/tasm/machine/state.h"
#include "dialects/tasm/weave/situation.h"

bool handover_is_possible(const TasmMachine *machine, bool has_alarms);

/* Takes out of the machine the current instance, and all others that can be woven. Unless `ask` is
 * NULL, a task that asks for alarms is added there, and comes first. */
Situation handover_take(TasmMachine *machine, Op *ask, Task room[MAX_TASKS]);

/* Makes them instances again. The clock and `next_order` must be those of the situation. */
void handover_return(TasmMachine *machine, const Situation *situation);

#endif
