#include "core/text/markup.h"

#include <inttypes.h>

#include "core/text/number_read.h"
#include "core/text/phrase.h"
#include "core/text/unicode.h"

void markup_add_xml(Buffer *buffer, Text text) {
    static const char *const entities[] = {['\t'] = "&#9;", ['\n'] = "&#10;", ['"'] = "&quot;",
                                           ['&'] = "&amp;", ['<'] = "&lt;",   ['>'] = "&gt;"};
    while (text.length > 0) {
        const uint8_t first = (uint8_t)text.chars[0];
        char bytes[SHOWN_CHARACTER_SIZE];
        const size_t length = show_character(&text, bytes);
        const bool has_entity = first < COUNT_OF(entities) && entities[first] != NULL;
        buffer_add(buffer, has_entity ? text_of(entities[first]) : (Text){bytes, length});
    }
}

uint32_t markup_entity(Text name) {
    static const char *const names[] = {"amp", "lt", "gt", "quot", "apos"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (text_equals(name, text_of(names[i]))) {
            return (uint32_t) "&<>\"'"[i];
        }
    }
    const bool is_hex = text_starts_with(name, "#x");
    uint64_t number = 0;
    return text_starts_with(name, "#") &&
                   number_read_digits(text_after(name, is_hex ? 2 : 1), is_hex ? 16 : 10,
                                      &number) == NUMBER_OK &&
                   number < UNICODE_INVALID
               ? (uint32_t)number
               : UNICODE_INVALID;
}

bool markup_read_xml(Buffer *buffer, Text content) {
    while (content.length > 0) {
        const char *end = text_end(content);
        const Text plain = text_next_field(&content, '&');
        buffer_add(buffer, plain);
        if (text_contains(plain, text_of("<"))) {
            return false;
        }
        if (text_end(plain) != end) {
            const uint32_t character = markup_entity(text_next_field(&content, ';'));
            if (character == UNICODE_INVALID) {
                return false;
            }
            buffer_add_character(buffer, character);
        }
    }
    return true;
}

static bool is_plain_in_json(char c) {
    return c >= ' ' && c <= '~' && c != '"' && c != '\\';
}

void markup_add_json(Buffer *buffer, Text text) {
    size_t plain = 0;
    while (plain < text.length && is_plain_in_json(text.chars[plain])) {
        plain++;
    }
    buffer_add_char(buffer, '"');
    buffer_add(buffer, (Text){text.chars, plain});
    text = text_after(text, plain);
    while (text.length > 0) {
        const char *start = text.chars;
        const uint32_t character = utf8_next(&text);
        if (character == '"' || character == '\\') {
            buffer_format(buffer, "\\%c", *start);
        } else if (character < ' ' || character == UNICODE_INVALID ||
                   unicode_is_invisible(character)) {
            buffer_format(buffer, "\\u%04" PRIx32,
                          character == UNICODE_INVALID ? 0xFFFD : character);
        } else {
            buffer_add(buffer, text_between(start, text.chars));
        }
    }
    buffer_add_char(buffer, '"');
}

void markup_add_csv(Buffer *buffer, Text text) {
    const Text trimmed = text_trim(text);
    const bool is_formula = (trimmed.length > 0 && strchr("=+-@", trimmed.chars[0]) != NULL) ||
                            text_starts_with(text, "\t") || text_starts_with(text, "\r");
    /* Some spreadsheets part fields at a semicolon or a tab. */
    bool needs_quotes = false;
    for (size_t i = 0; i < text.length; i++) {
        needs_quotes = needs_quotes || strchr(",;\t\"\r\n", text.chars[i]) != NULL;
    }
    buffer_add_string(buffer, needs_quotes ? "\"" : "");
    buffer_add_string(buffer, is_formula ? "'" : "");
    while (text.length > 0) {
        const uint32_t character = utf8_next(&text);
        buffer_add_string(buffer, character == '"' ? "\"" : "");
        buffer_add_character(buffer, character == UNICODE_INVALID ? 0xFFFD : character);
    }
    buffer_add_string(buffer, needs_quotes ? "\"" : "");
}
