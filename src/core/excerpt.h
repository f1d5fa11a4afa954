/* Showing places and pieces of a program's source to the user. */
#ifndef CORE_EXCERPT_H
#define CORE_EXCERPT_H

#include "core/dialect.h"
#include "core/frames.h"

/* "12", or in a module "lib/math.tasm:12". */
Phrase describe_line(const Program *program, Span span);

/* What stands before a frame's place, such as "called from" or "main #1, paused,". */
Phrase describe_frame(const Frame *frame);

/* Adds source text on one line, with its white space evened out, cut off if it is long. */
void add_snippet(Buffer *out, Text text);

/* Adds a source line as it is, but with no control character, and cut off if it is very long. */
void add_source_line(Buffer *out, Text line);

#endif
