/* Hands the instances that are about to act over to woven code, and takes them back.
 *
 * It is tried where the scheduler has had a look anyway. Woven code runs for as long as nothing
 * else is due and the fuel lasts. If that was not worth it, the next try comes twice as late. */
#ifndef TASM_MACHINE_WEAVING_H
#define TASM_MACHINE_WEAVING_H

#include "dialects/tasm/machine/state.h"

/* The dispatch loop's registers, to go on with. */
typedef struct {
    Op *pc;
    int64_t slack;
    uint64_t tally;
} Resumption;

/* The current instance is the first of its tick, and has not acted yet. */
Resumption weaving_try(TasmMachine *machine);

/* For UNWEAVE. It goes on in woven code if all that was missing is a link. */
Resumption weaving_go_on(TasmMachine *machine, uint64_t tally);

#endif
