/* The debugger's commands that set traps, change the machine or begin a move. */
#ifndef CLI_DEBUG_ACTIONS_H
#define CLI_DEBUG_ACTIONS_H

#include "cli/debug/prompt.h"

void actions_move(Prompt *prompt, MoveKind kind, Text count);
void actions_retype(Prompt *prompt, Text unused);
void actions_restart(Prompt *prompt, Text unused);

void actions_break(Prompt *prompt, Text argument);
void actions_break_once(Prompt *prompt, Text argument);
void actions_watch(Prompt *prompt, Text name);
void actions_display(Prompt *prompt, Text expression);
void actions_delete(Prompt *prompt, Text number);
void actions_undisplay(Prompt *prompt, Text number);

void actions_set(Prompt *prompt, Text assignment);
void actions_press(Prompt *prompt, Text label);

#endif
