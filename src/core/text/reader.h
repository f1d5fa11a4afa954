/* Bytes that come from outside, such as those of standard input. */
#ifndef CORE_TEXT_READER_H
#define CORE_TEXT_READER_H

#include "core/text/text.h"

typedef struct {
    void *context;
    /* Waits for the first byte only. Returns 0 at the end, or if interrupted. */
    size_t (*read)(void *context, char *bytes, size_t capacity);
} ByteReader;

/* Reads into `chars` up to and with the next line end, and takes no byte beyond that. The result is
 * empty at the end. It lacks the line end if `capacity` is reached first, or the input stops. */
Text reader_line(ByteReader reader, char *chars, size_t capacity);

static inline bool is_whole_line(Text line) {
    return line.length > 0 && line.chars[line.length - 1] == '\n';
}

#endif
