/* The debugger's commands that only show something. */
#ifndef CLI_DEBUG_VIEWS_H
#define CLI_DEBUG_VIEWS_H

#include "cli/debug/prompt.h"

Phrase describe_trap(const Prompt *prompt, const Trap *trap);

void views_display(Prompt *prompt, const Trap *display);
void views_displays(Prompt *prompt);

/* Why the move has stopped, where, and the displays. */
void views_stop(Prompt *prompt, const MoveProgress *progress);

void views_traps(Prompt *prompt);
void views_print(Prompt *prompt, Text expression);
void views_state(Prompt *prompt, Text unused);
void views_list(Prompt *prompt, Text place);
void views_where(Prompt *prompt, Text unused);

#endif
