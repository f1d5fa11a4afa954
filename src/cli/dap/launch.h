/* Compiles the program that the editor names, and opens the debugger on it. */
#ifndef CLI_DAP_LAUNCH_H
#define CLI_DAP_LAUNCH_H

#include "cli/dap/state.h"

/* Requests. */
void launch_program(Adapter *adapter);
void launch_again(Adapter *adapter);

/* Frees the debuggee, if there is one. */
void launch_close(Adapter *adapter);

#endif
