/* Breakpoints, watches and displays: the commands for them, and what they make of a place. */
#ifndef CLI_DEBUG_TRAPS_H
#define CLI_DEBUG_TRAPS_H

#include "cli/debug/state.h"

/* Marks the program's own breakpoints. */
void traps_install(Debugger *debugger);

void traps_break(Debugger *debugger, Text argument);
void traps_break_once(Debugger *debugger, Text argument);
void traps_watch(Debugger *debugger, Text name);
void traps_display(Debugger *debugger, Text name);
void traps_delete(Debugger *debugger, Text number);
void traps_undisplay(Debugger *debugger, Text number);
void traps_list(Debugger *debugger);

/* Whether any step may change some watch. */
bool traps_mind_every_step(const Debugger *debugger);

/* Whether a watch has changed, or a breakpoint holds. It says which. */
bool traps_spring(Debugger *debugger);

/* The same two questions in silence, for a search. The first also brings the watches up to date. */
bool traps_note_changes(Debugger *debugger);
bool traps_break_here(Debugger *debugger);

/* After a search has led here: says which watches the next step changes, and which breakpoints
 * hold. */
void traps_explain_find(Debugger *debugger);

/* The machine has got here by other means than running, so no watch has changed. */
void traps_refresh(Debugger *debugger);

/* Shows the position, and the displays. */
void traps_show_stop(Debugger *debugger);

#endif
