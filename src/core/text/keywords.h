/* A quick index, blind to letter case, over a dialect's constant table of words. */
#ifndef CORE_TEXT_KEYWORDS_H
#define CORE_TEXT_KEYWORDS_H

#include "core/base/array.h"
#include "core/text/suggest.h"

enum { KEYWORD_SLOTS = 512 };

typedef struct {
    const char *rows;
    size_t row_size;
    size_t row_count;
    uint8_t slots[KEYWORD_SLOTS]; /* One more than a row's index; 0 in a free slot. */
} Keywords;

/* `table` is an array of fewer than 256 structures, each with its name, a `const char *`, as its
 * first member. */
#define KEYWORDS_INIT(keywords, table) \
    keywords_init(keywords, table, sizeof((table)[0]), COUNT_OF(table))

void keywords_init(Keywords *keywords, const void *rows, size_t row_size, size_t row_count);

/* The row that `word` names, or NULL. */
const void *keywords_find(const Keywords *keywords, Text word);

/* The keyword that is closest to an unknown `word`. */
Suggestion keywords_suggest(const Keywords *keywords, Text word);

#endif
