/* Standard input, for those who can wait for it and for those who cannot. */
#ifndef CLI_PROCESS_STANDARD_INPUT_H
#define CLI_PROCESS_STANDARD_INPUT_H

#include "cli/base/world.h"

/* As the world's `read`. */
size_t standard_input_read(void *context, char *bytes, size_t capacity);

/* As the world's `read_or_remind`. A thread of its own keeps the time. */
size_t standard_input_read_or_remind(Text note, char *bytes, size_t capacity);

/* As the world's `await_line`. The line is read in a thread of its own. */
Typing standard_input_await_line(int32_t milliseconds, Buffer *line);

/* As the world's `await_input`, with the same thread. A process uses only one of the two. */
bool standard_input_await(int32_t milliseconds);

/* Whether that thread is in a read. It then holds the lock on stdin, which `exit` may wait for. */
bool standard_input_is_locked(void);

#endif
