#include "dialects/resolution/integer.h"

#include "core/compile/compiler.h"
#include "core/habits/numbers.h"
#include "core/text/number_read.h"
#include "core/text/number_write.h"
#include "core/text/unicode.h"

enum { HIGHEST_POWER = 6 };

/* A cardinal or a numeral as it was found. The first fault in its form is kept, and reading goes
 * on, since the value is often clear all the same. */
typedef struct {
    bool is_present;
    bool is_negative;
    bool is_unclear;
    bool is_too_large;
    bool may_be_part; /* A word beside it is nearly a number word. */
    uint64_t magnitude;
    const char *fault;
} Half;

typedef struct {
    Half half;
    uint64_t group; /* What has been read since the last power of 1,000. */
    uint32_t last_power;
    Role last_role; /* ROLE_NEGATIVE at the start. */
    uint16_t last_value;
} Cardinal;

static uint64_t power_of_thousand(uint32_t exponent) {
    uint64_t power = 1;
    for (uint32_t i = 0; i < exponent; i++) {
        power *= 1000;
    }
    return power;
}

static char *append(char *end, const char *word, char after) {
    while (*word != '\0') {
        *end++ = *word++;
    }
    *end = after;
    return end + 1;
}

static char *spell_group(char *end, uint64_t group) {
    if (group >= 100) {
        end = append(append(end, word_for(ROLE_UNITS, group / 100), ' '), "hundred", ' ');
        group %= 100;
    }
    if (group >= 20) {
        end = append(end, word_for(ROLE_TENS, group), group % 10 != 0 ? '-' : ' ');
        group %= 10;
    }
    return group != 0 ? append(end, word_for(ROLE_UNITS, group), ' ') : end;
}

Phrase integer_spell(int64_t value) {
    const uint64_t magnitude = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    Phrase phrase;
    char *end = phrase.chars;
    if (value <= 0) {
        end = append(end, value < 0 ? "negative" : "zero", ' ');
    }
    for (uint32_t power = HIGHEST_POWER + 1; power-- > 0;) {
        const uint64_t group = magnitude / power_of_thousand(power) % 1000;
        end = spell_group(end, group);
        if (group != 0 && power != 0) {
            end = append(end, word_for(ROLE_THOUSANDS, power), ' ');
        }
    }
    *end++ = '(';
    const NumberText numeral = number_write_integer(value);
    for (size_t i = 0; i < numeral.length; i++) {
        if (i > 0 && numeral.chars[i - 1] != '-' && (numeral.length - i) % 3 == 0) {
            *end++ = ',';
        }
        *end++ = numeral.chars[i];
    }
    append(end, ")", '\0');
    return phrase;
}

static void find_fault(Half *half, bool is_faulty, const char *fault) {
    if (is_faulty && half->fault == NULL) {
        half->fault = fault;
    }
}

static void find_confusion(Half *half, bool is_confused, const char *fault) {
    find_fault(half, is_confused, fault);
    half->is_unclear = half->is_unclear || is_confused;
}

static void add_group(Cardinal *cardinal, uint32_t exponent) {
    Half *half = &cardinal->half;
    const uint64_t power = power_of_thousand(exponent);
    if (cardinal->group > (UINT64_MAX - half->magnitude) / power) {
        half->is_too_large = true;
    } else {
        half->magnitude += cardinal->group * power;
    }
    cardinal->group = 0;
}

static void add_small_word(Cardinal *cardinal, uint16_t value, bool after_hyphen) {
    Half *half = &cardinal->half;
    const bool completes_tens = cardinal->last_role == ROLE_TENS && value >= 1 && value <= 9;
    const bool follows_small =
        cardinal->last_role == ROLE_TENS || cardinal->last_role == ROLE_UNITS;
    find_fault(half, completes_tens && !after_hyphen, "a hyphen belongs between tens and ones");
    find_confusion(half, value == 0 && cardinal->last_role != ROLE_NEGATIVE,
                   "'zero' is a number only on its own");
    find_confusion(half, follows_small && !completes_tens,
                   "these number words do not make one number");
    cardinal->group += value;
}

static void add_word(Cardinal *cardinal, Role role, uint16_t value, bool after_hyphen) {
    Half *half = &cardinal->half;
    find_fault(half, after_hyphen && (cardinal->last_role != ROLE_TENS || role != ROLE_UNITS),
               "a hyphen stands only between tens and ones");
    find_confusion(half, cardinal->last_role == ROLE_UNITS && cardinal->last_value == 0,
                   "'zero' is a number only on its own");
    if (role == ROLE_NEGATIVE) {
        find_confusion(half, true, "'negative' stands once, before the other number words");
    } else if (role == ROLE_HUNDRED) {
        find_confusion(half, cardinal->group == 0 || cardinal->group > 99,
                       "'hundred' needs a number from one to nine before it");
        find_fault(half, cardinal->group > 9, "hundreds go up to nine, and then come thousands");
        cardinal->group = cardinal->group % 100 * 100;
    } else if (role == ROLE_THOUSANDS) {
        find_confusion(half, value >= cardinal->last_power,
                       "powers such as 'million' and 'thousand' come in falling order, once each");
        find_confusion(half, cardinal->group == 0,
                       "a power such as 'thousand' needs a number before it");
        add_group(cardinal, value);
        cardinal->last_power = value;
    } else {
        add_small_word(cardinal, value, after_hyphen);
    }
    cardinal->last_role = role;
    cardinal->last_value = value;
}

static bool at_dash(const Reader *reader) {
    Text text = reader->lexer.token.text;
    return reader->lexer.token.kind == TOKEN_MARK && unicode_is_dash(utf8_next(&text));
}

/* Takes what stands between two number words, and returns true if it was a hyphen. */
static bool take_link(Reader *reader, Half *half) {
    const bool is_hyphen = at_dash(reader);
    const bool is_and = token_is_word(reader->lexer.token, "and");
    const bool is_comma = token_is_mark(reader->lexer.token, ',');
    if (is_hyphen || is_and || is_comma) {
        reader_advance(reader);
        if (reader->role >= ROLE_NEGATIVE) {
            find_fault(half, is_and, "a cardinal has no 'and'");
            find_fault(half, is_comma, "a cardinal has no comma");
        } else {
            find_fault(half, true, "a cardinal needs its numeral right after it, in parentheses");
        }
    }
    return is_hyphen;
}

/* cardinal = ["negative"] {group power} [group] */
static Half parse_cardinal(Reader *reader) {
    Cardinal cardinal = {.last_power = HIGHEST_POWER + 1, .last_role = ROLE_NEGATIVE};
    Half *half = &cardinal.half;
    half->is_present = reader->role >= ROLE_NEGATIVE;
    half->is_negative = reader->role == ROLE_NEGATIVE;
    if (half->is_negative) {
        reader_advance(reader);
        find_confusion(half, reader->role < ROLE_NEGATIVE, "'negative' needs a number after it");
    }
    for (bool after_hyphen = false; reader->role >= ROLE_NEGATIVE;) {
        add_word(&cardinal, reader->role, reader->value, after_hyphen);
        reader_advance(reader);
        after_hyphen = take_link(reader, half);
    }
    add_group(&cardinal, 0);
    return *half;
}

static void read_digits(Text digits, Half *half) {
    bool is_grouped = true;
    for (size_t i = 0; i < digits.length; i++) {
        const char c = digits.chars[i];
        is_grouped = is_grouped && (c == ',') == ((digits.length - i) % 4 == 0);
        find_confusion(half, c == '.', "a numeral is a whole number, with no point in it");
        if (ascii_is_digit(c)) {
            half->is_too_large = half->is_too_large || half->magnitude > INT64_MAX / 5;
            half->magnitude = half->magnitude * 10 + (uint64_t)(c - '0');
            half->is_too_large = half->is_too_large || half->magnitude < (uint64_t)(c - '0');
        }
    }
    find_fault(half, digits.length > 1 && digits.chars[0] == '0', "a numeral has no leading zero");
    find_fault(half, !is_grouped, "a numeral has a comma before every group of three digits");
}

static bool take_mark(Reader *reader, char mark) {
    const bool found = token_is_mark(reader->lexer.token, mark);
    if (found) {
        reader_advance(reader);
    }
    return found;
}

/* Whether a minus touches the current token, having been skipped as commentary. */
static bool follows_minus(const Reader *reader) {
    Text before = source_text(reader->lexer.source, reader->previous);
    return before.length > 0 && span_touches(reader->previous, reader->lexer.token.span) &&
           unicode_is_dash(utf8_next(&before));
}

/* The lexer has cut 0xFF after its first digit, which is `first`. */
static bool take_foreign_digits(Reader *reader, Token first, Half *half) {
    if (!ascii_is_letter(*text_end(first.text))) {
        return false;
    }
    Text word = first.text;
    while (ascii_is_letter(*text_end(word)) || ascii_is_digit(*text_end(word))) {
        word.length++;
    }
    if (number_read_digits(text_of(foreign_number(word).chars), 10, &half->magnitude) !=
        NUMBER_OK) {
        return false;
    }
    half->fault = "a numeral is written in decimal digits";
    while (reader->lexer.token.text.chars < text_end(word)) {
        reader_advance(reader);
    }
    return true;
}

/* numeral = "(" ["-"] digits ")" */
static Half parse_numeral(Reader *reader) {
    Half half = {.is_present = false};
    const bool is_opened = take_mark(reader, '(');
    if (at_dash(reader)) {
        reader_advance(reader);
    }
    if (reader->role != ROLE_NUMERAL) {
        return half;
    }
    half.is_present = true;
    half.is_negative = follows_minus(reader);
    find_fault(&half, !is_opened, "a numeral stands in parentheses");
    const Token digits = reader->lexer.token;
    reader_advance(reader);
    if (!take_foreign_digits(reader, digits, &half)) {
        read_digits(digits.text, &half);
    }
    find_fault(&half, !take_mark(reader, ')'), "the numeral needs its closing parenthesis");
    return half;
}

static bool fits(const Half *half) {
    return !half->is_too_large &&
           half->magnitude <= (uint64_t)INT64_MAX + (half->is_negative ? 1 : 0);
}

static bool is_clear(const Half *half) {
    return half->is_present && !half->is_unclear && fits(half);
}

static int64_t value_of(const Half *half) {
    return half->is_negative && half->magnitude > 0 ? -(int64_t)(half->magnitude - 1) - 1
                                                    : (int64_t)half->magnitude;
}

static const char *first_fault(const Half *cardinal, const Half *numeral) {
    if (!fits(numeral) || (!cardinal->is_unclear && !fits(cardinal))) {
        return "an integer must fit in 64 bits: from -9,223,372,036,854,775,808 to "
               "9,223,372,036,854,775,807";
    }
    if (!cardinal->is_present) {
        return "a numeral needs its cardinal, in words, before it";
    }
    if (cardinal->fault != NULL || numeral->fault != NULL) {
        return cardinal->fault != NULL ? cardinal->fault : numeral->fault;
    }
    if (!numeral->is_present) {
        return "a cardinal needs its numeral right after it, in parentheses";
    }
    if (value_of(cardinal) != value_of(numeral)) {
        return "the cardinal and the numeral do not agree";
    }
    const bool has_sign = cardinal->is_negative || numeral->is_negative;
    return numeral->magnitude == 0 && has_sign ? "zero has no sign" : NULL;
}

static void offer_spelling(Compiler *compiler, Span span, const Half *half) {
    if (is_clear(half)) {
        compiler_offer_fix(compiler, span,
                           (Replacement){span, text_of(integer_spell(value_of(half)).chars)});
    }
}

/* In "one hundered (100)" the cardinal goes on behind a slip. This takes all of it, if a numeral
 * follows. Without one, the words so far may still be only a part of the number. */
static void take_misspelt_words(Reader *reader, Half *cardinal) {
    enum { MOST_TOKENS = 64 };
    if (reader->role != ROLE_COMMENTARY || reader->lexer.token.kind != TOKEN_WORD ||
        !is_nearly_number_word(reader->lexer.token.text)) {
        return;
    }
    Reader ahead = *reader;
    ahead.lexer.compiler = NULL;
    uint32_t count = 0;
    for (; count < MOST_TOKENS &&
           (ahead.role >= ROLE_NEGATIVE || at_dash(&ahead) ||
            (ahead.role == ROLE_COMMENTARY && is_nearly_number_word(ahead.lexer.token.text)));
         count++) {
        reader_advance(&ahead);
    }
    cardinal->may_be_part = true;
    if (token_is_mark(ahead.lexer.token, '(')) {
        cardinal->is_unclear = true;
        cardinal->fault = "a word of this cardinal is misspelt";
        while (count-- > 0) {
            reader_advance(reader);
        }
    }
}

/* integer = cardinal numeral */
bool integer_parse(Reader *reader, int64_t *value) {
    const Span start = reader->lexer.token.span;
    const Text before = reader_previous_text(reader);
    Half cardinal = parse_cardinal(reader);
    take_misspelt_words(reader, &cardinal);
    const Half numeral = parse_numeral(reader);
    const char *fault = first_fault(&cardinal, &numeral);
    if (fault == NULL) {
        *value = value_of(&numeral);
        return true;
    }
    Compiler *compiler = reader->lexer.compiler;
    const Span span = span_join(start, reader->previous);
    cardinal.may_be_part =
        cardinal.may_be_part || is_nearly_number_word(before) || text_is(before, "-");
    /* As in "fourty two (42)". A short word, such as "for", is more likely prose. */
    cardinal.is_unclear =
        cardinal.is_unclear ||
        (cardinal.may_be_part && before.length > strlen("four") && is_clear(&numeral));
    if (is_clear(&cardinal) && is_clear(&numeral) && value_of(&cardinal) != value_of(&numeral)) {
        compiler_error(compiler, span, "%s; write '%s' or '%s'", fault,
                       integer_spell(value_of(&cardinal)).chars,
                       integer_spell(value_of(&numeral)).chars);
    } else if (is_clear(&cardinal) || is_clear(&numeral)) {
        compiler_error(compiler, span, "%s; write '%s'", fault,
                       integer_spell(value_of(is_clear(&numeral) ? &numeral : &cardinal)).chars);
    } else {
        compiler_error(compiler, span, "%s", fault);
    }
    offer_spelling(compiler, span, &numeral);
    if (is_clear(&cardinal) && !cardinal.may_be_part &&
        (!is_clear(&numeral) || value_of(&cardinal) != value_of(&numeral))) {
        offer_spelling(compiler, span, &cardinal);
    }
    return false;
}
