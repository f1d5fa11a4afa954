/*
 * Timers and sleepers, which are the instances that wait long. Their phases would multiply the
 * situations, so they stay in the machine, and the clock's limit lies before the first of them:
 *
 *     wake    A block that would pass the limit gives way to one that has the sleeper as a task.
 *     cut     For a timer it has the event task instead, and ends in WOVEN_EVENT on that tick.
 *     ring    A timer's call runs as a situation of its own while all other tasks are suspended,
 *             so it is woven only once. It ends in a WOVEN_EVENT too.
 *     resume  If the call has started or controlled any task, the two situations become one.
 *
 * Once all have rung, WOVEN_EVENT sets the next limit and takes its exit. If there is no task to go
 * on with, it first leaps ahead. Each of the four ways is found once, and kept as a link.
 */
#ifndef TASM_WEAVE_EVENTS_H
#define TASM_WEAVE_EVENTS_H

#include "dialects/tasm/weave/weaver.h"

/* For WOVEN_EVENT. */
Resumption events_run(TasmMachine *machine, Op *op, uint64_t spent);

/* For UNWEAVE. It goes on in woven code after an event, a missing link, or an integer op that
 * saturates and has had its warning. */
Resumption events_go_on(TasmMachine *machine, uint64_t spent);

#endif
