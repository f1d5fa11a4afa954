/* What comes to the machine from outside. Each change becomes part of the past, and replaces the
 * future. */
#ifndef TOOLS_DEBUG_CHANGES_H
#define TOOLS_DEBUG_CHANGES_H

#include "tools/debug/types.h"

/* `value` is a literal, or the name of a variable. */
bool debugger_set(Debugger *debugger, const Frame *frame, Text name, Text value);

/* Touches a block, by its label or its number. If the program had ended, a move is under way
 * afterwards, up to the first step of the block's routine. */
bool debugger_press(Debugger *debugger, Text name);

/* Adds to the program's input. Empty text is its end. */
void debugger_give_input(Debugger *debugger, Text text);

#endif
