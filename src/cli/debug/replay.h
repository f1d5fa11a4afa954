/* The recording of all that came from outside, on which the debugger runs a program again. */
#ifndef CLI_DEBUG_REPLAY_H
#define CLI_DEBUG_REPLAY_H

#include "cli/debug/state.h"

/* Routes the program's dealings with the outside through the recording. */
void replay_install(Debugger *debugger);

/* The next line of standard input, with its line end; empty at the end, or after Ctrl-C. */
Text replay_read_line(Debugger *debugger);

/* Records a press at the present, and forgets the future that it changes. */
void replay_record_press(Debugger *debugger, Text label);

/* Makes the next recorded press if it belongs here, and returns whether it did. */
bool replay_press(Debugger *debugger, bool when_idle);

#endif
