/* The recording of all that came from outside, on which the debugger runs a program again. */
#ifndef CLI_DEBUG_REPLAY_H
#define CLI_DEBUG_REPLAY_H

#include "cli/debug/state.h"

/* Routes the program's dealings with the outside through the recording. */
void replay_install(Debugger *debugger);

/* The next line of standard input, with its line end; empty at the end, or after Ctrl-C. */
Text replay_read_line(Debugger *debugger);

/* From here on the run may take another course, and has its effect outside anew. */
void replay_forget_future(Debugger *debugger);

/* Records what has just been done to the machine. */
void replay_record(Debugger *debugger, Event event);

/* The steps after which the next recorded event comes, or UINT64_MAX. */
uint64_t replay_next_event(const Debugger *debugger);

/* Repeats the events that belong here. */
void replay_events(Debugger *debugger, bool is_idle);

/* Forgets the input that the program has yet to read, or returns false if there is none. A machine
 * that has been given more than the `unchanged` bytes is then no good, the present one included. */
bool replay_forget_input(Debugger *debugger, size_t *unchanged);

#endif
