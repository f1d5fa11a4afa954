/* The words that have a role in a resolution, and the reader that gives each token its role. */
#ifndef RESOLUTION_WORDS_H
#define RESOLUTION_WORDS_H

#include "core/compile/lexer.h"
#include "core/text/keywords.h"

typedef enum {
    /* These three end a clause. */
    ROLE_END,
    ROLE_WHEREAS,
    ROLE_RESOLVED,

    ROLE_COMMENTARY,
    ROLE_HEREINAFTER,
    ROLE_PUBLISH,
    ROLE_IF,
    ROLE_ASSUME,
    ROLE_RELATION, /* value: the opcode */
    ROLE_LESS,
    ROLE_POWER, /* value: the exponent */

    /* All from here on start an operand. */
    ROLE_SCALE,  /* value: the factor */
    ROLE_BINARY, /* value: the opcode */
    ROLE_IDENTIFIER,
    ROLE_STRING,
    ROLE_NUMERAL,
    /* All from here on are number words. */
    ROLE_NEGATIVE,
    ROLE_UNITS, /* value: 0 to 19 */
    ROLE_TENS,  /* value: 20 to 90 */
    ROLE_HUNDRED,
    ROLE_THOUSANDS, /* value: the power of 1,000 */
} Role;

typedef struct {
    Lexer lexer;
    Keywords keywords;
    Role role; /* Of the lexer's current token. */
    uint16_t value;
    Span previous; /* Of the token before it. */
} Reader;

/* Starts in the title. `compiler` may be NULL, for no reports. */
void reader_start(Reader *reader, Compiler *compiler, const Source *source);

/* Moves on by one token. */
void reader_advance(Reader *reader);

static inline bool reader_in_clause(const Reader *reader) {
    return reader->role > ROLE_RESOLVED;
}

static inline bool reader_starts_line(const Reader *reader) {
    const Span gap = {reader->previous.start + reader->previous.length, 0};
    const char *after_previous = source_text(reader->lexer.source, gap).chars;
    return reader->previous.length == 0 ||
           memchr(after_previous, '\n', reader->lexer.token.span.start - gap.start) != NULL;
}

static inline Text reader_previous_text(const Reader *reader) {
    return source_text(reader->lexer.source, reader->previous);
}

/* The number word of this role and value. */
const char *word_for(Role role, uint64_t value);

bool is_nearly_number_word(Text word);

bool resolution_entry(size_t number, Entry *entry, Phrase *form);

#endif
