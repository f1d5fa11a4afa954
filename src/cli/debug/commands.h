/* The debugger's prompt, and the commands that it takes. */
#ifndef CLI_DEBUG_COMMANDS_H
#define CLI_DEBUG_COMMANDS_H

#include "cli/debug/state.h"

/* Takes commands until the user leaves. */
void debugger_prompt(Debugger *debugger);

/* Prints their names, for `polyasm help debug`. */
void debugger_list_commands(Cli *cli);

#endif
