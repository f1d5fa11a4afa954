#include "cli/test/suite.h"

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

/* header = ("run" | "exit") ":" value */
static void read_header(Reader *reader, Case *test, Text line, bool *has_exit) {
    const char *colon = memchr(line.chars, ':', line.length);
    const Text key = colon != NULL ? text_trim(text_between(line.chars, colon)) : line;
    const Text value = text_trim(colon != NULL ? text_between(colon + 1, line.chars + line.length)
                                               : text_after(line, line.length));
    const bool is_run = colon != NULL && text_is(key, "run");
    int64_t status = 0;
    if (!is_run && (colon == NULL || !text_is(key, "exit"))) {
        report(
            reader, line,
            phrase_format("expected 'run:', 'exit:', a comment or a section such as '--- stdout'%s",
                          lookalike_hint(key).chars));
    } else if (is_run ? test->arguments != NULL : *has_exit) {
        report(reader, key, phrase_format("this case already has '%s:'", shown(key).chars));
    } else if (is_run) {
        read_arguments(reader, test, value);
    } else if (number_read_integer(value, 0, UINT8_MAX, &status) != NUMBER_OK) {
        report(reader, line, phrase_format("'exit:' takes a number from 0 to 255"));
    } else {
        test->exit_status = (int32_t)status;
        *has_exit = true;
    }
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

static void read_section(Reader *reader, Case *test) {
    Section *section = find_section(reader, test, text_trim(text_after(take_line(reader), 3)));
    const uint32_t first_line = test->last_line = reader->line_number;
    Buffer *content = &reader->scratch;
    size_t length = 0;
    buffer_clear(content);
    reader->in_section = true;
    while (at_content(reader)) {
        const Text line = take_line(reader);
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

/* case = "=== " name {header | comment} {section} */
static void read_case(Reader *reader) {
    const Text title = take_line(reader);
    Case test = {.name = text_trim(text_after(title, 3)), .line = reader->line_number};
    test.last_line = test.line;
    bool has_exit = false;
    const uint32_t earlier_errors = reader->error_count;
    for (reader->in_section = false; at_content(reader);) {
        const Text line = text_trim(take_line(reader));
        test.last_line = line.length > 0 ? reader->line_number : test.last_line;
        if (!is_comment_or_blank(line)) {
            read_header(reader, &test, line, &has_exit);
        }
    }
    test.last_header_line = test.last_line;
    if (test.arguments == NULL && reader->error_count == earlier_errors) {
        report(reader, title, phrase_format("this case has no 'run:' line"));
    }
    while (at_mark(reader, "---")) {
        read_section(reader, &test);
    }
    ARRAY_PUSH(reader->arena, reader->suite->cases, test);
}

/* A suite that is not Unicode is in the code page of the first dialect that a case runs. */
static Encoding code_page_of(Text bytes) {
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
    return ENCODING_CP1252;
}

/* --strict is for the programs in a suite, and not for the suite itself. */
static void warn_of_guess(Reader *reader) {
    const Options *options = &reader->cli->options;
    const WarningPolicy policy = {options->warning_rules.items, options->warning_rules.count,
                                  .quiet = cli_has(reader->cli, OPTION_QUIET)};
    const Verdict verdict = warning_verdict(&policy, &warning_of_guessed_encoding);
    Text place = reader->rest;
    while (place.length > 0 && (uint8_t)place.chars[0] < 0x80) {
        place = text_after(place, 1);
    }
    if (verdict != VERDICT_HIDE) {
        const Phrase message = message_for_guess(reader->source->encoding, "suite");
        deliver(reader, &(Finding){verdict == VERDICT_DENY ? POLYASM_ERROR : POLYASM_WARNING,
                                   source_span(reader->source, (Text){place.chars, 0}),
                                   message.chars, &warning_of_guessed_encoding});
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
        decoded =
            encoding_decode(reader->arena, suite->bytes, requested, code_page_of(decoded.text));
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
