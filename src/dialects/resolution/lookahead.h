/* Looking past the current word for a value, to tell commentary that was meant to act from prose.
 */
#ifndef RESOLUTION_LOOKAHEAD_H
#define RESOLUTION_LOOKAHEAD_H

#include "core/text/symbols.h"
#include "dialects/resolution/words.h"

/* A reader that reports nothing, with the names of the variables. It reads only a few tokens, so
 * checking stays linear. */
typedef struct {
    Reader reader;
    const Symbols *variables;
} Lookahead;

typedef enum {
    SEEN_NOTHING,
    SEEN_NUMBER,      /* In words and figures. */
    SEEN_HALF_NUMBER, /* In only one of the two, as prose has numbers too. */
    SEEN_VARIABLE,
    SEEN_STRING,
} Seen;

/* Starts at the reader's current token. */
void lookahead_start(Lookahead *ahead, const Reader *reader, const Symbols *variables);

/* Passes the current token if it is one of the space-separated `words`. */
bool lookahead_accept(Lookahead *ahead, const char *words);

/* Passes a few of the space-separated `fillers`, and then a value if one stands there. A number in
 * words alone counts only at the end of a phrase: "plus one of its members" has no value. */
Seen lookahead_value(Lookahead *ahead, const char *fillers);

/* Whether punctuation, "and" or the end of the clause is next. */
bool lookahead_at_pause(const Lookahead *ahead);

#endif
