#include "core/text/text.h"

bool text_equals_in_any_case(Text left, Text right) {
    size_t i = 0;
    while (i < left.length && i < right.length &&
           ascii_lower(left.chars[i]) == ascii_lower(right.chars[i])) {
        i++;
    }
    return i == left.length && i == right.length;
}

bool text_starts_with(Text text, const char *prefix) {
    const Text wanted = text_of(prefix);
    return text.length >= wanted.length && text_equals((Text){text.chars, wanted.length}, wanted);
}

bool text_contains(Text text, Text part) {
    if (part.length == 0) {
        return true;
    }
    for (size_t i = 0; i + part.length <= text.length; i++) {
        if (text.chars[i] == part.chars[0] &&
            memcmp(text.chars + i, part.chars, part.length) == 0) {
            return true;
        }
    }
    return false;
}

bool text_is_ascii(Text text) {
    uint8_t bits = 0;
    for (size_t i = 0; i < text.length; i++) {
        bits |= (uint8_t)text.chars[i];
    }
    return bits < 0x80;
}

bool text_is_digits(Text text) {
    size_t i = 0;
    while (i < text.length && ascii_is_digit(text.chars[i])) {
        i++;
    }
    return i > 0 && i == text.length;
}

Text text_next_field(Text *rest, char separator) {
    const char *end = rest->length > 0 ? memchr(rest->chars, separator, rest->length) : NULL;
    const Text field = end != NULL ? text_between(rest->chars, end) : *rest;
    *rest = text_after(*rest, field.length + (end != NULL ? 1 : 0));
    return field;
}

Text text_next_line(Text *rest) {
    return text_next_field(rest, '\n');
}

size_t text_count_lines(Text text) {
    size_t count = 0;
    for (; text.length > 0; count++) {
        text_next_line(&text);
    }
    return count;
}

size_t text_read(Text *rest, char *bytes, size_t capacity) {
    const size_t count = rest->length < capacity ? rest->length : capacity;
    if (count > 0) {
        memcpy(bytes, rest->chars, count);
    }
    *rest = text_after(*rest, count);
    return count;
}

char *text_copy(Arena *arena, Text text) {
    char *copy = ARENA_NEW(arena, char, text.length + 1);
    if (text.length > 0) {
        memcpy(copy, text.chars, text.length);
    }
    return copy;
}
