/* Cutting up a line that the dialect's lexer could not make sense of. */
#ifndef CORE_HABITS_PIECES_H
#define CORE_HABITS_PIECES_H

#include "core/program.h"

/* No person typed a line of more bytes than this, and no message could show it. */
enum { MAX_REPAIRED_LINE = 400 };

/* Cuts the next word off `rest`, and returns it; it is empty at the end. Blanks and the
 * `separators` stand between words, and text in double quotes stays whole. */
Text piece_next(Text *rest, const char *separators);

/* The first word of `text`. */
static inline Text piece_first(Text text, const char *separators) {
    return piece_next(&text, separators);
}

/* Whether `word` is among the space-separated `words`, in any letter case. `words` may be NULL. */
bool piece_is_one_of(Text word, const char *words);

/* Whether it is an instruction of the dialect, or another of its keywords. */
bool piece_is_keyword(const Dialect *dialect, Text word);

/* The length of the name that `text` starts with: letters, digits and '_', but no digit first. */
size_t piece_name_length(Text text);

static inline bool piece_is_name(Text word) {
    return word.length > 0 && piece_name_length(word) == word.length;
}

static inline const char *piece_end(Text text) {
    return text.chars + text.length;
}

/* Whether two pieces of one source share a character. An empty one counts where it touches. */
static inline bool pieces_meet(Text one, Text other) {
    if (one.length == 0 || other.length == 0) {
        return one.chars <= piece_end(other) && other.chars <= piece_end(one);
    }
    return one.chars < piece_end(other) && other.chars < piece_end(one);
}

#endif
