/* Breakpoints, watches and displays. A function that sets one returns it, or NULL after a refusal.
 * A trap moves when another is set or removed. */
#ifndef TOOLS_DEBUG_TRAPS_H
#define TOOLS_DEBUG_TRAPS_H

#include "tools/debug/types.h"

/* `condition` is NAME OP VALUE, or NULL. Its names mean what they do on that line, for whichever
 * instance comes by. */
const Trap *debugger_break(Debugger *debugger, uint32_t site, const Text *condition,
                           bool is_temporary);

/* It stays with the variable that the name stands for in this frame. */
const Trap *debugger_watch(Debugger *debugger, const Frame *frame, Text name);

const Trap *debugger_display(Debugger *debugger, const Frame *frame, Text expression);

/* By its place among those that are set now, from 0. NULL after the last. */
const Trap *debugger_trap(const Debugger *debugger, uint32_t index);
void debugger_remove_trap(Debugger *debugger, uint32_t index);

#endif
