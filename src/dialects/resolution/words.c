#include "dialects/resolution/words.h"

#include "core/compile/compiler.h"
#include "core/text/unicode.h"
#include "dialects/resolution/bytecode.h"

typedef struct {
    const char *name;
    Role role;
    uint16_t value;
} Word;

static const Syntax syntax = {.is_prose = true, .strings = STRINGS_TITLE};

/* Where the number words of each role start in the table. */
enum { FIRST_TENS = 20, FIRST_THOUSANDS = 28 };

static const Word words[] = {
    {"zero", ROLE_UNITS, 0},
    {"one", ROLE_UNITS, 1},
    {"two", ROLE_UNITS, 2},
    {"three", ROLE_UNITS, 3},
    {"four", ROLE_UNITS, 4},
    {"five", ROLE_UNITS, 5},
    {"six", ROLE_UNITS, 6},
    {"seven", ROLE_UNITS, 7},
    {"eight", ROLE_UNITS, 8},
    {"nine", ROLE_UNITS, 9},
    {"ten", ROLE_UNITS, 10},
    {"eleven", ROLE_UNITS, 11},
    {"twelve", ROLE_UNITS, 12},
    {"thirteen", ROLE_UNITS, 13},
    {"fourteen", ROLE_UNITS, 14},
    {"fifteen", ROLE_UNITS, 15},
    {"sixteen", ROLE_UNITS, 16},
    {"seventeen", ROLE_UNITS, 17},
    {"eighteen", ROLE_UNITS, 18},
    {"nineteen", ROLE_UNITS, 19},
    {"twenty", ROLE_TENS, 20},
    {"thirty", ROLE_TENS, 30},
    {"forty", ROLE_TENS, 40},
    {"fifty", ROLE_TENS, 50},
    {"sixty", ROLE_TENS, 60},
    {"seventy", ROLE_TENS, 70},
    {"eighty", ROLE_TENS, 80},
    {"ninety", ROLE_TENS, 90},
    {"thousand", ROLE_THOUSANDS, 1},
    {"million", ROLE_THOUSANDS, 2},
    {"billion", ROLE_THOUSANDS, 3},
    {"trillion", ROLE_THOUSANDS, 4},
    {"quadrillion", ROLE_THOUSANDS, 5},
    {"quintillion", ROLE_THOUSANDS, 6},
    {"hundred", ROLE_HUNDRED, 0},
    {"negative", ROLE_NEGATIVE, 0},
    {"whereas", ROLE_WHEREAS, 0},
    {"resolved", ROLE_RESOLVED, 0},
    {"hereinafter", ROLE_HEREINAFTER, 0},
    {"publish", ROLE_PUBLISH, 0},
    {"if", ROLE_IF, 0},
    {"assume", ROLE_ASSUME, 0},
    {"equals", ROLE_RELATION, OP_EQUALS},
    {"exceeds", ROLE_RELATION, OP_EXCEEDS},
    {"less", ROLE_LESS, 0},
    {"squared", ROLE_POWER, 2},
    {"cubed", ROLE_POWER, 3},
    {"twice", ROLE_SCALE, 2},
    {"thrice", ROLE_SCALE, 3},
    {"sum", ROLE_BINARY, OP_SUM},
    {"product", ROLE_BINARY, OP_PRODUCT},
    {"quotient", ROLE_BINARY, OP_QUOTIENT},
    {"remainder", ROLE_BINARY, OP_REMAINDER},
};

const char *word_for(Role role, uint64_t value) {
    if (role == ROLE_TENS) {
        return words[FIRST_TENS + value / 10 - 2].name;
    }
    return words[role == ROLE_THOUSANDS ? FIRST_THOUSANDS + value - 1 : value].name;
}

/* As commentary, a keyword with a look-alike letter in it would be dropped without a sign. */
static const Word *find_disguised(const Reader *reader, Token token) {
    const Word *word = keywords_find(&reader->keywords, text_of(lookalike_fold(token.text).chars));
    if (word != NULL && reader->lexer.compiler != NULL) {
        compiler_error(reader->lexer.compiler, token.span, "'%s' is not the word '%s'%s",
                       shown(token.text).chars, word->name, lookalike_hint(token.text).chars);
    }
    return word;
}

static void classify_word(Reader *reader) {
    Text text = reader->lexer.token.text;
    const Word *word = keywords_find(&reader->keywords, text);
    if (word == NULL && !text_is_ascii(text)) {
        word = find_disguised(reader, reader->lexer.token);
    }
    if (word != NULL) {
        reader->role = word->role;
        reader->value = word->value;
    } else {
        const bool is_small = text.chars[0] >= 'a' && text.chars[0] <= 'z';
        reader->role =
            !is_small && unicode_is_capital(utf8_next(&text)) ? ROLE_IDENTIFIER : ROLE_COMMENTARY;
    }
}

/* A terminal's colour code, for one, would join the next word and make it commentary. */
static void refuse_control_character(const Lexer *lexer) {
    const Token token = lexer->token;
    if (token.kind == TOKEN_MARK && (uint8_t)token.text.chars[0] < ' ' &&
        lexer->strings != STRINGS_TITLE && lexer->compiler != NULL) {
        compiler_error(lexer->compiler, token.span,
                       "the control character '%s' has no place in a clause",
                       shown(token.text).chars);
    }
}

static void classify(Reader *reader) {
    static const Role by_kind[] = {[TOKEN_END] = ROLE_END,
                                   [TOKEN_NUMERAL] = ROLE_NUMERAL,
                                   [TOKEN_MARK] = ROLE_COMMENTARY,
                                   [TOKEN_STRING] = ROLE_STRING};
    Lexer *lexer = &reader->lexer;
    if (lexer->token.kind == TOKEN_WORD) {
        classify_word(reader);
        if (!reader_in_clause(reader)) {
            lexer->strings = STRINGS_PROSE;
        }
    } else if (lexer->token.kind != TOKEN_UNCLOSED) {
        refuse_control_character(lexer);
        reader->role = by_kind[lexer->token.kind];
    } else if (lexer->compiler != NULL) {
        /* The string has swallowed the rest, and any other error would follow from that. */
        escape_throw(&lexer->compiler->escape, POLYASM_REJECTED);
    } else {
        reader->role = ROLE_END;
    }
}

void reader_start(Reader *reader, Compiler *compiler, const Source *source) {
    KEYWORDS_INIT(&reader->keywords, words);
    lexer_start(&reader->lexer, compiler, source, &syntax);
    reader->previous = (Span){source->base, 0};
    classify(reader);
}

void reader_advance(Reader *reader) {
    reader->previous = reader->lexer.token.span;
    lexer_advance(&reader->lexer);
    classify(reader);
}
