#include "core/text/text.h"

#include <inttypes.h>
#include <stdio.h>

#include "core/text/unicode.h"

enum { MAX_SHOWN_BYTES = 120 };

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

Text text_trim(Text text) {
    for (Text rest = text; rest.length > 0 && unicode_is_space(utf8_next(&rest));) {
        text = rest;
    }
    while (text.length > 0) {
        size_t start = text.length - 1;
        while (start > 0 && text.length - start < UTF8_MAX_BYTES &&
               utf8_is_continuation(text.chars[start])) {
            start--;
        }
        Text last = text_after(text, start);
        if (!unicode_is_space(utf8_next(&last)) || last.length > 0) {
            break;
        }
        text.length = start;
    }
    return text;
}

Text text_next_line(Text *rest) {
    const char *end = rest->length > 0 ? memchr(rest->chars, '\n', rest->length) : NULL;
    const Text line = end != NULL ? text_between(rest->chars, end) : *rest;
    *rest = text_after(*rest, line.length + (end != NULL ? 1 : 0));
    return line;
}

size_t text_read(Text *rest, char *bytes, size_t capacity) {
    const size_t count = rest->length < capacity ? rest->length : capacity;
    if (count > 0) {
        memcpy(bytes, rest->chars, count);
    }
    *rest = text_after(*rest, count);
    return count;
}

size_t text_count_characters(Text text) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++) {
        count += utf8_is_continuation(text.chars[i]) ? 0 : 1;
    }
    return count;
}

char *text_copy(Arena *arena, Text text) {
    char *copy = ARENA_NEW(arena, char, text.length + 1);
    if (text.length > 0) {
        memcpy(copy, text.chars, text.length);
    }
    return copy;
}

size_t show_character(Text *text, char out[SHOWN_CHARACTER_SIZE]) {
    const uint8_t first = (uint8_t)text->chars[0];
    const uint32_t character = utf8_next(text);
    if (character == '\n' || character == '\t') {
        out[0] = '\\';
        out[1] = character == '\n' ? 'n' : 't';
        return 2;
    }
    if (character == UNICODE_INVALID || character < ' ' || character == 0x7F) {
        return (size_t)snprintf(out, SHOWN_CHARACTER_SIZE, "\\x%02X", first);
    }
    if (unicode_is_invisible(character)) {
        return (size_t)snprintf(out, SHOWN_CHARACTER_SIZE, "\\u%04" PRIX32, character);
    }
    return utf8_encode(character, out);
}

Phrase shown(Text text) {
    Phrase phrase = {""};
    size_t length = 0;
    while (text.length > 0 && length < MAX_SHOWN_BYTES) {
        length += show_character(&text, phrase.chars + length);
    }
    if (text.length > 0) {
        memcpy(phrase.chars + length, "...", sizeof "...");
    }
    return phrase;
}
