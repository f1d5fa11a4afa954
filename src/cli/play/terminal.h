/* The screen of a game. ISO C cannot take the keys from the terminal one by one, so the terminal
 * goes on editing and echoing the line, on a row of its own that a redraw keeps away from:
 *
 *     rows 1 to height - 2     the picture
 *     row height - 1           > what is being typed
 *     row height               empty, so that Enter does not scroll
 *
 * Without a TERM there are no escape sequences, and pictures simply follow each other. */
#ifndef CLI_PLAY_TERMINAL_H
#define CLI_PLAY_TERMINAL_H

#include "cli/base/context.h"

typedef struct {
    Cli *cli;
    bool has_cursor;
    bool is_open;
    size_t width;
    size_t picture_height;
    Buffer shown; /* The picture that is on the screen. */
    Buffer bytes;
} Terminal;

Terminal terminal_create(Cli *cli);

/* `picture` is lines that fit. With `prompts`, the row for typing is made fresh as well. */
void terminal_draw(Terminal *terminal, Text picture, bool prompts);

/* Brings back what was on the screen before the first picture. */
void terminal_close(Terminal *terminal);

#endif
