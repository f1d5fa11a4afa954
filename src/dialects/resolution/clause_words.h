/* Telling a `whereas` or `resolved` that was meant to start a clause from one in the middle of
 * prose. */
#ifndef RESOLUTION_CLAUSE_WORDS_H
#define RESOLUTION_CLAUSE_WORDS_H

#include "dialects/resolution/words.h"

/* How the document writes the words that start its clauses. Zeroed before the first. */
typedef struct {
    bool is_known;
    bool has_capital;
    bool starts_line;
} ClauseStyle;

/* Whether the reader's current word, which starts a clause, was surely meant as prose. It learns
 * the style from the first word that was not. */
bool clause_word_is_accident(ClauseStyle *style, const Reader *reader);

#endif
