/* KILL, PAUSE and RESUME. Each takes time in proportion to the instances that it affects. */
#ifndef TASM_MACHINE_STOPPING_H
#define TASM_MACHINE_STOPPING_H

#include "dialects/tasm/machine/state.h"

/* Pauses or ends an instance that is in no list, as its fate says. It would have gone on at `tick`.
 */
void instance_stop(TasmMachine *machine, Instance *instance, int64_t tick);

void instance_control(TasmMachine *machine, Control control, uint32_t routine);

#endif
