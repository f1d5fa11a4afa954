/* The ways in which an output may count as the one that a case expects. */
#ifndef CLI_TEST_MATCH_H
#define CLI_TEST_MATCH_H

#include "core/text/text.h"

#define MATCH_NAMES "exact, words, end or lines"

typedef enum {
    MATCH_EXACT,
    MATCH_WORDS, /* White space does not count. */
    MATCH_END,   /* The output ends in the expected lines. */
    MATCH_LINES  /* Each of them occurs, in their order. */
} MatchKind;

typedef struct {
    MatchKind kind;
    bool ignores_final_blanks; /* At the end of each line, as contests do. */
    bool compares_numbers;     /* A word that is one is right within the tolerance, */
    double tolerance;          /* absolute or relative. */
} Matching;

/* Each returns false if the text is no value for that setting. */
bool matching_read_kind(Matching *matching, Text name);
bool matching_read_tolerance(Matching *matching, Text number);

/* The output's first wrong line or word; its end, if something is missing; or NULL if it is right.
 * Neither text has blank lines or a line end at its end. */
const char *matching_first_fault(Matching matching, Text output, Text expected);

static inline bool matching_accepts(Matching matching, Text output, Text expected) {
    return matching_first_fault(matching, output, expected) == NULL;
}

/* The part of the output that counts. */
Text matching_part(Matching matching, Text output, Text expected);

/* For an output that is not accepted: what little differs, and the setting that would allow it.
 * NULL if it is more than that. */
const char *matching_hint(Matching matching, Text output, Text expected);

Text without_final_blanks(Text line);

#endif
