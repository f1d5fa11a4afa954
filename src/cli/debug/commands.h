/* The debugger's prompt, and the commands that it takes. */
#ifndef CLI_DEBUG_COMMANDS_H
#define CLI_DEBUG_COMMANDS_H

#include "cli/debug/state.h"

/* Takes commands until one lets the program go on. */
void debugger_prompt(Debugger *debugger);
void debugger_show_help(Cli *cli, Stream stream);

#endif
