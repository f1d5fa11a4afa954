#include "cli/test/suite.h"

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/test/headers.h"
#include "core/text/path.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

#define CASE_SECTIONS "stdin stdout stderr"
#define HEAD_SECTIONS "statement starter solution"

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
static bool at_mark(const SuiteReader *reader, const char *mark) {
    if (!text_starts_with(reader->rest, mark) || reader->rest.length == strlen(mark)) {
        return false;
    }
    Text after = text_after(reader->rest, strlen(mark));
    const uint32_t next = utf8_next(&after);
    /* Within a section, only the plain space that `\` escapes ends the content. */
    return next == ' ' || (!reader->in_section && next != '\n' && unicode_is_space(next));
}

static bool at_content(const SuiteReader *reader) {
    return reader->rest.length > 0 && !at_mark(reader, "===") && !at_mark(reader, "---");
}

static Text take_line(SuiteReader *reader) {
    reader->line_number++;
    return text_next_line(&reader->rest);
}

/* Takes the lines up to the next section or case. */
static Text take_headers(SuiteReader *reader, uint32_t *last_line) {
    const char *start = reader->rest.chars;
    for (reader->in_section = false; at_content(reader);) {
        *last_line = text_trim(take_line(reader)).length > 0 ? reader->line_number : *last_line;
    }
    return text_between(start, reader->rest.chars);
}

/* `title` is the name of one of the three `sections`, whose names are the `titles`. */
static Section *section_named(Text title, const char *titles, Section *const sections[3]) {
    Text rest = text_of(titles);
    for (size_t i = 0; i < 3; i++) {
        if (text_equals_in_any_case(title, text_next_word(&rest, ""))) {
            return sections[i];
        }
    }
    return NULL;
}

static void refuse_title(SuiteReader *reader, Text title, bool is_in_head) {
    Suggestion suggestion = suggestion_start(title);
    for (Text rest = text_of(is_in_head ? HEAD_SECTIONS : CASE_SECTIONS); rest.length > 0;) {
        suggestion_offer(&suggestion, text_next_word(&rest, ""));
    }
    if (word_is_one_of(text_first_word(title, ""),
                       is_in_head ? CASE_SECTIONS " file" : HEAD_SECTIONS)) {
        suite_error(
            reader, title,
            phrase_format(
                is_in_head
                    ? "this section belongs to a case; start one above it, with a line '=== NAME'"
                    : "this section belongs in the head, before the first case"));
    } else {
        suite_error(
            reader, title,
            phrase_format(is_in_head
                              ? "in the head, a section is 'statement', 'starter' or 'solution'%s"
                              : "a section is 'stdin', 'stdout', 'stderr' or 'file NAME'%s",
                          suggestion_hint(&suggestion).chars));
    }
}

static Section *file_section(SuiteReader *reader, Case *test, Text title) {
    const Text name = text_trim(text_after(title, text_starts_with(title, "file") ? 4 : 0));
    if (name.length == 0 || name.chars <= title.chars + 4) {
        return NULL;
    }
    const Text path = text_of(path_normalize(reader->arena, name));
    const uint32_t number = symbols_intern(&test->file_names, reader->arena, path);
    if (number == test->files.count) {
        ARRAY_PUSH(reader->arena, test->files, (Section){.first_line = 0});
    }
    return &test->files.items[number];
}

/* Where the section called `title` belongs, or NULL after an error. In the head, `test` is NULL. */
static Section *find_section(SuiteReader *reader, Case *test, Text title) {
    Head *head = &reader->suite->head;
    Section *section =
        test == NULL
            ? section_named(title, HEAD_SECTIONS,
                            (Section *const[]){&head->statement, &head->starter, &head->solution})
            : section_named(title, CASE_SECTIONS,
                            (Section *const[]){&test->input, &test->output, &test->errors});
    section = section == NULL && test != NULL ? file_section(reader, test, title) : section;
    if (section == NULL) {
        refuse_title(reader, title, test == NULL);
    } else if (section->first_line != 0) {
        suite_error(reader, title,
                    phrase_format(test == NULL ? "the head already has this section"
                                               : "this case already has this section"));
    } else if (test == NULL && section != &head->statement && head->program == NULL &&
               reader->error_count == 0) {
        suite_error(reader, title,
                    phrase_format("this program needs a name, which tells its language; put a "
                                  "line such as 'program: sum.aeroasm' above the first section"));
    }
    return section;
}

static bool has_program(const SuiteReader *reader) {
    const Options *options = &reader->cli->options;
    return options->command == COMMAND_GRADE || options->values[OPTION_PROGRAM] != NULL ||
           reader->suite->head.program != NULL;
}

/* Nobody can see it, and it would fail every program. A case that has its own program shows it in
 * its diff, if that is not meant. */
static void warn_of_final_blank(SuiteReader *reader, const Case *test, Text line) {
    const Text blanks = text_after(line, without_final_blanks(line).length);
    if (blanks.length > 0 && blanks.length < line.length && test->matching.kind != MATCH_WORDS &&
        has_program(reader)) {
        suite_warn(
            reader, blanks,
            phrase_format("this expected line ends in a blank, which a program must print too; "
                          "remove it, or give the case 'match: words'"));
    }
}

/* A line that was meant to act is content. In a program or an output most such lines may be meant
 * as content, and else make their case fail. */
static void warn_of_slip(SuiteReader *reader, Text line, bool is_prose) {
    Text value = line;
    text_next_field(&value, ':');
    const Key key = header_key(line);
    const bool hides = key == KEY_HIDDEN && text_is(text_trim(value), "yes");
    if (hides || (is_prose && key != KEY_COUNT && text_trim(line).chars[0] >= 'a')) {
        reader->suite->slipped_line = hides ? reader->line_number : reader->suite->slipped_line;
        suite_warn(reader, text_trim(line),
                   phrase_format("this line is only text here, in a section; move it up, above "
                                 "the first '---' line, or put \\ before it"));
    }
    Text rest = text_trim(line);
    if (text_starts_with(rest, "--") &&
        word_is_one_of(text_next_word(&rest, "-"), CASE_SECTIONS " " HEAD_SECTIONS) &&
        rest.length == 0) {
        suite_warn(reader, text_trim(line),
                   phrase_format("this line is only text; a section starts with three dashes and "
                                 "a space, at the start of the line"));
    }
}

/* Returns its last line that is not blank. */
static uint32_t read_section(SuiteReader *reader, Case *test) {
    const Text title = take_line(reader);
    Section *section = find_section(reader, test, text_trim(text_after(title, 3)));
    Section read = {
        .first_line = reader->line_number, .last_line = reader->line_number, .written = title};
    Buffer *content = &reader->scratch;
    buffer_clear(content);
    reader->in_section = true;
    while (at_content(reader)) {
        const Text line = take_line(reader);
        if (test != NULL && section == &test->output) {
            warn_of_final_blank(reader, test, line);
        }
        warn_of_slip(reader, line,
                     section == (test != NULL ? &test->input : &reader->suite->head.statement));
        buffer_add(content, text_after(line, text_starts_with(line, "\\") ? 1 : 0));
        buffer_add_char(content, '\n');
        if (text_trim(line).length > 0) {
            read.last_line = reader->line_number;
            read.written = text_between(title.chars, text_end(line));
            read.content.length = buffer_length(content);
        }
    }
    read.content.chars =
        text_copy(reader->arena, (Text){content->bytes.items, read.content.length});
    if (section != NULL) {
        *section = read;
    }
    return read.last_line;
}

/* case = "=== " name {header | comment} {section} */
static void read_case(SuiteReader *reader, Case test) {
    const Text title = take_line(reader);
    const uint32_t earlier_errors = reader->error_count;
    test.name = text_trim(text_after(title, 3));
    test.line = test.last_header_line = reader->line_number;
    test.headers = take_headers(reader, &test.last_header_line);
    test.last_line = test.last_header_line;
    headers_read_case(reader, &test);
    test.needs_program = test.arguments == NULL;
    if (test.needs_program && !has_program(reader) && reader->error_count == earlier_errors) {
        suite_error(
            reader, title,
            phrase_format(
                "this case has no 'run:' line, which it needs unless 'program:', --program or "
                "'polyasm grade' gives it a program"));
    }
    while (at_mark(reader, "---")) {
        test.last_line = read_section(reader, &test);
    }
    ARRAY_PUSH(reader->arena, reader->suite->cases, test);
}

/* suite = {header | comment} {section} case {case} */
bool suite_read(Suite *suite, Cli *cli, const char *path, Text bytes) {
    *suite = (Suite){.path = path, .bytes = bytes};
    SuiteReader reader;
    if (!suite_reader_open(&reader, suite, cli)) {
        return false;
    }
    Case model = headers_default(cli);
    suite->head.headers = take_headers(&reader, &model.last_header_line);
    headers_read_head(&reader, &model);
    while (at_mark(&reader, "---")) {
        read_section(&reader, NULL);
    }
    while (reader.rest.length > 0) {
        read_case(&reader, model);
    }
    if (suite->cases.count == 0 && reader.error_count == 0) {
        cli_error(cli, path, "the suite has no case; one starts with a line '=== NAME'");
    }
    return suite->cases.count > 0 && reader.error_count == 0;
}

static bool read_whole(Suite *file, Cli *cli, Text *content) {
    SuiteReader reader;
    const bool is_right = suite_reader_open(&reader, file, cli);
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
    if (cli->options.command != COMMAND_GRADE && !cli_has(cli, OPTION_PROGRAM)) {
        cli_error(cli, path, "such a case needs a program; give --program, or use 'polyasm grade'");
        return false;
    }
    output.bytes = buffer_text(&expected);
    Case test = headers_default(cli);
    test.name = text_of(path);
    test.line = 1;
    test.needs_program = test.matching.ignores_final_blanks = true;
    test.lacks_output = reason != NULL;
    const bool is_right = read_whole(suite, cli, &test.input.content) &&
                          read_whole(&output, cli, &test.output.content);
    ARRAY_PUSH(&cli->arena, suite->cases, test);
    return is_right;
}
