/*
 * The weaver turns the ops of several instances into straight code without a clock or a queue. Each
 * of these uses only those before it:
 *
 *     cost        the ticks, steps and births that woven code pays for
 *     situation   where the instances stand, and the rules by which they take turns
 *     formulas    expands a formula into simple ops
 *     translate   from an op of bound code to woven ones
 *     blocks      weaves the blocks of code, and keeps them
 *     alarms      timers that ring while woven code runs
 *     handover    from the machine's instances to a situation, and back
 *     weaver      into woven code, and out again
 *     *_steps.h   what the woven ops do; code/woven_opcodes.h lists them
 *
 * It is tried where the scheduler has had a look anyway. Woven code runs for as long as nothing
 * else is due and the fuel lasts. If that was not worth it, the next try comes ever later.
 */
#ifndef TASM_WEAVE_WEAVER_H
#define TASM_WEAVE_WEAVER_H

#include "dialects/tasm/machine/state.h"
#include "dialects/tasm/weave/alarms.h"
#include "dialects/tasm/weave/blocks.h"

/* While woven code runs, its instances exist only as its situations, and the clock stands still. */
struct Weaver {
    WovenBlocks blocks;
    uint32_t stops_version; /* That the blocks were made for. */
    AlarmCode alarms;
    uint64_t spent_at_entry;
    double held; /* By REAL_HOLD. */
    Op *last_op; /* The woven op that has sent the loop to UNWEAVE, */
    size_t exit; /* and the exit that it could not pay for, or GAVE_UP. */
};

enum { GAVE_UP = 2 };

/* The dispatch loop's registers, to go on with. */
typedef struct {
    Op *pc;
    int64_t slack;
    uint64_t spent;
} Resumption;

/* The current instance is the first of its tick, and has not acted yet. */
Resumption weaver_try(TasmMachine *machine);

/* The tick that woven code has come to. */
static inline int64_t weaver_tick(const TasmMachine *machine, uint64_t spent) {
    return machine->clock.now + cost_unpack(spent - machine->weaver->spent_at_entry).ticks;
}

/* For UNWEAVE. It goes on in woven code if all that was missing is a link. */
Resumption weaver_go_on(TasmMachine *machine, uint64_t spent);

#endif
