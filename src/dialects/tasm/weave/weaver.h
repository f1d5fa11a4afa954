/*
 * The weaver turns the ops of several instances into straight code without a queue. Each of these
 * uses only those before it:
 *
 *     situation   where the instances stand, the rules by which they take turns, and what that
 * costs translate   from an op of bound code to woven ones, with formulas expanded blocks weaves
 * the blocks of code, and keeps them handover    from the machine's instances to a situation, and
 * back weaver      into woven code, and out again events      where it goes on when a timer rings
 * or a sleeper wakes steps       what the woven ops do; code/bytecode.h lists them
 *
 * It is tried where the scheduler would have a look anyway. Woven code runs until the script needs
 * the scheduler or the fuel ends. If that was not worth it, the next try comes ever later.
 */
#ifndef TASM_WEAVE_WEAVER_H
#define TASM_WEAVE_WEAVER_H

#include "dialects/tasm/machine/scheduler.h"
#include "dialects/tasm/weave/blocks.h"

/* While woven code runs, its instances exist only as its situations. */
struct Weaver {
    WovenBlocks blocks;
    uint32_t breaks_version; /* That the blocks were made for. */
    int64_t first_tick;      /* Of this stay, */
    int64_t end_tick;        /* and the one before which it must leave. */
    int64_t steps_allowed;
    int64_t wakes;     /* Less the rings. */
    const Ring *rings; /* Those of this tick that have not begun. */
    Op *suspended;     /* While a ring runs: the WOVEN_EVENT at which all other tasks wait. */
    int64_t starts_when_suspended;
    double held; /* By REAL_HOLD. */
    Op *last_op; /* The woven op that has sent the loop to UNWEAVE, */
    size_t exit; /* and the exit that it could not pay for, or GAVE_UP. */
};

enum { GAVE_UP = 2, FREE_WAKES = 8, STARTS_FOR_A_WAKE = 4 };

/* The dispatch loop's registers, to go on with. */
typedef struct {
    Op *pc;
    uint64_t spent; /* If that is not woven code: the ticks that the current instance waits. */
} Resumption;

/* At the end of a tick. It has no `pc` if nothing was tried. */
Resumption weaver_try(TasmMachine *machine);

/* To sleep and wake costs more than in own code, which starts or rings must make up for. */
static inline bool weaver_wakes_too_often(const Weaver *weaver, int64_t starts) {
    return weaver->wakes > FREE_WAKES + starts / STARTS_FOR_A_WAKE &&
           weaver->blocks.longest_wait > SHORT_WAIT;
}

/* Adds the tasks that are suspended, if any. */
void weaver_unite(const Weaver *weaver, Situation *situation, uint64_t spent);

/* `spent` has all that was used on the way to the situation. */
Resumption weaver_leave(TasmMachine *machine, const Situation *last, uint64_t spent);

#endif
