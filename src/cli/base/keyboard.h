/* Reads lines of standard input in a thread of its own, so that nobody has to wait for them. */
#ifndef CLI_BASE_KEYBOARD_H
#define CLI_BASE_KEYBOARD_H

#include "cli/base/world.h"

/* As the world's `await_line`. */
Typing keyboard_await_line(int32_t milliseconds, Buffer *line);

#endif
