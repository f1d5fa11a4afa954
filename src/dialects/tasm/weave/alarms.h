/*
 * Timers in woven code. Their phases would multiply the situations, so they stay in the machine,
 * and one more task, which acts before all others, asks whether any rings:
 *
 *     ┌─► ALARM soon? ──no: wait LOOK_AHEAD ticks, and look again
 *     │     │yes
 *     │   ALARM now? ──no: wait a tick, and ask again
 *     │     │yes
 *     │   RINGS a? ──no──► RINGS b? ──no──► (a routine that is not known yet: leave)
 *     │     │yes             │yes
 *     │   call a           call b
 *     └─────┴────────────────┘
 *
 * The rings that it has yet to call are the queue's due instances.
 */
#ifndef TASM_WEAVE_ALARMS_H
#define TASM_WEAVE_ALARMS_H

#include "dialects/tasm/machine/state.h"

/* In ticks. It is small, since each tick of the task's wait makes another situation to weave. */
enum { LOOK_AHEAD = 4 };

/* Asking costs more than leaving woven code does, if the next alarm is further off than this. */
enum { NEAR_ALARM = 128 * LOOK_AHEAD };

enum { MAX_RUNG_ROUTINES = 16 };

/* The code of that task. */
typedef struct {
    Op look_ahead;
    Op ask;
    Op rings[MAX_RUNG_ROUTINES + 1][3]; /* Each has the test, the call and a jump. */
    uint32_t ring_count;
} AlarmCode;

void alarms_reset(AlarmCode *code);

/* If the task is at `pc` since the first due ring's routine is not known, adds that. */
void alarms_learn(AlarmCode *code, TasmMachine *machine, const Op *pc);

#endif
