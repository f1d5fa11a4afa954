#include "core/text/phrase.h"

#include <inttypes.h>

#include "core/text/unicode.h"

enum { MAX_SHOWN_BYTES = 120 };

void format_within(char *room, size_t size, const char *format, va_list arguments) {
    if ((size_t)vsnprintf(room, size, format, arguments) >= size) {
        size_t end = size - sizeof "...";
        while (end > 0 && utf8_is_continuation(room[end])) {
            end--;
        }
        memcpy(room + end, "...", sizeof "...");
    }
}

Phrase phrase_format(const char *format, ...) {
    Phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    format_within(phrase.chars, sizeof phrase.chars, format, arguments);
    va_end(arguments);
    return phrase;
}

Phrase counted(uint64_t count, const char *noun) {
    return phrase_format("%" PRIu64 " %s%s", count, noun, count == 1 ? "" : "s");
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
