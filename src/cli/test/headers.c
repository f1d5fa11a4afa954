#include "cli/test/headers.h"

#include <math.h>

#include "cli/base/output.h"
#include "core/text/number_read.h"
#include "core/text/path.h"
#include "core/text/unicode.h"
#include "core/text/words.h"
#include "dialects/table.h"

enum { IN_CASE = 1, IN_HEAD = 2 };

static const struct {
    const char *name;
    uint32_t places;
    const char *wanted;
} keys[KEY_COUNT] = {
    [KEY_RUN] = {"run", IN_CASE, "arguments"},
    [KEY_EXIT] = {"exit", IN_CASE, "a number from 0 to 255"},
    [KEY_POINTS] = {"points", IN_CASE, "a number from 0 to 1000000, such as 2 or 0.5"},
    [KEY_HIDDEN] = {"hidden", IN_CASE, "yes or no"},
    [KEY_MATCH] = {"match", IN_CASE | IN_HEAD, MATCH_NAMES},
    [KEY_TOLERANCE] = {"tolerance", IN_CASE | IN_HEAD, "a number from 0 on, such as 1e-6"},
    [KEY_FORBID] = {"forbid", IN_CASE | IN_HEAD, "names of instructions, such as MOD DIV"},
    [KEY_REQUIRE] = {"require", IN_CASE | IN_HEAD, "names of instructions, such as CALL"},
    [KEY_DEPTH] = {"depth", IN_CASE | IN_HEAD, "a number of calls, from 1 to 1000000"},
    [KEY_TITLE] = {"title", IN_HEAD, "a line of text"},
    [KEY_PROGRAM] = {"program", IN_HEAD,
                     "a plain file name whose ending tells the language, such as sum.aeroasm"},
    [KEY_PAR] = {"par", IN_HEAD, "two whole numbers: the instructions, and the steps"},
    [KEY_HIDDEN_CASES] = {"hidden cases", IN_HEAD, "a whole number"}};

Key header_key(Text line) {
    Key key = memchr(line.chars, ':', line.length) != NULL ? 0 : KEY_COUNT;
    const Text name = text_trim(text_next_field(&line, ':'));
    while (key < KEY_COUNT && !text_is(name, keys[key].name)) {
        key++;
    }
    return key;
}

Case headers_default(Cli *cli) {
    const char *kind = cli->options.values[OPTION_MATCH];
    const char *tolerance = cli->options.values[OPTION_TOLERANCE];
    Case test = {.points = ONE_POINT};
    if (kind != NULL && !matching_read_kind(&test.matching, text_of(kind))) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--match takes %s, not '%s'", keys[KEY_MATCH].wanted,
                 shown(text_of(kind)).chars);
    }
    if (tolerance != NULL && !matching_read_tolerance(&test.matching, text_of(tolerance))) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--tolerance takes %s, not '%s'",
                 keys[KEY_TOLERANCE].wanted, shown(text_of(tolerance)).chars);
    }
    return test;
}

/* -------------------------------------------------------------------------------------------------
 * Values. */

/* Splits at blanks; double quotes group. */
static void read_arguments(SuiteReader *reader, Case *test, Text text) {
    Buffer *word = &reader->scratch;
    const Text whole = text;
    ARRAY(const char *) arguments = {0};
    bool is_quoted = false;
    while (text.length > 0) {
        buffer_clear(word);
        for (bool has_ended = false; text.length > 0 && !has_ended;) {
            const char *start = text.chars;
            const uint32_t character = utf8_next(&text);
            is_quoted = is_quoted != (character == '"');
            has_ended = !is_quoted && unicode_is_space(character);
            if (character != '"' && !has_ended) {
                buffer_add(word, text_between(start, text.chars));
            }
        }
        const char *argument = text_copy(reader->arena, buffer_text(word));
        ARRAY_PUSH(reader->arena, arguments, argument);
        text = text_trim(text);
    }
    if (is_quoted || whole.length == 0) {
        suite_error(
            reader, whole,
            phrase_format("%s", is_quoted ? "a double quote is not closed" : "'run:' is empty"));
    }
    test->argument_count = arguments.count;
    test->arguments = ARENA_NEW(reader->arena, const char *, arguments.count);
    for (uint32_t i = 0; i < arguments.count; i++) {
        test->arguments[i] = arguments.items[i];
    }
    arena_release(reader->arena, (void *)arguments.items);
}

static bool read_points(Text text, Points *points) {
    double number = 0;
    const bool is_right =
        number_read_double(text, &number) == NUMBER_OK && number >= 0 && number <= 1e6;
    *points = is_right ? (Points)round(number * ONE_POINT) : 0;
    return is_right;
}

static bool read_count(Text text, int64_t lowest, int64_t highest, uint32_t *count) {
    int64_t number = 0;
    const bool is_right = number_read_integer(text, lowest, highest, &number) == NUMBER_OK;
    *count = is_right ? (uint32_t)number : 0;
    return is_right;
}

static bool read_par(Text text, Cost *par) {
    const Text instructions = text_next_word(&text, "");
    return number_read_digits(instructions, 10, &par->instructions) == NUMBER_OK &&
           number_read_digits(text_trim(text), 10, &par->steps) == NUMBER_OK;
}

/* It must be a name on any system, and no option. */
static bool read_program_name(Arena *arena, Text name, Head *head) {
    enum { MAX_NAME_SIZE = 200 };
    head->program = text_copy(arena, name);
    head->dialect = dialect_of_file_name(name);
    bool is_plain = name.length <= MAX_NAME_SIZE && strchr("-.", head->program[0]) == NULL &&
                    strpbrk(head->program, "/\\:*?\"<>|") == NULL;
    while (name.length > 0) {
        const uint32_t character = utf8_next(&name);
        is_plain =
            is_plain && character >= ' ' && character != 0x7F && !unicode_is_invisible(character);
    }
    return is_plain && head->dialect != NULL;
}

static bool read_value(SuiteReader *reader, Case *test, Key key, Text value) {
    Head *head = &reader->suite->head;
    uint32_t number = 0;
    bool is_right = value.length > 0;
    switch (key) {
    case KEY_RUN:
        read_arguments(reader, test, value);
        return true;
    case KEY_EXIT:
        is_right = read_count(value, 0, UINT8_MAX, &number);
        test->exit_status = (int32_t)number;
        break;
    case KEY_POINTS:
        return read_points(value, &test->points);
    case KEY_HIDDEN:
        test->is_hidden = text_is(value, "yes");
        return test->is_hidden || text_is(value, "no");
    case KEY_MATCH:
        return matching_read_kind(&test->matching, value);
    case KEY_TOLERANCE:
        return matching_read_tolerance(&test->matching, value);
    case KEY_FORBID:
        test->rules.forbidden = value;
        break;
    case KEY_REQUIRE:
        test->rules.required = value;
        break;
    case KEY_DEPTH:
        return read_count(value, 1, 1000000, &test->rules.depth);
    case KEY_TITLE:
        head->title = value;
        break;
    case KEY_PROGRAM:
        return read_program_name(reader->arena, value, head);
    case KEY_PAR:
        head->has_par = true;
        return read_par(value, &head->par);
    case KEY_HIDDEN_CASES:
        head->is_handout = true;
        return read_count(value, 0, INT32_MAX, &head->withheld_count);
    case KEY_COUNT:
        break;
    }
    return is_right;
}

/* -------------------------------------------------------------------------------------------------
 * Rules. */

/* The language of the case's program, or NULL if that may be any. */
static const Dialect *dialect_of_case(const SuiteReader *reader, const Case *test) {
    const char *supplied = reader->cli->options.values[OPTION_PROGRAM];
    const Dialect *dialect = reader->suite->head.dialect;
    if (supplied != NULL || reader->cli->options.command == COMMAND_GRADE) {
        return dialect;
    }
    for (uint32_t i = 0; dialect == NULL && i < test->argument_count; i++) {
        dialect = dialect_of_file_name(text_of(test->arguments[i]));
    }
    return dialect;
}

static bool is_instruction(const Dialect *only, Suggestion *suggestion) {
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        Entry entry;
        for (size_t i = 0; (only == NULL || only == *dialect) && (*dialect)->entry(i, &entry, NULL);
             i++) {
            if (text_is(suggestion->typed, entry.name)) {
                return true;
            }
            suggestion_offer(suggestion, text_of(entry.name));
        }
    }
    return false;
}

static void check_names(SuiteReader *reader, const Dialect *dialect, Text names) {
    for (Text name; (name = text_next_word(&names, RULE_SEPARATORS)).length > 0;) {
        Suggestion suggestion = suggestion_start(name);
        if (!is_instruction(dialect, &suggestion)) {
            suite_error(reader, name,
                        phrase_format("'%s' is no instruction in %s%s", shown(name).chars,
                                      dialect != NULL ? dialect->title : "any of the languages",
                                      suggestion_hint(&suggestion).chars));
        }
    }
}

static Text join_names(Arena *arena, Text one, Text other) {
    if (one.length == 0 || other.length == 0) {
        return one.length > 0 ? one : other;
    }
    Buffer both = {.arena = arena};
    buffer_add(&both, one);
    buffer_add_char(&both, ' ');
    buffer_add(&both, other);
    return buffer_text(&both);
}

/* -------------------------------------------------------------------------------------------------
 * Lines. */

static Phrase describe_stranger(Text line, uint32_t place) {
    Suggestion suggestion = suggestion_start(text_trim(text_next_field(&line, ':')));
    for (size_t i = 0; i < KEY_COUNT; i++) {
        suggestion_offer(&suggestion, text_of((keys[i].places & place) != 0 ? keys[i].name : ""));
    }
    const Phrase hint = suggestion_is_disguised(&suggestion) || suggestion.best.length == 0
                            ? lookalike_hint(suggestion.typed)
                            : suggestion_hint(&suggestion);
    return place == IN_CASE
               ? phrase_format("expected 'run:', 'exit:', 'points:', 'match:', 'tolerance:', "
                               "'hidden:', a rule, a comment or a section such as '--- stdout'%s",
                               hint.chars)
               : phrase_format("a suite starts with a case, '=== NAME'; only comments and a head, "
                               "such as 'title: TEXT', come first%s",
                               hint.chars);
}

/* header = key ":" value */
static void read_lines(SuiteReader *reader, Case *test, Text rest, uint32_t place) {
    Text lines[KEY_COUNT] = {{NULL, 0}};
    bool is_lost = false; /* In a file that may be no suite at all. */
    test->rules = (Rules){.depth = 0};
    while (rest.length > 0 && !is_lost) {
        const Text line = text_trim(text_next_line(&rest));
        const Key key = header_key(line);
        Text value = line;
        const Text name = text_trim(text_next_field(&value, ':'));
        if (is_comment_or_blank(line)) {
            continue;
        }
        if (key == KEY_COUNT) {
            suite_error(reader, line, describe_stranger(line, place));
            is_lost = place == IN_HEAD;
            continue;
        }
        if ((keys[key].places & place) == 0) {
            suite_error(reader, name,
                        phrase_format(place == IN_HEAD
                                          ? "'%s:' belongs to a case, under its line '=== NAME'"
                                          : "'%s:' belongs in the head, before the first case",
                                      keys[key].name));
        } else if (lines[key].length > 0) {
            suite_error(reader, name,
                        phrase_format(place == IN_HEAD ? "the head already has '%s:'"
                                                       : "this case already has '%s:'",
                                      shown(name).chars));
        } else if (!read_value(reader, test, key, text_trim(value))) {
            suite_error(reader, line,
                        phrase_format("'%s:' takes %s", keys[key].name, keys[key].wanted));
        }
        lines[key] = line;
    }
    if (test->rules.forbidden.length + test->rules.required.length + test->rules.depth == 0) {
        return;
    }
    const Dialect *dialect = dialect_of_case(reader, test);
    check_names(reader, dialect, test->rules.forbidden);
    check_names(reader, dialect, test->rules.required);
    if (test->rules.depth > 0 && dialect != NULL && dialect->inspector->call_depth == NULL &&
        dialect->concurrency == NULL) {
        suite_error(reader, lines[KEY_DEPTH],
                    phrase_format("there are no calls in %s", dialect->title));
    }
}

void headers_read_head(SuiteReader *reader, Case *model) {
    read_lines(reader, model, reader->suite->head.headers, IN_HEAD);
    reader->suite->head.rules = model->rules;
}

void headers_read_case(SuiteReader *reader, Case *test) {
    const Rules *common = &reader->suite->head.rules;
    Rules *rules = &test->rules;
    read_lines(reader, test, test->headers, IN_CASE);
    *rules = (Rules){join_names(reader->arena, common->forbidden, rules->forbidden),
                     join_names(reader->arena, common->required, rules->required),
                     common->depth > rules->depth ? common->depth : rules->depth};
}
