/* The condition of a breakpoint. Values are compared as they are shown, so that a timer that prints
 * as 0.1 equals 0.1. Only numbers have an order. */
#ifndef CLI_DEBUG_CONDITIONS_H
#define CLI_DEBUG_CONDITIONS_H

#include "cli/debug/state.h"

/* Says why, if it returns false. */
bool condition_read(Debugger *debugger, Text text, Condition *condition);

bool condition_holds(Debugger *debugger, const Condition *condition);

/* Whether `text` stands for itself, and so is not the name of a variable. */
bool is_literal(Text text);

#endif
