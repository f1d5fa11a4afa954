/* The moves that go back in time. */
#ifndef TOOLS_DEBUG_BACKWARD_H
#define TOOLS_DEBUG_BACKWARD_H

#include "tools/debug/state.h"

/* MOVE_BACK or MOVE_REVERSE_CONTINUE. */
bool backward_begin(Debugger *debugger, Move move);

void backward_seek(Debugger *debugger, uint64_t steps);
void backward_restart(Debugger *debugger);
bool backward_retype(Debugger *debugger);

#endif
