/* The commands that go back in time. */
#ifndef CLI_DEBUG_BACKWARD_H
#define CLI_DEBUG_BACKWARD_H

#include "cli/debug/state.h"

void backward_step(Debugger *debugger, Text count);
void backward_continue(Debugger *debugger, Text unused);
void backward_restart(Debugger *debugger, Text unused);
void backward_retype(Debugger *debugger, Text unused);

#endif
