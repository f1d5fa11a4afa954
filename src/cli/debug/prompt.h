/* The state of the debugger's prompt. Each of these works on it, and uses only those before it:
 *
 *     prompt    reads a typed line, and passes the engine's refusals on
 *     views     the commands that only show something
 *     actions   those that set traps, change the machine or move it
 *     commands  the table of them all
 *     debug     the command `polyasm debug` */
#ifndef CLI_DEBUG_PROMPT_H
#define CLI_DEBUG_PROMPT_H

#include "cli/base/output.h"
#include "tools/debug/debugger.h"

typedef struct {
    Cli *cli;
    Debugger *debugger;
    volatile sig_atomic_t *interrupted;
    bool is_leaving;
    Buffer typed;    /* The line that was read last. */
    Buffer command;  /* The last command. */
    bool may_repeat; /* An empty line repeats it. */
    Buffer line;     /* Room for a line of an answer. */
} Prompt;

#define SAY(prompt, ...) cli_print((prompt)->cli, STREAM_ERROR, __VA_ARGS__)

/* The next line of standard input, with its line end; empty at the end, or after Ctrl-C. A line of
 * more than 1 MiB comes in parts. */
Text prompt_read_line(Prompt *prompt);

/* Returns `is_done`. If that is false, it says why the engine has refused. */
bool prompt_check(Prompt *prompt, bool is_done);

/* Finds a LINE, a FILE:LINE or a LABEL, or says why not. */
bool prompt_find_site(Prompt *prompt, Text place, uint32_t *site);

#endif
