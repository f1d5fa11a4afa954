/* The moves that let the program go on. */
#ifndef TOOLS_DEBUG_FORWARD_H
#define TOOLS_DEBUG_FORWARD_H

#include "tools/debug/state.h"

bool forward_begin(Debugger *debugger, Move move);

/* Sets out for the goal of the last such move. */
void forward_resume(Debugger *debugger);

#endif
