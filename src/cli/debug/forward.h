/* The commands that let the program go on. */
#ifndef CLI_DEBUG_FORWARD_H
#define CLI_DEBUG_FORWARD_H

#include "cli/debug/state.h"

void forward_continue(Debugger *debugger, Text unused);
void forward_step(Debugger *debugger, Text count);
void forward_next(Debugger *debugger, Text unused);
void forward_finish(Debugger *debugger, Text unused);
void forward_tick(Debugger *debugger, Text count);

#endif
