/* From the bytes of a file, however it was saved, to UTF-8 with LF line ends; and back. */
#ifndef CORE_TEXT_ENCODING_H
#define CORE_TEXT_ENCODING_H

#include "core/text/buffer.h"

typedef enum {
    ENCODING_UNKNOWN,
    ENCODING_UTF8,
    ENCODING_UTF16LE,
    ENCODING_UTF16BE,
    ENCODING_CP1251,
    ENCODING_CP866,
    ENCODING_CP1252,
} Encoding;

#define ENCODING_NAMES "utf-8, utf-16le, utf-16be, cp1251, cp866 or cp1252"

/* DOS ends a text with it. */
enum { CONTROL_Z = 0x1A };

typedef struct {
    Text text; /* Terminated, with no other NUL; a block of the arena that can be released. */
    Encoding encoding;
    bool guessed;        /* Nothing said which encoding it is in, and it is not UTF-8. */
    bool malformed;      /* `text` ends where the bytes stop being in `encoding`. */
    const char *refusal; /* What the file is if it is no text, such as "a binary file". */
} Decoded;

/* ENCODING_UNKNOWN if `name` is none of ENCODING_NAMES. */
Encoding encoding_named(const char *name);
const char *encoding_name(Encoding encoding);

/* What a byte-order mark at the start of `bytes`, or the zero bytes of UTF-16, give away. */
Encoding encoding_sniff(Text bytes, size_t *mark_length);

/* A byte-order mark decides, else `requested`, else the content, else `fallback`. */
Decoded encoding_decode(Arena *arena, Text bytes, Encoding requested, Encoding fallback);

/* Cuts one character off `*bytes`, which must not be empty. It may be UNICODE_INVALID. */
uint32_t encoding_next(Encoding encoding, Text *bytes);

/* Adds UTF-8 `text` to `out` in `encoding`. Returns false at a character that it lacks. */
bool encoding_encode(Encoding encoding, Text text, Buffer *out);

/* The byte order mark. */
#define UTF8_MARK "\xEF\xBB\xBF"

static inline Text without_utf8_mark(Text text) {
    return text_after(text, text_starts_with(text, UTF8_MARK) ? strlen(UTF8_MARK) : 0);
}

#endif
