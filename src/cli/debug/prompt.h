/* The state of the debugger's prompt. Each of these works on it, and uses only those before it:
 *
 *     prompt    what they all need
 *     views     the commands that only show something
 *     commands  those that set traps, change the machine or move it; and the table of them all
 *     debug     the command `polyasm debug`, which reads the lines and sees the moves through
 *
 * An editor's debug console has a prompt too, so only the last of these waits. */
#ifndef CLI_DEBUG_PROMPT_H
#define CLI_DEBUG_PROMPT_H

#include "cli/base/output.h"
#include "tools/debug/debugger.h"

typedef struct {
    Cli *cli;
    Debugger *debugger;
    uint32_t frame;  /* The ID of the one in which names are meant. */
    bool is_moving;  /* A command has begun a move, which is for its caller to advance, */
    bool hides_stop; /* and there is nothing to show at its end. */
    bool is_leaving;
    Buffer line; /* Room for a line of an answer. */
} Prompt;

#define SAY(prompt, ...) cli_print((prompt)->cli, STREAM_ERROR, __VA_ARGS__)

Frame prompt_frame(const Prompt *prompt);

/* Returns `is_done`. If that is false, it says why the engine has refused. */
bool prompt_check(Prompt *prompt, bool is_done);

/* Finds a LINE, a FILE:LINE or a LABEL, or says why not. */
bool prompt_find_site(Prompt *prompt, Text place, uint32_t *site);

#endif
