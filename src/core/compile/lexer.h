/* The one lexer. A dialect configures it with a `Syntax`, and gives meaning to its words. */
#ifndef CORE_COMPILE_LEXER_H
#define CORE_COMPILE_LEXER_H

#include "core/dialect.h"

typedef enum {
    STRINGS_NONE,
    STRINGS_SHORT,   /* To the next double quote on the line. */
    STRINGS_TO_LAST, /* To the first double quote that only blanks or a comment follow. */
    STRINGS_PROSE,   /* Straight or typographic quotes, over any number of lines. */
    STRINGS_TITLE,   /* As in prose, but a quote that its line does not close is a mere mark. */
} StringRule;

typedef struct {
    const char *comments[3]; /* Each starts a comment that runs to the end of the line. */
    bool refuses_comments;   /* A comment is skipped all the same, after an error. */
    bool has_lines;          /* Line ends are tokens. */
    /* In prose a word is a run of letters, digits make numerals, and all else is a mark.
     * Otherwise a word is a run of anything but blanks and `marks`. */
    bool is_prose;
    const char *marks;
    char joiner; /* A mark that stays within a word where it is doubled. */
    StringRule strings;
} Syntax;

typedef enum {
    TOKEN_END,
    TOKEN_LINE_END,
    TOKEN_WORD,
    TOKEN_NUMERAL,
    TOKEN_MARK,
    TOKEN_STRING,
    TOKEN_UNCLOSED, /* A string without its end, which the lexer has reported. */
} TokenKind;

typedef struct {
    TokenKind kind;
    Span span;
    Text text; /* A string's is without its quotes. */
} Token;

typedef struct {
    Token token;        /* The current one. */
    StringRule strings; /* May be changed between tokens. */
    Compiler *compiler; /* NULL: nothing is reported. */
    const Source *source;
    const Syntax *syntax;
    const char *next;
    const char *no_quote_before; /* Spares a title's lone quotes from searching again. */
    uint8_t classes[256];
} Lexer;

/* Reads the first token, after a `#!` line if there is one. */
void lexer_start(Lexer *lexer, Compiler *compiler, const Source *source, const Syntax *syntax);

void lexer_advance(Lexer *lexer);

/* Returns the current token and reads the next. */
static inline Token lexer_take(Lexer *lexer) {
    const Token token = lexer->token;
    lexer_advance(lexer);
    return token;
}

/* Goes on to the end of the line, which becomes the current token, without looking at the rest. */
void lexer_skip_line(Lexer *lexer);

/* Goes on to the first token of the next line that has one. Returns false at the end. */
bool lexer_next_line(Lexer *lexer);

/* The share of lines, from 0 to 100, that `fits` accepts, among the first few hundred that are
 * not empty. It gets the lexer at a line's first token and may take more. */
uint32_t lexer_survey(const Source *source, const Syntax *syntax,
                      bool (*fits)(Lexer *lexer, void *context), void *context);

static inline bool lexer_at_line_end(const Lexer *lexer) {
    return lexer->token.kind <= TOKEN_LINE_END;
}

static inline bool token_is_mark(Token token, char mark) {
    return token.kind == TOKEN_MARK && token.text.chars[0] == mark;
}

static inline bool token_is_word(Token token, const char *keyword) {
    return token.kind == TOKEN_WORD && text_is(token.text, keyword);
}

/* Takes the current token if it is `mark`. */
static inline bool lexer_accept(Lexer *lexer, char mark) {
    const bool found = token_is_mark(lexer->token, mark);
    if (found) {
        lexer_advance(lexer);
    }
    return found;
}

#endif
