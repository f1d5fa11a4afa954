/* The commands that the debugger's prompt takes. */
#ifndef CLI_DEBUG_COMMANDS_H
#define CLI_DEBUG_COMMANDS_H

#include "cli/debug/prompt.h"

/* Takes commands until the user leaves. */
void commands_take(Prompt *prompt);

/* Prints their names, for `polyasm help debug`. */
void commands_list(Cli *cli);

#endif
