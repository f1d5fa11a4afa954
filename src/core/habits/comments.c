#include "core/habits/comments.h"

#include "core/habits/habits.h"
#include "core/habits/numbers.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

typedef struct {
    const char *opener;
    const char *closer;  /* NULL if it runs to the end of its line. */
    bool may_touch_code; /* Otherwise it opens a comment only at the start of a word. */
} Style;

static const Style styles[] = {{"//", NULL, true},   {"/*", "*/", true},     {";", NULL, true},
                               {"#", NULL, false},   {"--", NULL, false},    {"(*", "*)", false},
                               {"{", "}", false},    {"<!--", "-->", false}, {"'", NULL, false},
                               {"%", NULL, false},   {"REM ", NULL, false},  {"rem ", NULL, false},
                               {"Rem ", NULL, false}};

static const Style *style_at(Text text) {
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        if (text_starts_with(text, styles[i].opener)) {
            return &styles[i];
        }
    }
    return NULL;
}

bool comments_may_start(Text text) {
    return style_at(text) != NULL;
}

/* `after` follows a ';'. It ends a statement if nothing follows, or a comment, or more code. */
static bool only_ends_statement(const Dialect *dialect, Text after) {
    after = text_trim(after);
    if (after.length == 0 || (comments_may_start(after) && after.chars[0] != ';')) {
        return true;
    }
    const char last = after.chars[after.length - 1];
    const bool ends_program =
        after.length >= 4 &&
        word_is_one_of(text_trim(text_after(after, after.length - 4)), "end end.");
    const bool is_keyword = habits_is_keyword(dialect, text_next_word(&after, ";."));
    return is_keyword &&
           (last == ';' || ends_program || ascii_is_digit(last) || text_trim(after).length <= 1 ||
            memchr(after.chars, '@', after.length) != NULL);
}

static bool is_own(const Habits *habits, const Style *style) {
    return habits->comment != NULL && strcmp(habits->comment, style->opener) == 0;
}

/* After REM, two or three words that are no prose may be the operands of a remainder. */
static bool are_operands(Text rest) {
    size_t count = 0;
    for (Text word; (word = text_next_word(&rest, ",")).length > 0 && word.chars[0] != ';';
         count++) {
        const char last = word.chars[word.length - 1];
        if (word.length > 1 && !ascii_is_digit(last) && (last < 'A' || last > 'Z')) {
            return false;
        }
    }
    return count == 2 || count == 3;
}

/* `code` stands before `rest`, which starts with the style's opener. */
static bool opens_comment(const Dialect *dialect, const Style *style, Text code, Text rest) {
    const bool is_first = text_trim(code).length == 0;
    const bool starts_word = is_first || (uint8_t)rest.chars[-1] <= ' ' || rest.chars[-1] == ';';
    if (is_own(dialect->habits, style) || is_first) {
        return !ascii_is_letter(style->opener[0]) ||
               !are_operands(text_after(rest, strlen(style->opener)));
    }
    switch (style->opener[0]) {
    case ';':
        return !only_ends_statement(dialect, text_after(rest, 1));
    case '{':
        return starts_word && !dialect->habits->has_braces;
    case '#':
        return starts_word && foreign_number(text_first_word(rest, ",;")).chars[0] == '\0';
    case '\'':
        /* Two of them make a string in Pascal. */
        return starts_word && memchr(rest.chars + 1, '\'', rest.length - 1) == NULL;
    default:
        return !ascii_is_letter(style->opener[0]) && (starts_word || style->may_touch_code);
    }
}

/* Where `mark` first stands in `text`, or NULL. */
static const char *find(Text text, const char *mark) {
    for (const char *at = text.chars;
         (at = memchr(at, mark[0], (size_t)(text_end(text) - at))) != NULL; at++) {
        if (text_starts_with(text_between(at, text_end(text)), mark)) {
            return at;
        }
    }
    return NULL;
}

static void take_comment(SplitLine *split, const Style *style, Text rest, const Source *source) {
    const char *content = rest.chars + strlen(style->opener);
    const char *closer = style->closer != NULL
                             ? find(text_between(content, text_end(source->text)), style->closer)
                             : NULL;
    const bool closes_on_line = closer != NULL && closer < text_end(rest);
    split->opener = text_trim(text_between(rest.chars, content));
    split->comment =
        closer != NULL ? text_between(rest.chars, closer + strlen(style->closer)) : rest;
    split->words = text_trim(text_between(content, closes_on_line ? closer : text_end(rest)));
    split->is_block = closer != NULL && !closes_on_line;
    if (closes_on_line) {
        split->after = text_trim(text_between(text_end(split->comment), text_end(rest)));
    }
}

SplitLine comments_split(const Dialect *dialect, const Source *source, Text line) {
    const Text nothing = text_after(line, line.length);
    SplitLine split = {text_trim(line), nothing, nothing, nothing, nothing, .is_foreign = false};
    bool is_quoted = false;
    for (size_t i = 0; i < line.length; i++) {
        const Text code = {line.chars, i};
        const Text rest = text_after(line, i);
        const Style *style = is_quoted ? NULL : style_at(rest);
        if (style != NULL && opens_comment(dialect, style, code, rest)) {
            split.code = text_trim(code);
            split.is_foreign = !is_own(dialect->habits, style);
            take_comment(&split, style, rest, source);
            break;
        }
        is_quoted = is_quoted != (line.chars[i] == '"' && dialect->habits->has_strings);
    }
    return split;
}
