#include "core/text/phrase.h"

#include <inttypes.h>
#include <stdarg.h>

#include "core/text/unicode.h"

enum { MAX_SHOWN_BYTES = 120 };

Phrase phrase_format(const char *format, ...) {
    Phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(phrase.chars, sizeof phrase.chars, format, arguments);
    va_end(arguments);
    return phrase;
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
