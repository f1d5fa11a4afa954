#include "core/text/keywords.h"

static const char *name_of(const Keywords *keywords, size_t row) {
    const char *name = NULL;
    memcpy((void *)&name, keywords->rows + row * keywords->row_size, sizeof name);
    return name;
}

/* The length and three letters tell keywords apart well enough. `word` is not empty. */
static size_t first_slot(Text word) {
    const size_t first = (uint8_t)word.chars[0] & 0x1FU;
    const size_t middle = (uint8_t)word.chars[word.length / 2] & 0x1FU;
    const size_t last = (uint8_t)word.chars[word.length - 1] & 0x1FU;
    return (first * 149 + middle * 37 + last * 7 + word.length * 59) % KEYWORD_SLOTS;
}

void keywords_init(Keywords *keywords, const void *rows, size_t row_size, size_t row_count) {
    *keywords = (Keywords){.rows = rows, .row_size = row_size, .row_count = row_count};
    for (size_t row = 0; row < row_count; row++) {
        size_t slot = first_slot(text_of(name_of(keywords, row)));
        while (keywords->slots[slot] != 0) {
            slot = (slot + 1) % KEYWORD_SLOTS;
        }
        keywords->slots[slot] = (uint8_t)(row + 1);
    }
}

const void *keywords_find(const Keywords *keywords, Text word) {
    if (word.length == 0) {
        return NULL;
    }
    for (size_t slot = first_slot(word); keywords->slots[slot] != 0;
         slot = (slot + 1) % KEYWORD_SLOTS) {
        const size_t row = keywords->slots[slot] - 1U;
        if (text_is(word, name_of(keywords, row))) {
            return keywords->rows + row * keywords->row_size;
        }
    }
    return NULL;
}

Suggestion keywords_suggest(const Keywords *keywords, Text word) {
    Suggestion suggestion = suggestion_start(word);
    for (size_t row = 0; row < keywords->row_count; row++) {
        suggestion_offer(&suggestion, text_of(name_of(keywords, row)));
    }
    return suggestion;
}
