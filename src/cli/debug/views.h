/* The debugger's commands that only show something, and the finding of what they name. */
#ifndef CLI_DEBUG_VIEWS_H
#define CLI_DEBUG_VIEWS_H

#include "cli/debug/state.h"

/* Leaves the variable's name and value in the debugger's scratch buffers. */
bool debugger_describe(Debugger *debugger, uint32_t variable);

/* Adds its value in the form that `set` takes. */
void debugger_add_literal(Debugger *debugger, uint32_t variable, Buffer *out);

/* An empty argument is 1. Like all that follow, it says so if it returns false. */
bool debugger_read_count(Debugger *debugger, Text argument, uint64_t *count);
bool debugger_is_running(Debugger *debugger);
bool debugger_has_ticks(Debugger *debugger);

bool debugger_find_variable(Debugger *debugger, Text name, uint32_t *variable);

bool debugger_can_print(Debugger *debugger, Text argument);

/* Finds a LINE, a FILE:LINE or a LABEL. */
bool debugger_find_site(Debugger *debugger, Text place, uint32_t *site);

void debugger_show_position(Debugger *debugger);
void debugger_print(Debugger *debugger, Text argument);
void debugger_state(Debugger *debugger, Text unused);
void debugger_list(Debugger *debugger, Text place);
void debugger_where(Debugger *debugger, Text unused);

#endif
