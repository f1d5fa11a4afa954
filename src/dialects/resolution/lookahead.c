#include "dialects/resolution/lookahead.h"

#include "core/text/words.h"

enum { MAX_FILLERS = 5, MAX_NUMBER_WORDS = 64, MAX_PREFIXES = 3 };

void lookahead_start(Lookahead *ahead, const Reader *reader, const Symbols *variables) {
    *ahead = (Lookahead){*reader, variables};
    ahead->reader.lexer.compiler = NULL;
}

bool lookahead_accept(Lookahead *ahead, const char *words) {
    const Token token = ahead->reader.lexer.token;
    const bool is_listed = token.kind != TOKEN_STRING && word_is_one_of(token.text, words);
    if (is_listed) {
        reader_advance(&ahead->reader);
    }
    return is_listed;
}

bool lookahead_at_pause(const Lookahead *ahead) {
    const Token token = ahead->reader.lexer.token;
    return !reader_in_clause(&ahead->reader) || token_is_word(token, "and") ||
           (token.kind == TOKEN_MARK && strchr(".,;:!?)", token.text.chars[0]) != NULL);
}

static Seen pass_number(Lookahead *ahead) {
    Reader *reader = &ahead->reader;
    for (size_t i = 0; i < MAX_NUMBER_WORDS && reader->role >= ROLE_NEGATIVE; i++) {
        reader_advance(reader);
        lookahead_accept(ahead, "-");
    }
    if (!lookahead_accept(ahead, "(")) {
        return lookahead_at_pause(ahead) ? SEEN_HALF_NUMBER : SEEN_NOTHING;
    }
    lookahead_accept(ahead, "-");
    if (reader->role != ROLE_NUMERAL) {
        return SEEN_NOTHING;
    }
    reader_advance(reader);
    lookahead_accept(ahead, ")");
    return SEEN_NUMBER;
}

static void pass_fillers(Lookahead *ahead, const char *fillers) {
    for (size_t i = 0; i < MAX_FILLERS && lookahead_accept(ahead, fillers); i++) {
    }
}

Seen lookahead_value(Lookahead *ahead, const char *fillers) {
    Reader *reader = &ahead->reader;
    pass_fillers(ahead, fillers);
    for (size_t i = 0;
         i < MAX_PREFIXES && (reader->role == ROLE_SCALE || reader->role == ROLE_BINARY); i++) {
        reader_advance(reader);
        pass_fillers(ahead, "the of");
    }
    if (reader->role >= ROLE_NEGATIVE) {
        return pass_number(ahead);
    }
    Seen seen = SEEN_NOTHING;
    if (reader->role == ROLE_IDENTIFIER &&
        symbols_find(ahead->variables, reader->lexer.token.text) != NO_SYMBOL) {
        seen = SEEN_VARIABLE;
    } else if (reader->role == ROLE_STRING || reader->role == ROLE_NUMERAL) {
        seen = reader->role == ROLE_STRING ? SEEN_STRING : SEEN_HALF_NUMBER;
    }
    if (seen != SEEN_NOTHING) {
        reader_advance(reader);
    }
    return seen;
}
