/* "Did you mean": finds the candidate that is closest to a mistyped word, and names letters that
 * only look like the ones that were meant. */
#ifndef CORE_TEXT_SUGGEST_H
#define CORE_TEXT_SUGGEST_H

#include "core/text/phrase.h"

enum { MAX_SUGGESTED_LENGTH = 48 };

typedef struct {
    Text typed;
    uint32_t letters[MAX_SUGGESTED_LENGTH]; /* `typed` in lower case, look-alikes folded. */
    size_t length;
    Text best;
    Text rival;      /* Another that is just as close. */
    size_t distance; /* A candidate must be closer than this. */
} Suggestion;

Suggestion suggestion_start(Text typed);

/* Returns true if `candidate` is the best so far. */
bool suggestion_offer(Suggestion *suggestion, Text candidate);

/* Whether the best is a slip of the hand for certain, and what was typed can mean nothing else. */
bool suggestion_is_sure(const Suggestion *suggestion);

/* The end of a message: "; did you mean 'loop'?", or nothing. */
Phrase suggestion_hint(const Suggestion *suggestion);

/* Whether what was typed has look-alikes among ASCII letters. */
bool suggestion_is_disguised(const Suggestion *suggestion);

/* `word` with look-alikes replaced by ASCII and invisible characters left out. It is empty if
 * `word` is ASCII already, or if anything beyond ASCII would remain. */
Phrase lookalike_fold(Text word);

/* The end of a message: "; 'М' is a Cyrillic letter (U+041C) ...", or nothing. */
Phrase lookalike_hint(Text word);

#endif
