/* The commands that change the machine. Each becomes part of the past, and replaces the future. */
#ifndef CLI_DEBUG_CHANGES_H
#define CLI_DEBUG_CHANGES_H

#include "cli/debug/state.h"

void changes_set(Debugger *debugger, Text assignment);
void changes_press(Debugger *debugger, Text label);

#endif
