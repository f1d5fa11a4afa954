/* Runs the machine on, through the recorded past and beyond it. It goes in segments, each up to the
 * next step at which something is due: an event, a snapshot, or the end of the past. A segment is
 * run in slices, between which the front end has its turn.
 *
 * A step cannot wait. One that lacks input is broken off, the machine is brought to just before it
 * again, and there it stands until the input has come. */
#ifndef TOOLS_DEBUG_MOTION_H
#define TOOLS_DEBUG_MOTION_H

#include "tools/debug/state.h"

void motion_install(Debugger *debugger);

/* Sets out for the place where the machine has made `steps`, unless the stop test, the end or an
 * interrupt comes first. The stop test is not asked where it starts. */
void motion_begin(Debugger *debugger, uint64_t steps, StopTest stop_test, Continuation *then);

/* Sets out for a place in the past, where the machine is no good until it gets there. An interrupt
 * has to wait. */
void motion_rebuild(Debugger *debugger, uint64_t steps, Continuation *then);

/* Goes on with the motion and all that follow it, for about `budget` steps. */
ProgressState motion_advance(Debugger *debugger, uint64_t budget);

#endif
