/* Text that is built piece by piece, in an arena. */
#ifndef CORE_TEXT_BUFFER_H
#define CORE_TEXT_BUFFER_H

#include <stdarg.h>

#include "core/base/array.h"
#include "core/base/extensions.h"
#include "core/text/text.h"

/* Start with `{.arena = arena}`. */
typedef struct {
    Arena *arena;
    ARRAY(char) bytes;
} Buffer;

void buffer_add(Buffer *buffer, Text text);
void buffer_add_string(Buffer *buffer, const char *string);
void buffer_add_char(Buffer *buffer, char c);
void buffer_add_character(Buffer *buffer, uint32_t character); /* As UTF-8. */
void buffer_repeat(Buffer *buffer, char c, size_t count);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_format_list(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Adds all of `text`, with its control characters but the tab escaped. */
void buffer_add_escaped(Buffer *buffer, Text text);

/* Adds spaces until the bytes from `start` on make `width` characters. */
void buffer_pad(Buffer *buffer, size_t start, size_t width);

/* The content, terminated. Like `buffer_text`, it is good until the buffer next grows. */
const char *buffer_string(Buffer *buffer);

static inline Text buffer_text(const Buffer *buffer) {
    return (Text){buffer->bytes.items, buffer->bytes.count};
}

static inline size_t buffer_length(const Buffer *buffer) {
    return buffer->bytes.count;
}

static inline void buffer_clear(Buffer *buffer) {
    buffer->bytes.count = 0;
}

/* Gives the memory back ahead of the arena's end, and leaves the buffer empty. */
void buffer_release(Buffer *buffer);

#endif
