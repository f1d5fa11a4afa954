/* Rewrites a line that was written as another language would have it. */
#ifndef CORE_HABITS_REPAIR_H
#define CORE_HABITS_REPAIR_H

#include "core/program.h"

typedef struct {
    Span place; /* The habit that the error comes from. */
    Span reach; /* Its line, or all the lines of a comment. Other errors here follow from it. */
    const char *message; /* Says what is wrong, and shows the line as it should be written. */
    Replacement fix;     /* NO_REPLACEMENT if the message knows none. */
    Text code;           /* That line without its comment. */
    Text defined;        /* The label or variable that the line was meant to define, or nothing. */
    bool is_slight; /* The habit lies in a word or a mark, and the line's first word is still its
                       instruction. */
} Repair;

/* Returns true if a habit explains the error at `place`. The repair's text lies in `arena`. */
bool repair_line(Arena *arena, const Dialect *dialect, const Source *source, Span place,
                 Repair *repair);

#endif
