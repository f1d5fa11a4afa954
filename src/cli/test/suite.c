#include "cli/test/suite.h"

#include <inttypes.h>
#include <math.h>

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/session.h"
#include "core/compile/compiler.h"
#include "core/text/encoding_messages.h"
#include "core/text/number_read.h"
#include "core/text/path.h"
#include "core/text/unicode.h"
#include "dialects/table.h"

typedef struct {
    Suite *suite;
    Cli *cli;
    Arena *arena;
    Session session;
    const Source *source;
    Text rest;
    uint32_t line_number; /* Of the last line taken. */
    uint32_t error_count;
    uint32_t warning_count;
    bool in_section;
    ARRAY(const char *) arguments;
    Buffer scratch;
} Reader;

static void deliver(Reader *reader, const Finding *finding) {
    if (finding->severity != POLYASM_ERROR || reader->error_count++ < MAX_ERRORS) {
        diagnostic_deliver(&reader->session.host, &reader->suite->sources, reader->suite->path,
                           finding);
    }
}

static void report(Reader *reader, Text place, Phrase message) {
    deliver(reader,
            &(Finding){POLYASM_ERROR, source_span(reader->source, place), message.chars, NULL});
}

Text without_final_blank_lines(Text text) {
    const Text trimmed = text_trim(text);
    if (trimmed.length == 0) {
        return (Text){text.chars, 0};
    }
    Text rest = text_between(trimmed.chars + trimmed.length, text.chars + text.length);
    const Text blanks = text_next_line(&rest);
    return text_between(text.chars, blanks.chars + blanks.length);
}

/* Whether the next line starts with `mark` and a blank. */
static bool at_mark(const Reader *reader, const char *mark) {
    if (!text_starts_with(reader->rest, mark) || reader->rest.length == strlen(mark)) {
        return false;
    }
    Text after = text_after(reader->rest, strlen(mark));
    const uint32_t next = utf8_next(&after);
    /* Within a section, only the plain space that `\` escapes ends the content. */
    return next == ' ' || (!reader->in_section && next != '\n' && unicode_is_space(next));
}

static bool at_content(const Reader *reader) {
    return reader->rest.length > 0 && !at_mark(reader, "===") && !at_mark(reader, "---");
}

static Text take_line(Reader *reader) {
    reader->line_number++;
    return text_next_line(&reader->rest);
}

/* Splits at blanks; double quotes group. */
static void read_arguments(Reader *reader, Case *test, Text text) {
    Buffer *word = &reader->scratch;
    const Text whole = text;
    reader->arguments.count = 0;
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
        ARRAY_PUSH(reader->arena, reader->arguments, argument);
        text = text_trim(text);
    }
    if (is_quoted || whole.length == 0) {
        report(reader, whole,
               phrase_format("%s", is_quoted ? "a double quote is not closed" : "'run:' is empty"));
    }
    test->argument_count = reader->arguments.count;
    test->arguments = ARENA_NEW(reader->arena, const char *, test->argument_count);
    for (uint32_t i = 0; i < test->argument_count; i++) {
        test->arguments[i] = reader->arguments.items[i];
    }
}

typedef enum { KEY_RUN, KEY_EXIT, KEY_POINTS, KEY_MATCH, KEY_TOLERANCE, KEY_HIDDEN, KEY_COUNT } Key;

static const struct {
    const char *name;
    const char *wanted;
} keys[KEY_COUNT] = {[KEY_RUN] = {"run", "arguments"},
                     [KEY_EXIT] = {"exit", "a number from 0 to 255"},
                     [KEY_POINTS] = {"points", "a number from 0 to 1000000, such as 2 or 0.5"},
                     [KEY_MATCH] = {"match", MATCH_NAMES},
                     [KEY_TOLERANCE] = {"tolerance", "a number from 0 on, such as 1e-6"},
                     [KEY_HIDDEN] = {"hidden", "yes or no"}};

static bool read_points(Text text, Points *points) {
    double number = 0;
    const bool is_right =
        number_read_double(text, &number) == NUMBER_OK && number >= 0 && number <= 1e6;
    *points = is_right ? (Points)round(number * ONE_POINT) : 0;
    return is_right;
}

static bool read_exit_status(Text text, int32_t *status) {
    int64_t number = 0;
    const bool is_right = number_read_integer(text, 0, UINT8_MAX, &number) == NUMBER_OK;
    *status = is_right ? (int32_t)number : 0;
    return is_right;
}

static bool read_value(Reader *reader, Case *test, Key key, Text value) {
    switch (key) {
    case KEY_RUN:
        read_arguments(reader, test, value);
        return true;
    case KEY_EXIT:
        return read_exit_status(value, &test->exit_status);
    case KEY_POINTS:
        return read_points(value, &test->points);
    case KEY_MATCH:
        return matching_read_kind(&test->matching, value);
    case KEY_TOLERANCE:
        return matching_read_tolerance(&test->matching, value);
    default:
        test->is_hidden = text_is(value, "yes");
        return test->is_hidden || text_is(value, "no");
    }
}

/* header = key ":" value. `seen` has a bit for each Key that has come. */
static void read_header(Reader *reader, Case *test, Text line, uint32_t *seen) {
    Text value = line;
    const Text name = text_trim(text_next_field(&value, ':'));
    Key key = memchr(line.chars, ':', line.length) != NULL ? KEY_RUN : KEY_COUNT;
    while (key < KEY_COUNT && !text_is(name, keys[key].name)) {
        key++;
    }
    if (key == KEY_COUNT) {
        report(reader, line,
               phrase_format(
                   "expected 'run:', 'exit:', 'points:', 'match:', 'tolerance:', 'hidden:', a "
                   "comment or a section such as '--- stdout'%s",
                   lookalike_hint(name).chars));
    } else if ((*seen >> key & 1) != 0) {
        report(reader, name, phrase_format("this case already has '%s:'", shown(name).chars));
    } else if (!read_value(reader, test, key, text_trim(value))) {
        report(reader, line, phrase_format("'%s:' takes %s", keys[key].name, keys[key].wanted));
    }
    *seen |= UINT32_C(1) << key;
}

/* Where the section called `title` belongs, or NULL after an error. */
static Section *find_section(Reader *reader, Case *test, Text title) {
    static const char *const titles[] = {"stdin", "stdout", "stderr"};
    Section *const sections[] = {&test->input, &test->output, &test->errors};
    Suggestion suggestion = suggestion_start(title);
    Section *section = NULL;
    for (size_t i = 0; i < COUNT_OF(titles); i++) {
        section = text_is(title, titles[i]) ? sections[i] : section;
    }
    const Text name = text_trim(text_after(title, text_starts_with(title, "file") ? 4 : 0));
    if (section == NULL && name.length > 0 && name.chars > title.chars + 4 &&
        text_starts_with(title, "file")) {
        const Text path = text_of(path_normalize(reader->arena, name));
        const uint32_t number = symbols_intern(&test->file_names, reader->arena, path);
        if (number == test->files.count) {
            ARRAY_PUSH(reader->arena, test->files, (Section){.first_line = 0});
        }
        section = &test->files.items[number];
    }
    if (section == NULL) {
        for (size_t i = 0; i < COUNT_OF(titles); i++) {
            suggestion_offer(&suggestion, text_of(titles[i]));
        }
        report(reader, title,
               phrase_format("a section is 'stdin', 'stdout', 'stderr' or 'file NAME'%s",
                             suggestion_hint(&suggestion).chars));
    } else if (section->first_line != 0) {
        report(reader, title, phrase_format("this case already has this section"));
    }
    return section;
}

static bool has_program(const Options *options) {
    return options->command == COMMAND_GRADE || options->values[OPTION_PROGRAM] != NULL;
}

/* Nobody can see it, and it would fail every program. A case that has its own program shows it in
 * its diff, if that is not meant. */
static void warn_of_final_blank(Reader *reader, const Case *test, Text line) {
    const Text blanks = text_after(line, without_final_blanks(line).length);
    if (blanks.length > 0 && blanks.length < line.length && test->matching.kind != MATCH_WORDS &&
        has_program(&reader->cli->options) && !cli_has(reader->cli, OPTION_QUIET) &&
        reader->warning_count++ < MAX_ERRORS) {
        deliver(reader,
                &(Finding){POLYASM_WARNING, source_span(reader->source, blanks),
                           "this expected line ends in a blank, which a program must print too; "
                           "remove it, or give the case 'match: words'",
                           NULL});
    }
}

static void read_section(Reader *reader, Case *test) {
    Section *section = find_section(reader, test, text_trim(text_after(take_line(reader), 3)));
    const uint32_t first_line = test->last_line = reader->line_number;
    Buffer *content = &reader->scratch;
    size_t length = 0;
    buffer_clear(content);
    reader->in_section = true;
    while (at_content(reader)) {
        const Text line = take_line(reader);
        if (section == &test->output) {
            warn_of_final_blank(reader, test, line);
        }
        buffer_add(content, text_after(line, text_starts_with(line, "\\") ? 1 : 0));
        buffer_add_char(content, '\n');
        if (text_trim(line).length > 0) {
            test->last_line = reader->line_number;
            length = buffer_length(content);
        }
    }
    if (section != NULL) {
        const char *copy = text_copy(reader->arena, (Text){content->bytes.items, length});
        *section = (Section){{copy, length}, first_line, test->last_line};
    }
}

static bool is_comment_or_blank(Text trimmed) {
    return trimmed.length == 0 || trimmed.chars[0] == '#';
}

/* A case as it is before its own lines are read. */
static Case new_case(Cli *cli, Text name, uint32_t line) {
    const char *kind = cli->options.values[OPTION_MATCH];
    const char *tolerance = cli->options.values[OPTION_TOLERANCE];
    Case test = {.name = name, .line = line, .last_line = line, .points = ONE_POINT};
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

/* case = "=== " name {header | comment} {section} */
static void read_case(Reader *reader) {
    const Text title = take_line(reader);
    Case test = new_case(reader->cli, text_trim(text_after(title, 3)), reader->line_number);
    uint32_t seen = 0;
    const uint32_t earlier_errors = reader->error_count;
    for (reader->in_section = false; at_content(reader);) {
        const Text line = text_trim(take_line(reader));
        test.last_line = line.length > 0 ? reader->line_number : test.last_line;
        if (!is_comment_or_blank(line)) {
            read_header(reader, &test, line, &seen);
        }
    }
    test.last_header_line = test.last_line;
    test.needs_program = test.arguments == NULL;
    if (test.needs_program && !has_program(&reader->cli->options) &&
        reader->error_count == earlier_errors) {
        report(reader, title,
               phrase_format("this case has no 'run:' line, which it needs unless --program or "
                             "'polyasm grade' gives it a program"));
    }
    while (at_mark(reader, "---")) {
        read_section(reader, &test);
    }
    ARRAY_PUSH(reader->arena, reader->suite->cases, test);
}

/* A suite that is not Unicode is in the code page of the first dialect that a case runs, or
 * else of the first that the command line names. */
static Encoding code_page_of(const Options *options, Text bytes) {
    while (bytes.length > 0) {
        Text line = text_next_line(&bytes);
        for (size_t start = 0, i = 0; text_starts_with(line, "run:") && i <= line.length; i++) {
            if (i == line.length || (uint8_t)line.chars[i] <= ' ' || line.chars[i] == '"') {
                const Dialect *dialect =
                    dialect_of_file_name((Text){line.chars + start, i - start});
                if (dialect != NULL) {
                    return dialect->code_page;
                }
                start = i + 1;
            }
        }
    }
    for (uint32_t i = 0; i <= options->files.count; i++) {
        const char *path = i == 0 ? options->values[OPTION_PROGRAM] : options->files.items[i - 1];
        const Dialect *dialect = path != NULL ? dialect_of_file_name(text_of(path)) : NULL;
        if (dialect != NULL) {
            return dialect->code_page;
        }
    }
    return ENCODING_CP1252;
}

/* --strict is for the programs in a suite, and not for the suite itself. */
static void warn_of_guess(Reader *reader) {
    const Options *options = &reader->cli->options;
    const WarningPolicy policy = {options->warning_rules.items, options->warning_rules.count,
                                  .quiet = cli_has(reader->cli, OPTION_QUIET)};
    const Verdict verdict = warning_verdict(&policy, &common_warnings[WARNING_GUESSED_ENCODING]);
    Text place = reader->rest;
    while (place.length > 0 && (uint8_t)place.chars[0] < 0x80) {
        place = text_after(place, 1);
    }
    if (verdict != VERDICT_HIDE) {
        const Phrase message = message_for_guess(reader->source->encoding, "suite");
        deliver(reader, &(Finding){verdict == VERDICT_DENY ? POLYASM_ERROR : POLYASM_WARNING,
                                   source_span(reader->source, (Text){place.chars, 0}),
                                   message.chars, &common_warnings[WARNING_GUESSED_ENCODING]});
    }
}

static bool decode(Reader *reader) {
    Suite *suite = reader->suite;
    const char *name = reader->cli->options.values[OPTION_ENCODING];
    const Encoding requested = name != NULL ? encoding_named(name) : ENCODING_UNKNOWN;
    if (name != NULL && requested == ENCODING_UNKNOWN) {
        cli_fail(reader->cli, POLYASM_BAD_USAGE, NULL, "%s",
                 message_for_unknown_encoding(name).chars);
    }
    if (suite->bytes.length > POLYASM_MAX_SOURCE_SIZE) {
        cli_error(reader->cli, suite->path, "the suite is too large: the limit is 64 MiB");
        return false;
    }
    Decoded decoded = encoding_decode(reader->arena, suite->bytes, requested, ENCODING_CP1252);
    if (decoded.guessed) {
        decoded = encoding_decode(reader->arena, suite->bytes, requested,
                                  code_page_of(&reader->cli->options, decoded.text));
    }
    if (decoded.refusal != NULL) {
        cli_error(reader->cli, suite->path, "%s",
                  message_for_refusal(&decoded, "this", "suite").chars);
        return false;
    }
    reader->source = sources_add(&suite->sources, reader->arena, suite->path, &decoded);
    reader->rest = reader->source->text;
    if (decoded.malformed) {
        report(reader, text_after(reader->rest, reader->rest.length),
               message_for_malformed(&decoded));
    } else if (decoded.guessed) {
        warn_of_guess(reader);
    }
    return reader->error_count == 0;
}

bool suite_read(Suite *suite, Cli *cli, const char *path, Text bytes) {
    *suite = (Suite){.path = path, .bytes = bytes};
    Reader reader = {
        .suite = suite, .cli = cli, .arena = &cli->arena, .scratch.arena = &cli->arena};
    session_start(&reader.session, cli);
    if (!decode(&reader)) {
        return false;
    }
    while (reader.rest.length > 0 && !at_mark(&reader, "===")) {
        const Text line = text_trim(take_line(&reader));
        if (!is_comment_or_blank(line) && reader.error_count == 0) {
            report(
                &reader, line,
                phrase_format("a suite starts with a case, '=== NAME'; only comments come first"));
        }
    }
    while (reader.rest.length > 0) {
        read_case(&reader);
    }
    if (suite->cases.count == 0 && reader.error_count == 0) {
        cli_error(cli, path, "the suite has no case; one starts with a line '=== NAME'");
    }
    return suite->cases.count > 0 && reader.error_count == 0;
}

static bool read_whole(Suite *file, Cli *cli, Text *content) {
    Reader reader = {.suite = file, .cli = cli, .arena = &cli->arena};
    session_start(&reader.session, cli);
    const bool is_right = decode(&reader);
    *content = reader.rest;
    return is_right;
}

static const char *with_ending(Cli *cli, const char *path, const char *small, const char *capital) {
    const Text extension = path_extension(text_of(path));
    Buffer name = {.arena = &cli->arena};
    buffer_add(&name, text_between(path, extension.chars));
    buffer_add_string(&name, text_equals(extension, text_of(".IN")) ? capital : small);
    return buffer_string(&name);
}

bool suite_read_pair(Suite *suite, Cli *cli, const char *path, Text bytes) {
    *suite = (Suite){
        .path = path, .bytes = bytes, .output_path = with_ending(cli, path, ".out", ".OUT")};
    Suite output = {.path = suite->output_path};
    Buffer expected = {.arena = &cli->arena};
    const char *reason = cli_load(cli, output.path, &expected);
    if (reason != NULL) {
        output.path = with_ending(cli, path, ".ans", ".ANS");
        reason = cli_load(cli, output.path, &expected);
    }
    if (reason != NULL && !cli_has(cli, OPTION_UPDATE)) {
        cli_error(
            cli, path,
            "cannot read its expected output, in .out or .ans: %s; 'polyasm test' writes that, "
            "with --program SOLUTION --update",
            reason);
        return false;
    }
    if (!has_program(&cli->options)) {
        cli_error(cli, path, "such a case needs a program; give --program, or use 'polyasm grade'");
        return false;
    }
    output.bytes = buffer_text(&expected);
    Case test = new_case(cli, text_of(path), 1);
    test.needs_program = test.matching.ignores_final_blanks = true;
    test.lacks_output = reason != NULL;
    const bool is_right = read_whole(suite, cli, &test.input.content) &&
                          read_whole(&output, cli, &test.output.content);
    ARRAY_PUSH(&cli->arena, suite->cases, test);
    return is_right;
}
