/* The program's standard input, decoded: UTF-8, UTF-16 or a code page, with any line ends. It
 * never asks the host for a byte that it does not need yet, so a program can hold a dialogue. */
#ifndef CORE_RUN_INPUT_H
#define CORE_RUN_INPUT_H

#include "core/dialect.h"

enum { INPUT_BUFFER_SIZE = 4096 };

typedef struct {
    Text pending;      /* Bytes in `buffer` that are not decoded yet. */
    Encoding encoding; /* Unknown until the first read. */
    uint32_t peeked;
    bool has_peeked;
    bool after_carriage_return;
    bool ended;
    char buffer[INPUT_BUFFER_SIZE];
} Input;

/* Each reads the next number, and the blanks and one line end after it. The end of the input, or
 * anything but a number in the range, is a run-time error at `span`. */
int64_t input_integer(Runtime *runtime, Span span, int64_t lowest, int64_t highest);
double input_double(Runtime *runtime, Span span);

/* Reads a line, and puts its start into `line` unless that is NULL. Returns false at the end of
 * the input. */
bool input_line(Runtime *runtime, Buffer *line);

#endif
