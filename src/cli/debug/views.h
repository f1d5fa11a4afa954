/* The debugger's commands that only show something, and the finding of what they name. */
#ifndef CLI_DEBUG_VIEWS_H
#define CLI_DEBUG_VIEWS_H

#include "cli/debug/state.h"

/* Leaves the variable's name and value in the debugger's scratch buffers. */
bool debugger_describe(Debugger *debugger, uint32_t variable);

/* Says so if there is none of that name. */
bool debugger_find_variable(Debugger *debugger, Text name, uint32_t *variable);

/* Finds a LINE, a FILE:LINE or a LABEL, or says why not. */
bool debugger_find_site(Debugger *debugger, Text place, uint32_t *site);

void debugger_show_position(Debugger *debugger);
void debugger_print(Debugger *debugger, Text name);
void debugger_state(Debugger *debugger, Text unused);
void debugger_list(Debugger *debugger, Text place);
void debugger_where(Debugger *debugger, Text unused);

#endif
