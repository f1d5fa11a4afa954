/* The condition of a breakpoint. Values are compared as they are shown, so that a timer that prints
 * as 0.1 equals 0.1. Only numbers have an order. */
#ifndef TOOLS_DEBUG_CONDITIONS_H
#define TOOLS_DEBUG_CONDITIONS_H

#include "tools/debug/state.h"

/* Reads it for a breakpoint at `place`. `text` must last as long as the condition. */
bool condition_read(Debugger *debugger, Span place, const char *text, Condition *condition);

bool condition_holds(Debugger *debugger, const Condition *condition);

/* Whether `text` stands for itself, and so is not the name of a variable. */
bool is_literal(Text text);

#endif
