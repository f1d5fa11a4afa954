/* UTF-8, and the few facts about characters that the languages need. */
#ifndef CORE_TEXT_UNICODE_H
#define CORE_TEXT_UNICODE_H

#include "core/text/text.h"

enum { UNICODE_INVALID = 0x110000, UTF8_MAX_BYTES = 4 };

static inline bool utf8_is_continuation(char byte) {
    return ((uint8_t)byte & 0xC0) == 0x80;
}

/* How many bytes a character that starts with `lead` should have. */
size_t utf8_length(uint8_t lead);

/* Cuts one character off `*text`, which must not be empty. A byte that starts no valid sequence
 * is cut off alone, as UNICODE_INVALID. */
uint32_t utf8_next(Text *text);

/* Returns the number of bytes written. */
size_t utf8_encode(uint32_t character, char out[UTF8_MAX_BYTES]);

/* White space of any width, line ends included. */
bool unicode_is_space(uint32_t character);

/* Beyond ASCII, and with no shape: controls, the soft hyphen, marks of direction and so on. */
bool unicode_is_invisible(uint32_t character);

/* A hyphen, a dash or a minus sign. */
bool unicode_is_dash(uint32_t character);

/* Beyond ASCII, all is a letter that lies outside the blocks of punctuation and symbols. */
bool unicode_is_letter(uint32_t character);

bool unicode_is_capital(uint32_t character);

/* The small letter for a capital of the Latin, Greek or Cyrillic alphabet; else the character. */
uint32_t unicode_lower(uint32_t character);

/* How many columns a terminal gives to the character. */
size_t unicode_width(uint32_t character);

/* The ASCII character that `character` can be mistaken for, or 0. */
char unicode_lookalike(uint32_t character);

/* Without white space, Unicode's included, at either end. */
Text text_trim(Text text);

size_t text_count_characters(Text text);

#endif
