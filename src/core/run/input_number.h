/* Numbers from the program's standard input. */
#ifndef CORE_RUN_INPUT_NUMBER_H
#define CORE_RUN_INPUT_NUMBER_H

#include "core/dialect.h"

/* Each reads the next number, and the blanks and one line end after it. The end of the input, or
 * anything but a number in the range, is a run-time error at `span`. */
int64_t input_integer(Runtime *runtime, Span span, int64_t lowest, int64_t highest);
double input_double(Runtime *runtime, Span span);

#endif
