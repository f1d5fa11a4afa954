/* Moving the machine through time, a budget at a time. */
#ifndef TOOLS_DEBUG_MOVES_H
#define TOOLS_DEBUG_MOVES_H

#include "tools/debug/types.h"

bool debugger_begin(Debugger *debugger, Move move);

/* Goes on with the move for about `budget` steps. If that needs input, it says so until it has been
 * given some, or is interrupted. */
MoveProgress debugger_advance(Debugger *debugger, uint64_t budget);

/* Makes the move stop as soon as it can. It must still be advanced until then. */
void debugger_interrupt(Debugger *debugger);

/* For the engine itself: a move begins. */
void moves_clear_progress(Debugger *debugger);

#endif
