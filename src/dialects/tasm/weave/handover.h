/* From the machine's instances to the tasks of a situation, and back. */
#ifndef TASM_WEAVE_HANDOVER_H
#define TASM_WEAVE_HANDOVER_H

#include "dialects/tasm/machine/state.h"
#include "dialects/tasm/weave/situation.h"

/* Not if there are too many instances, or nothing is left to happen. */
bool handover_is_possible(const TasmMachine *machine);

/* Between two ticks: takes out of the machine all instances that can be woven. */
Situation handover_take(TasmMachine *machine, Task room[TASK_ROOM]);

/* Takes the first sleeper, or returns false. Woven code has had `starts` so far. */
bool handover_wake(TasmMachine *machine, int64_t starts, Task *task);

/* For WOVEN_SLEEP. Returns false if there is no room for the instance. */
bool handover_sleep(TasmMachine *machine, const Op *op, int64_t starts);

/* Makes all tasks instances again. The clock and `next_order` must be those of the situation. */
void handover_return(TasmMachine *machine, const Situation *situation);

#endif
