/* What may be written at a spot. */
#ifndef TOOLS_ANALYSIS_COMPLETION_H
#define TOOLS_ANALYSIS_COMPLETION_H

#include "tools/analysis/workspace.h"

typedef struct {
    Text text;
    Highlight kind;
    const char *detail;  /* A few words. */
    const char *summary; /* A sentence, or NULL. */
} Offer;

typedef struct {
    Text typed;     /* In the spot's source: the start of the word, which an offer replaces. */
    bool is_number; /* Then an offer spells it, and with each further digit it is another. */
    ARRAY(Offer) offers;
} Completion;

/* Unless the user has asked, only a number or an `@` gets offers. */
Completion completion_at(Arena *arena, const Spot *spot, bool is_asked);

#endif
