#include "core/text/buffer.h"

#include "core/text/phrase.h"
#include "core/text/unicode.h"

void buffer_add(Buffer *buffer, Text text) {
    if (text.length > 0) {
        ARRAY_RESERVE(buffer->arena, buffer->bytes, text.length);
        memcpy(buffer->bytes.items + buffer->bytes.count, text.chars, text.length);
        buffer->bytes.count += (uint32_t)text.length;
    }
}

void buffer_add_string(Buffer *buffer, const char *string) {
    buffer_add(buffer, text_of(string));
}

void buffer_add_char(Buffer *buffer, char c) {
    ARRAY_PUSH(buffer->arena, buffer->bytes, c);
}

void buffer_add_character(Buffer *buffer, uint32_t character) {
    char bytes[UTF8_MAX_BYTES];
    buffer_add(buffer, (Text){bytes, utf8_encode(character, bytes)});
}

void buffer_repeat(Buffer *buffer, char c, size_t count) {
    for (size_t i = 0; i < count; i++) {
        buffer_add_char(buffer, c);
    }
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(buffer, format, arguments);
    va_end(arguments);
}

void buffer_format_list(Buffer *buffer, const char *format, va_list arguments) {
    char small[256];
    va_list copy;
    va_copy(copy, arguments);
    const int length = vsnprintf(small, sizeof small, format, copy);
    va_end(copy);
    const size_t size = length > 0 ? (size_t)length : 0;
    if (size < sizeof small) {
        buffer_add(buffer, (Text){small, size});
        return;
    }
    ARRAY_RESERVE(buffer->arena, buffer->bytes, size + 1);
    (void)vsnprintf(buffer->bytes.items + buffer->bytes.count, size + 1, format, arguments);
    buffer->bytes.count += (uint32_t)size;
}

void buffer_add_escaped(Buffer *buffer, Text text) {
    while (text.length > 0) {
        char escaped[SHOWN_CHARACTER_SIZE];
        const bool tab = text.chars[0] == '\t';
        const size_t length = show_character(&text, escaped);
        buffer_add(buffer, tab ? text_of("\t") : (Text){escaped, length});
    }
}

void buffer_pad(Buffer *buffer, size_t start, size_t width) {
    const size_t used = text_count_characters(text_after(buffer_text(buffer), start));
    buffer_repeat(buffer, ' ', width > used ? width - used : 0);
}

const char *buffer_string(Buffer *buffer) {
    buffer_add_char(buffer, '\0');
    buffer->bytes.count--;
    return buffer->bytes.items;
}

void buffer_release(Buffer *buffer) {
    arena_release(buffer->arena, buffer->bytes.items);
    *buffer = (Buffer){.arena = buffer->arena};
}
