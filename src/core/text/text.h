/* Views of text that lives elsewhere. */
#ifndef CORE_TEXT_TEXT_H
#define CORE_TEXT_TEXT_H

#include <string.h>

#include "core/base/arena.h"

/* Not terminated. `chars` may be NULL only if `length` is 0. */
typedef struct {
    const char *chars;
    size_t length;
} Text;

static inline Text text_of(const char *string) {
    return (Text){string, strlen(string)};
}

static inline Text text_between(const char *start, const char *end) {
    return (Text){start, (size_t)(end - start)};
}

static inline Text text_after(Text text, size_t skipped) {
    return skipped == 0 ? text : (Text){text.chars + skipped, text.length - skipped};
}

static inline const char *text_end(Text text) {
    return text.chars + text.length;
}

/* Whether two parts of one text share a character. An empty one counts where it touches. */
static inline bool texts_meet(Text one, Text other) {
    if (one.length == 0 || other.length == 0) {
        return one.chars <= text_end(other) && other.chars <= text_end(one);
    }
    return one.chars < text_end(other) && other.chars < text_end(one);
}

static inline bool text_equals(Text left, Text right) {
    return left.length == right.length &&
           (left.length == 0 || memcmp(left.chars, right.chars, left.length) == 0);
}

static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool ascii_is_letter(char c) {
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

static inline bool ascii_is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Whether `text` is `keyword` in any letter case. */
static inline bool text_is(Text text, const char *keyword) {
    size_t i = 0;
    while (i < text.length && keyword[i] != '\0' &&
           (text.chars[i] == keyword[i] || ascii_lower(text.chars[i]) == ascii_lower(keyword[i]))) {
        i++;
    }
    return i == text.length && keyword[i] == '\0';
}

bool text_equals_in_any_case(Text left, Text right);
bool text_starts_with(Text text, const char *prefix);
bool text_contains(Text text, Text part);
bool text_is_ascii(Text text);

/* Whether `text` is one or more decimal digits. */
bool text_is_digits(Text text);

/* Cuts the first line off `rest`, and returns it without its line end. */
Text text_next_line(Text *rest);

/* The same, with any separator. */
Text text_next_field(Text *rest, char separator);

size_t text_count_lines(Text text);

/* Moves up to `capacity` bytes from the start of `rest` to `bytes`, and returns how many. */
size_t text_read(Text *rest, char *bytes, size_t capacity);

/* A terminated copy. */
char *text_copy(Arena *arena, Text text);

#endif
