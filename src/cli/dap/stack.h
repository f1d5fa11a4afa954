/* Threads and their frames. A TASM instance is a thread; any other program has one. */
#ifndef CLI_DAP_STACK_H
#define CLI_DAP_STACK_H

#include "cli/dap/state.h"

/* Requests. */
void stack_list_threads(Adapter *adapter);
void stack_list_frames(Adapter *adapter);

#endif
