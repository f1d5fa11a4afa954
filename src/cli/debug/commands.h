/* The commands that the debugger's prompt takes. */
#ifndef CLI_DEBUG_COMMANDS_H
#define CLI_DEBUG_COMMANDS_H

#include "cli/debug/prompt.h"

/* `line` is trimmed, and not empty. Returns whether an empty line should repeat it. */
bool commands_obey(Prompt *prompt, Text line);

/* Prints their names, for `polyasm help debug`. */
void commands_list(Cli *cli);

#endif
