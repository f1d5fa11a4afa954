/* The decoded files of a program, and places in them. */
#ifndef CORE_SOURCE_H
#define CORE_SOURCE_H

#include "core/text/encoding.h"

/* The files of a program share one range of offsets, so a span also tells its file. */
typedef struct {
    uint32_t start;
    uint32_t length;
} Span;

/* No place at all: a diagnostic there is about the main file as a whole. */
#define NO_SPAN ((Span){UINT32_MAX, 0})

/* Text to put in the place of other text. */
typedef struct {
    Span span;
    Text text;
} Replacement;

#define NO_REPLACEMENT ((Replacement){NO_SPAN, {NULL, 0}})

typedef struct {
    const char *name;
    Text text;     /* UTF-8 with LF line ends, terminated, with no other NUL. */
    uint32_t base; /* The offset of its first byte. */
    Encoding encoding;
    bool guessed;
    const uint32_t *lines_before; /* How many line ends precede each block of the text. */
} Source;

typedef ARRAY(const Source *) Sources;

const Source *sources_add(Sources *sources, Arena *arena, const char *name, const Decoded *decoded);

/* The file that holds `span`. */
const Source *sources_find(const Sources *sources, Span span);

/* From 1. Takes constant time. */
uint32_t source_line_number(const Source *source, Span span);

/* The whole line on which `span` starts, without its line end. */
Text source_line(const Source *source, Span span);

/* A word of the instruction at `span`, from 0 for its mnemonic. */
Text source_word(const Source *source, Span span, uint32_t number);

static inline Text source_text(const Source *source, Span span) {
    return (Text){source->text.chars + (span.start - source->base), span.length};
}

/* `part` must lie within the source's text. */
static inline Span source_span(const Source *source, Text part) {
    return (Span){source->base + (uint32_t)(part.chars - source->text.chars),
                  (uint32_t)part.length};
}

/* From the start of `first` to the end of `last`. */
static inline Span span_join(Span first, Span last) {
    return (Span){first.start, last.start + last.length - first.start};
}

static inline bool span_touches(Span first, Span next) {
    return first.start + first.length == next.start;
}

#endif
