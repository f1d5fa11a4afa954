/* What the breakpoints and the watches make of the place where the machine stands. */
#ifndef TOOLS_DEBUG_HITS_H
#define TOOLS_DEBUG_HITS_H

#include "tools/debug/state.h"

/* Marks the program's own breakpoints. */
void hits_install(Debugger *debugger);

/* Tells the machine where to stop, after the traps have changed. */
void hits_mark_sites(Debugger *debugger);

/* Whether any step may change some watch. */
bool hits_mind_every_step(const Debugger *debugger);

/* Whether a watch has changed, or a breakpoint holds. Each of them is added to the move's hits. */
bool hits_collect(Debugger *debugger);

/* The same two questions for a search, which adds no hit. The first also brings the watches up to
 * date. */
bool hits_note_changes(Debugger *debugger);
bool hits_break_here(Debugger *debugger);

/* After a search has led here: adds the watches that the next step changes, and the breakpoints
 * that hold. */
void hits_collect_ahead(Debugger *debugger);

/* The machine has got here by other means than running, so no watch has changed. */
void hits_refresh(Debugger *debugger);

/* The continuation of a motion that only rebuilds the machine. */
void hits_arrive(Debugger *debugger, MotionEnd end);

#endif
