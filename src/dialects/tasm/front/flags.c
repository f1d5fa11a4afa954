#include "dialects/tasm/front/flags.h"

#include <math.h>

#include "dialects/tasm/front/values.h"
#include "dialects/tasm/model/warnings.h"

typedef enum {
    TAKES_NUMBER,
    TAKES_INT,
    TAKES_TRUTH,
    TAKES_OPERATOR,
    TAKES_MODE,
    TAKES_PAIRS
} Takes;

typedef struct {
    const char *name;
    Takes takes;
} FlagRow;

static const FlagRow rows[FLAG_COUNT] = {
    [FLAG_ITEMMOD] = {"itemmod", TAKES_NUMBER},  [FLAG_DIVMOD] = {"divmod", TAKES_TRUTH},
    [FLAG_OP] = {"op", TAKES_OPERATOR},          [FLAG_ITER] = {"iter", TAKES_OPERATOR},
    [FLAG_RESMODE] = {"resmode", TAKES_MODE},    [FLAG_FINMODE] = {"finmode", TAKES_MODE},
    [FLAG_LMOD] = {"lmod", TAKES_NUMBER},        [FLAG_LMODOP] = {"lmodop", TAKES_OPERATOR},
    [FLAG_LMODE] = {"lmode", TAKES_MODE},        [FLAG_RMOD] = {"rmod", TAKES_NUMBER},
    [FLAG_RMODOP] = {"rmodop", TAKES_OPERATOR},  [FLAG_RMODE] = {"rmode", TAKES_MODE},
    [FLAG_ORDERED] = {"ordered", TAKES_TRUTH},   [FLAG_DELAY] = {"delay", TAKES_NUMBER},
    [FLAG_REMAP] = {"remap", TAKES_PAIRS},       [FLAG_NOREMAP] = {"noremap", TAKES_TRUTH},
    [FLAG_LNOREMAP] = {"lnoremap", TAKES_TRUTH}, [FLAG_RNOREMAP] = {"rnoremap", TAKES_TRUTH},
    [FLAG_TMOD] = {"tmod", TAKES_NUMBER},        [FLAG_TSTOP] = {"tstop", TAKES_TRUTH},
    [FLAG_TPAUSED] = {"tpaused", TAKES_TRUTH},   [FLAG_NOVER] = {"nover", TAKES_TRUTH},
    [FLAG_EXTRA1] = {"extra1", TAKES_INT},       [FLAG_EXTRA2] = {"extra2", TAKES_INT},
};

void flags_index(Keywords *keywords) {
    KEYWORDS_INIT(keywords, rows);
}

Phrase flags_names(void) {
    Phrase names = {""};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        names = phrase_format("%s %s", names.chars, rows[i].name);
    }
    return names;
}

/* The word that an alias stands for, if `word` is one. */
static Text meaning_of(Parser *parser, Token word) {
    const Value value = value_of(parser, word);
    return value.is_alias ? value.text : word.text;
}

static bool read_truth(Text word, Flag *flag) {
    flag->truth = text_is(word, "true");
    return flag->truth || text_is(word, "false");
}

static bool read_operator(Text word, Flag *flag) {
    static const char signs[] = "+-*/";
    const char *sign = word.length == 1 ? strchr(signs, word.chars[0]) : NULL;
    flag->op = sign != NULL ? (uint8_t)(OPERATOR_ADD + (sign - signs)) : 0;
    return sign != NULL;
}

/* mode = ["round" | "floor" | "ceil" | "r" | "f" | "c"] ["+" | "-"] */
static bool read_mode(Text word, Flag *flag) {
    static const char *const names[][2] = {{"", ""}, {"round", "r"}, {"floor", "f"}, {"ceil", "c"}};
    const char last = (char)(word.length > 0 ? word.chars[word.length - 1] : '\0');
    flag->mode.sign = SIGN_KEEP;
    if (last == '+' || last == '-') {
        flag->mode.sign = last == '+' ? SIGN_POSITIVE : SIGN_NEGATIVE;
        word.length--;
    }
    for (size_t rounding = 0; rounding < COUNT_OF(names); rounding++) {
        if (text_is(word, names[rounding][0]) || text_is(word, names[rounding][1])) {
            flag->mode.rounding = (uint8_t)rounding;
            return true;
        }
    }
    return false;
}

static bool read_word(Takes takes, Text word, Flag *flag) {
    if (takes == TAKES_TRUTH) {
        return read_truth(word, flag);
    }
    return takes == TAKES_OPERATOR ? read_operator(word, flag) : read_mode(word, flag);
}

static bool parse_word(Parser *parser, const FlagRow *row, Token word, Flag *flag) {
    static const char *const wanted[] = {
        [TAKES_TRUTH] = "true or false",
        [TAKES_OPERATOR] = "+, -, * or /",
        [TAKES_MODE] = "round, floor or ceil, then perhaps + or -",
    };
    index_add(parser->compiler->index, word.span, HIGHLIGHT_REGISTER);
    if (read_word(row->takes, word.text, flag) ||
        read_word(row->takes, meaning_of(parser, word), flag)) {
        return true;
    }
    compiler_error(parser->compiler, word.span, "'%s' takes %s, not '%s'%s", row->name,
                   wanted[row->takes], shown(word.text).chars, lookalike_hint(word.text).chars);
    compiler_offer_plain_letters(parser->compiler, word.span);
    return false;
}

static bool parse_number(Parser *parser, const FlagRow *row, Flag *flag) {
    Value value;
    value_read(parser, NULL, &value);
    if (row->takes == TAKES_INT && !(value_is_int(&value) && fabs(value.number) <= INT32_MAX)) {
        value_mismatch(parser, &value, "an int of 32 bits", false);
        return false;
    }
    if (value.kind != VALUE_NUMBER) {
        value_mismatch(parser, &value, "a number", false);
        return false;
    }
    flag->number = row->takes == TAKES_INT ? value.number : value_as_float(parser, &value);
    return true;
}

static bool fail_in_pairs(Parser *parser, Span brace, const char *wanted) {
    if (lexer_at_line_end(&parser->lexer)) {
        compiler_error(parser->compiler, brace, "this '{' is not closed on its line");
    } else {
        compiler_error(parser->compiler, parser->lexer.token.span,
                       "%s is needed here, as in remap: {c1 = c2, 3 = 4}", wanted);
    }
    return false;
}

static bool parse_side(Parser *parser, Span brace, uint32_t *reference, uint8_t *spelling) {
    if (parser->lexer.token.kind != TOKEN_WORD) {
        return fail_in_pairs(parser, brace, "an ID");
    }
    Value value;
    value_read(parser, NULL, &value);
    *spelling = SPELT_AS_ITEM;
    uint16_t block = 0;
    if (value.kind == VALUE_ITEM && item_has_id(value.item)) {
        *reference = value.item.id;
    } else if (value_as_block(&value, &block) == NUMBER_OK) {
        *reference = block;
    } else if (value_is_int(&value) && value.number >= 1 && value.number <= MAX_ID) {
        *reference = (uint32_t)value.number;
        *spelling = SPELT_AS_NUMBER;
    } else if (value.kind == VALUE_GROUP) {
        *reference = value.reference;
        *spelling = value.reference >= ROUTINE_REFERENCE ? SPELT_AS_ROUTINE : SPELT_AS_GROUP;
        return value_can_be_spawned(parser, &value);
    } else {
        value_mismatch(parser, &value,
                       "an ID from 1 to 9999, a counter, a timer, a block or a routine", false);
        return false;
    }
    return true;
}

/* pairs = "{" [side ("=" | ":") side {"," side ("=" | ":") side} [","]] "}" */
static bool parse_pairs(Parser *parser, Flag *flag) {
    Lexer *lexer = &parser->lexer;
    const Span brace = lexer->token.span;
    if (!lexer_accept(lexer, '{')) {
        return fail_in_pairs(parser, brace, "'{'");
    }
    flag->pairs.first = parser->pairs.count;
    while (!token_is_mark(lexer->token, '}')) {
        WrittenPair pair;
        if (!parse_side(parser, brace, &pair.from, &pair.spelling.from)) {
            return false;
        }
        if (!lexer_accept(lexer, '=') && !lexer_accept(lexer, ':')) {
            return fail_in_pairs(parser, brace, "'='");
        }
        if (!parse_side(parser, brace, &pair.to, &pair.spelling.to)) {
            return false;
        }
        ARRAY_PUSH(parser->scratch, parser->pairs, pair);
        if (!lexer_accept(lexer, ',') && !token_is_mark(lexer->token, '}')) {
            return fail_in_pairs(parser, brace, "',' or '}'");
        }
    }
    flag->pairs.count = parser->pairs.count - flag->pairs.first;
    parser->line.span = span_join(parser->line.span, lexer_take(lexer).span);
    return true;
}

/* flag = name ":" (word | pairs) */
static bool parse_flag(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    Line *line = &parser->line;
    const Token name = lexer_take(lexer);
    const FlagRow *row = keywords_find(&parser->flag_names, name.text);
    if (row == NULL) {
        const Suggestion suggestion = keywords_suggest(&parser->flag_names, name.text);
        compiler_error(parser->compiler, name.span, "unknown flag '%s'%s", shown(name.text).chars,
                       name.kind == TOKEN_MARK ? "; flags are name:value, with spaces between them"
                                               : suggestion_hint(&suggestion).chars);
        compiler_offer_suggestion(parser->compiler, name.span, &suggestion);
        return false;
    }
    index_add(parser->compiler->index, name.span, HIGHLIGHT_PROPERTY);
    const uint32_t bit = UINT32_C(1) << (row - rows);
    if ((line->given_flags & bit) != 0) {
        compiler_error(parser->compiler, name.span, "the flag '%s' is given twice", row->name);
        return false;
    }
    if (!lexer_accept(lexer, ':') || lexer_at_line_end(lexer)) {
        compiler_error(parser->compiler, name.span, "the flag '%s' needs a colon and a value",
                       row->name);
        return false;
    }
    line->given_flags |= bit;
    Flag *flag = &line->flags[row - rows];
    flag->span = name.span;
    if (row->takes == TAKES_PAIRS) {
        return parse_pairs(parser, flag);
    }
    line->span = span_join(line->span, lexer->token.span);
    return row->takes == TAKES_NUMBER || row->takes == TAKES_INT
               ? parse_number(parser, row, flag)
               : parse_word(parser, row, lexer_take(lexer), flag);
}

bool flags_parse(Parser *parser) {
    bool is_right = true;
    while (is_right && !lexer_at_line_end(&parser->lexer)) {
        is_right = parse_flag(parser);
    }
    return is_right;
}

const Flag *flag_use(Line *line, FlagName name) {
    const uint32_t bit = UINT32_C(1) << name;
    line->used_flags |= bit;
    return (line->given_flags & bit) != 0 ? &line->flags[name] : NULL;
}

void flags_warn_of_unused(Parser *parser) {
    const Line *line = &parser->line;
    const uint32_t unused = line->given_flags & ~line->used_flags;
    for (uint32_t name = 0; unused >> name != 0; name++) {
        if ((unused >> name & 1) != 0) {
            const bool lacks_sources = name == FLAG_OP && line->row->kind == KIND_EDIT;
            compiler_warning(parser->compiler, &tasm_warnings[WARNING_UNUSED_FLAG],
                             line->flags[name].span, "the flag '%s' has no effect on this %s%s",
                             rows[name].name, line->row->name,
                             lacks_sources ? ": it needs two sources" : "");
        }
    }
}
