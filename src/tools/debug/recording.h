/* The recording of all that came from outside, on which the debugger runs a program again. */
#ifndef TOOLS_DEBUG_RECORDING_H
#define TOOLS_DEBUG_RECORDING_H

#include "tools/debug/state.h"

/* Makes the recording's host. A read for which it has no input yet throws POLYASM_INTERRUPTED. */
void recording_install(Debugger *debugger, const PolyasmHost *outside, const Text *input);

/* Whether a step has been broken off for input that has not come since. */
bool recording_awaits_input(const Debugger *debugger);

/* From here on the run may take another course, and has its effect outside anew. */
void recording_forget_future(Debugger *debugger);

/* Records what has just been done to the machine. */
void recording_add_event(Debugger *debugger, Event event);

/* The steps after which the next recorded event comes, or UINT64_MAX. */
uint64_t recording_next_event(const Debugger *debugger);

/* Repeats the events that belong here. */
void recording_repeat_events(Debugger *debugger, bool is_idle);

/* Forgets the input that the program has yet to read, or returns false if there is none. A machine
 * that has been given more than the `unchanged` bytes is then no good, the present one included. */
bool recording_forget_input(Debugger *debugger, size_t *unchanged);

#endif
