/* Where the machine stands, and where lines and labels are. */
#ifndef TOOLS_DEBUG_PLACES_H
#define TOOLS_DEBUG_PLACES_H

#include "tools/debug/types.h"

Location debugger_location(const Debugger *debugger);

/* How much a run up to here has given the host: the bytes of its output, and 1 for each prompt,
 * diagnostic and typed line. A step that waits for input counts as far as it has got. The host may
 * ask too, and learns where the thing that it is being given starts; that replaces all that it has
 * from there on. */
uint64_t debugger_printed(const Debugger *debugger);

/* Gives the host a note on each test that could end a loop which the machine is in. */
void debugger_explain_loops(Debugger *debugger, const PolyasmHost *host);

/* Fills in up to `capacity` frames from the ID `first` on, and returns how many there are in all. A
 * frame's ID is its place in this list, and holds until the next move: first that of the
 * location, if it has a span; then the open calls; then the instances that wait. */
uint32_t debugger_frames(const Debugger *debugger, uint32_t first, Frame *frames,
                         uint32_t capacity);

/* How many of those come before the instances that wait. */
uint32_t debugger_count_own_frames(const Debugger *debugger);

/* The first instruction that reaches `line` or starts after it. `file` is a module's path or name,
 * or empty for the main file. */
bool debugger_find_line(Debugger *debugger, Text file, int64_t line, uint32_t *site);

bool debugger_find_label(Debugger *debugger, Text name, uint32_t *site);

#endif
