/* Finding a line's comment, be it written as this language has it or as another does. */
#ifndef CORE_HABITS_COMMENTS_H
#define CORE_HABITS_COMMENTS_H

#include "core/program.h"

typedef struct {
    Text code;    /* What stands before the comment, trimmed. */
    Text after;   /* What follows a closed comment on the same line, trimmed. */
    Text comment; /* With its marks. It may run over many lines, and is empty if there is none. */
    Text opener;
    Text words; /* What it says on its first line. */
    bool is_foreign;
    bool is_block; /* It has a closing mark, on a later line. */
} SplitLine;

/* `line` lies within `source`. A ';' that only ends a statement stays with the code. */
SplitLine comments_split(const Dialect *dialect, const Source *source, Text line);

/* Whether `text` starts as a comment does in some language. */
bool comments_may_start(Text text);

#endif
