#include "dialects/resolution/words.h"

#include "core/compile/compiler.h"
#include "core/text/suggest.h"
#include "core/text/unicode.h"
#include "dialects/resolution/bytecode.h"

typedef struct {
    const char *name;
    Role role;
    uint16_t value;
    /* For `polyasm help`. Plain number words have neither. */
    const char *form;
    const char *summary;
} Word;

static const Syntax syntax = {.is_prose = true, .strings = STRINGS_TITLE};

/* Where the number words of each role start in the table. */
enum { FIRST_TENS = 20, FIRST_THOUSANDS = 28 };

/* The words from here on have help. */
enum { FIRST_DESCRIBED = 35 };

static const Word words[] = {
    {"zero", ROLE_UNITS, .value = 0},
    {"one", ROLE_UNITS, .value = 1},
    {"two", ROLE_UNITS, .value = 2},
    {"three", ROLE_UNITS, .value = 3},
    {"four", ROLE_UNITS, .value = 4},
    {"five", ROLE_UNITS, .value = 5},
    {"six", ROLE_UNITS, .value = 6},
    {"seven", ROLE_UNITS, .value = 7},
    {"eight", ROLE_UNITS, .value = 8},
    {"nine", ROLE_UNITS, .value = 9},
    {"ten", ROLE_UNITS, .value = 10},
    {"eleven", ROLE_UNITS, .value = 11},
    {"twelve", ROLE_UNITS, .value = 12},
    {"thirteen", ROLE_UNITS, .value = 13},
    {"fourteen", ROLE_UNITS, .value = 14},
    {"fifteen", ROLE_UNITS, .value = 15},
    {"sixteen", ROLE_UNITS, .value = 16},
    {"seventeen", ROLE_UNITS, .value = 17},
    {"eighteen", ROLE_UNITS, .value = 18},
    {"nineteen", ROLE_UNITS, .value = 19},
    {"twenty", ROLE_TENS, .value = 20},
    {"thirty", ROLE_TENS, .value = 30},
    {"forty", ROLE_TENS, .value = 40},
    {"fifty", ROLE_TENS, .value = 50},
    {"sixty", ROLE_TENS, .value = 60},
    {"seventy", ROLE_TENS, .value = 70},
    {"eighty", ROLE_TENS, .value = 80},
    {"ninety", ROLE_TENS, .value = 90},
    {"thousand", ROLE_THOUSANDS, .value = 1},
    {"million", ROLE_THOUSANDS, .value = 2},
    {"billion", ROLE_THOUSANDS, .value = 3},
    {"trillion", ROLE_THOUSANDS, .value = 4},
    {"quadrillion", ROLE_THOUSANDS, .value = 5},
    {"quintillion", ROLE_THOUSANDS, .value = 6},
    {"hundred", ROLE_HUNDRED, .value = 0},
    {"negative", ROLE_NEGATIVE, 0, "negative ten (-10)", "Starts an integer below zero."},
    {"whereas", ROLE_WHEREAS, 0, "WHEREAS ...", "Starts a clause that may declare a variable."},
    {"resolved", ROLE_RESOLVED, 0, "RESOLVED ...", "Starts a clause that may hold a statement."},
    {"hereinafter", ROLE_HEREINAFTER, 0, "hereinafter Name VALUE",
     "Declares a variable, in a Whereas clause."},
    {"publish", ROLE_PUBLISH, 0, "publish VALUE", "Prints the value on a line."},
    {"if", ROLE_IF, 0, "if VALUE equals VALUE STATEMENT",
     "Runs the statement only if the relation holds."},
    {"assume", ROLE_ASSUME, 0, "Name assume VALUE", "Gives the variable a new value."},
    {"equals", ROLE_RELATION, OP_EQUALS, "if A equals B",
     "Holds for two equal integers, or strings."},
    {"exceeds", ROLE_RELATION, OP_EXCEEDS, "if A exceeds B",
     "Holds if the integer A is greater than B."},
    {"less", ROLE_LESS, 0, "A less B", "A - B."},
    {"squared", ROLE_POWER, 2, "A squared", "A * A."},
    {"cubed", ROLE_POWER, 3, "A cubed", "A * A * A."},
    {"twice", ROLE_SCALE, 2, "twice A", "2 * A."},
    {"thrice", ROLE_SCALE, 3, "thrice A", "3 * A."},
    {"sum", ROLE_BINARY, OP_SUM, "the sum of A and B", "A + B."},
    {"product", ROLE_BINARY, OP_PRODUCT, "the product of A and B", "A * B."},
    {"quotient", ROLE_BINARY, OP_QUOTIENT, "the quotient of A by B", "A / B, toward zero."},
    {"remainder", ROLE_BINARY, OP_REMAINDER, "the remainder of A by B",
     "What A / B leaves, with the sign of A."},
};

const char *word_for(Role role, uint64_t value) {
    if (role == ROLE_TENS) {
        return words[FIRST_TENS + value / 10 - 2].name;
    }
    return words[role == ROLE_THOUSANDS ? FIRST_THOUSANDS + value - 1 : value].name;
}

bool is_nearly_number_word(Text word) {
    Suggestion suggestion = suggestion_start(word);
    for (size_t i = 0; words[i].role >= ROLE_NEGATIVE; i++) {
        suggestion_offer(&suggestion, text_of(words[i].name));
    }
    return suggestion.best.length > 0;
}

bool resolution_entry(size_t number, Entry *entry, Phrase *form) {
    if (number >= COUNT_OF(words) - FIRST_DESCRIBED) {
        return false;
    }
    const Word *word = &words[FIRST_DESCRIBED + number];
    *entry = (Entry){word->name, word->summary, NULL};
    if (form != NULL) {
        *form = phrase_format("%s", word->form);
    }
    return true;
}

/* As commentary, a keyword with a look-alike letter in it would be dropped without a sign. */
static const Word *find_disguised(const Reader *reader, Token token) {
    const Word *word = keywords_find(&reader->keywords, text_of(lookalike_fold(token.text).chars));
    if (word != NULL && reader->lexer.compiler != NULL) {
        compiler_error(reader->lexer.compiler, token.span, "'%s' is not the word '%s'%s",
                       shown(token.text).chars, word->name, lookalike_hint(token.text).chars);
        compiler_offer_plain_letters(reader->lexer.compiler, token.span);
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
