/* Words and names in plain text, where no dialect's lexer applies. */
#ifndef CORE_TEXT_WORDS_H
#define CORE_TEXT_WORDS_H

#include "core/text/text.h"

/* Cuts the next word off `rest`, and returns it; it is empty at the end. Blanks and the
 * `separators` stand between words, and text in double quotes stays whole. */
Text text_next_word(Text *rest, const char *separators);

/* The first word of `text`. */
static inline Text text_first_word(Text text, const char *separators) {
    return text_next_word(&text, separators);
}

/* Whether `word` is among the space-separated `words`, in any letter case. `words` may be NULL. */
bool word_is_one_of(Text word, const char *words);

/* Whether the two differ at most in the case of their letters, beyond ASCII too. */
bool names_equal(Text one, Text other);

/* The length of the name that `text` starts with: letters, digits and '_', but no digit first. */
size_t text_name_length(Text text);

static inline bool word_is_name(Text word) {
    return word.length > 0 && text_name_length(word) == word.length;
}

#endif
