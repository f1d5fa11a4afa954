/* Runs the machine on, through the recorded past and beyond it. It goes in legs, each up to the
 * next step at which something is due: an event, a snapshot, or the end of the past. */
#ifndef CLI_DEBUG_MOTION_H
#define CLI_DEBUG_MOTION_H

#include "cli/debug/state.h"

typedef enum { MOTION_ARRIVED, MOTION_STOPPED, MOTION_ENDED, MOTION_INTERRUPTED } Motion;

void motion_install(Debugger *debugger);

/* Goes on until the machine has made `steps`, unless the lookout, the end or Ctrl-C comes first.
 * The lookout is not asked where it starts. */
Motion motion_run(Debugger *debugger, uint64_t steps, Lookout lookout);

/* Goes to a place in the past. Returns false if Ctrl-C has come on the way. */
bool motion_revisit(Debugger *debugger, uint64_t steps);

/* The same, where the machine is no good until it gets there. Ctrl-C has to wait. */
void motion_rebuild(Debugger *debugger, uint64_t steps);

#endif
