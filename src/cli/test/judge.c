#include "cli/test/judge.h"

#include <inttypes.h>

#include "cli/test/rules.h"
#include "cli/test/search.h"
#include "cli/test/suite.h"
#include "core/excerpt.h"
#include "core/text/buffer.h"
#include "core/text/unicode.h"
#include "dialects/table.h"

/* -------------------------------------------------------------------------------------------------
 * A short line diff, for people. */

/* Only this many lines of each side are compared, which bounds the quadratic table. */
enum { WINDOW = 100, CONTEXT = 2, MAX_SHOWN = 30 };

typedef struct {
    Text lines[WINDOW];
    size_t count;
} Window;

static void fill(Window *window, Text text) {
    for (window->count = 0; window->count < WINDOW && text.length > 0; window->count++) {
        window->lines[window->count] = text_next_line(&text);
    }
}

/* Drops the lines that both start with, but for a little context. Returns how many. */
static size_t skip_common(Text *expected, Text *actual) {
    size_t common = 0;
    for (Text left = *expected, right = *actual;
         left.length > 0 && right.length > 0 &&
         text_equals(text_next_line(&left), text_next_line(&right));) {
        if (++common > CONTEXT) {
            text_next_line(expected);
            text_next_line(actual);
        }
    }
    return common > CONTEXT ? common - CONTEXT : 0;
}

static void add_line(Buffer *out, char sign, Text line) {
    buffer_format(out, "%c ", sign);
    add_source_line(out, line);
    const bool ends_in_blank = line.length > 0 && text_trim(line).chars + text_trim(line).length <
                                                      line.chars + line.length;
    buffer_add_string(out, sign != ' ' && ends_in_blank ? "<- ends in a blank\n" : "\n");
}

/* Adds lines that start with "- " (only expected), "+ " (only actual) or two spaces, from just
 * before the first difference. A long diff is cut off. */
static void diff_add(Buffer *out, Text expected, Text actual) {
    const size_t skipped = skip_common(&expected, &actual);
    if (skipped > 0) {
        buffer_format(out, "  ... from line %zu:\n", skipped + 1);
    }
    Window left;
    Window right;
    fill(&left, expected);
    fill(&right, actual);
    /* The length of the longest common subsequence of the lines from i and from j on. */
    uint8_t common[WINDOW + 1][WINDOW + 1] = {{0}};
    for (size_t i = left.count; i-- > 0;) {
        for (size_t j = right.count; j-- > 0;) {
            const uint8_t without =
                common[i + 1][j] > common[i][j + 1] ? common[i + 1][j] : common[i][j + 1];
            common[i][j] = text_equals(left.lines[i], right.lines[j])
                               ? (uint8_t)(common[i + 1][j + 1] + 1)
                               : without;
        }
    }
    size_t i = 0;
    size_t j = 0;
    for (size_t count = 0; count < MAX_SHOWN && (i < left.count || j < right.count); count++) {
        if (i < left.count && j < right.count && text_equals(left.lines[i], right.lines[j])) {
            add_line(out, ' ', left.lines[i++]);
            j++;
        } else if (j == right.count ||
                   (i < left.count && (common[i + 1][j] > common[i][j + 1] ||
                                       (common[i + 1][j] == common[i][j + 1] && i <= j)))) {
            add_line(out, '-', left.lines[i++]);
        } else {
            add_line(out, '+', right.lines[j++]);
        }
    }
    buffer_add_string(out, i < left.count || j < right.count ? "  ...\n" : "");
}

/* -------------------------------------------------------------------------------------------------
 * The verdict. */

enum { SHOWN_LINES = 9, ERROR_LINES = 3 };

static void add_stream(Buffer *details, const char *name, Text text) {
    for (size_t i = 0; text.length > 0 && i <= SHOWN_LINES; i++) {
        buffer_format(details, "%s: ", name);
        add_source_line(details, i < SHOWN_LINES ? text_next_line(&text) : text_of("..."));
        buffer_add_char(details, '\n');
    }
}

/* Where the lines do not all fit, warnings must not push the error out. */
static void add_errors(Buffer *details, const Sandbox *sandbox) {
    const Text errors = buffer_text(&sandbox->streams[STREAM_ERROR]);
    size_t lines = ERROR_LINES;
    for (Text before = {errors.chars, sandbox->before_first_error}; before.length > 0; lines++) {
        text_next_line(&before);
    }
    add_stream(details, "stderr",
               text_after(errors, lines > SHOWN_LINES ? sandbox->before_first_error : 0));
}

/* A student has not seen the case, so its options are part of the input. */
static void add_input(Buffer *details, const Sandbox *sandbox) {
    const Case *test = sandbox->test;
    if (sandbox->submission != NULL && test->argument_count > 0) {
        buffer_add_string(details, "run:");
        for (uint32_t i = 0; i < test->argument_count; i++) {
            buffer_format(details, " %s", shown(text_of(test->arguments[i])).chars);
        }
        buffer_add_char(details, '\n');
    }
    add_stream(details, "stdin", test->input.content);
}

static void add_difference(Buffer *details, const Case *test, Text output, Text expected) {
    diff_add(details, expected, matching_part(test->matching, output, expected));
}

static Phrase describe_wrong_exit(const Sandbox *sandbox, Failure *failure) {
    const int32_t expected = sandbox->test->exit_status;
    const Phrase exits =
        phrase_format("exit %" PRId32 ", expected %" PRId32, sandbox->exit_status, expected);
    if (sandbox->exit_status != POLYASM_STEP_LIMIT && sandbox->exit_status != POLYASM_REJECTED) {
        *failure = sandbox->exit_status == POLYASM_BAD_USAGE ? FAILURE_USAGE : FAILURE_EXIT;
        return exits;
    }
    *failure = sandbox->exit_status == POLYASM_STEP_LIMIT ? FAILURE_TOO_LONG : FAILURE_COMPILE;
    const char *verdict = *failure == FAILURE_TOO_LONG ? "ran too long" : "does not compile";
    return expected != 0 ? phrase_format("%s: %s", verdict, exits.chars)
                         : phrase_format("%s", verdict);
}

/* Returns the problem, and adds the lines that explain it to `details`. */
static Phrase examine(const Sandbox *sandbox, Result *result, Buffer *details) {
    Case *test = result->test;
    const Text output = without_final_blank_lines(buffer_text(&sandbox->streams[STREAM_OUTPUT]));
    const Text expected = without_final_blank_lines(test->output.content);
    const Text errors = buffer_text(&sandbox->streams[STREAM_ERROR]);
    if (sandbox->refusal.chars[0] != '\0') {
        result->failure = FAILURE_REFUSED;
        return sandbox->refusal;
    }
    if (sandbox->was_cut_off) {
        result->failure = FAILURE_TOO_MUCH;
        add_input(details, sandbox);
        add_difference(details, test, output, expected);
        return phrase_format("cut off after printing %d MiB too much", OUTPUT_ALLOWANCE >> 20);
    }
    bool differs = !matching_accepts(test->matching, output, expected);
    if (sandbox->exit_status != test->exit_status) {
        const Phrase problem = describe_wrong_exit(sandbox, &result->failure);
        if (result->failure != FAILURE_COMPILE) {
            add_input(details, sandbox);
        }
        if (differs && result->failure != FAILURE_COMPILE) {
            add_difference(details, test, output, expected);
        }
        add_errors(details, sandbox);
        return problem;
    }
    if ((differs || test->lacks_output) && cli_has(sandbox->cli, OPTION_UPDATE)) {
        test->has_new_output = true;
        test->new_output = (Text){text_copy(details->arena, output), output.length};
        differs = false;
    }
    const Text missing = search_first_missing(details->arena, test->errors.content, errors);
    if (!differs && missing.length == 0) {
        return (Phrase){""};
    }
    result->failure = FAILURE_OUTPUT;
    result->hint = differs ? matching_hint(test->matching, output, expected) : NULL;
    add_input(details, sandbox);
    if (differs) {
        add_difference(details, test, output, expected);
    }
    if (result->hint != NULL) {
        buffer_format(details, "note: %s\n", result->hint);
    }
    if (missing.length > 0 || sandbox->has_warnings) {
        add_stream(details, "stderr", errors);
    }
    return differs ? phrase_format("stdout differs (- expected, + actual)")
                   : phrase_format("stderr lacks '%s'", shown(missing).chars);
}

/* A file whose name tells no language is read as the task's. */
static Phrase describe_other_language(const Sandbox *sandbox, const Head *head) {
    const Dialect *own = head->dialect != NULL && sandbox->section == NULL
                             ? dialect_of_file_name(text_of(sandbox->program))
                             : NULL;
    return own == NULL || own == head->dialect
               ? (Phrase){""}
               : phrase_format("the task asks for %s, but this file's name says %s",
                               head->dialect->title, own->title);
}

static Phrase run_and_examine(Sandbox *sandbox, Result *result, Buffer *details) {
    sandbox_run(sandbox, result->suite, result->test);
    result->steps = sandbox->steps;
    const Phrase problem = examine(sandbox, result, details);
    const Case *test = result->test;
    result->is_of_program =
        result->failure == FAILURE_COMPILE && test->files.count == 0 && test->exit_status == 0;
    if (result->failure > FAILURE_RULE) {
        return problem;
    }
    Buffer place = {.arena = details->arena};
    const Breach breach = rules_check(sandbox, result->failure == FAILURE_NONE, &place);
    const Phrase broken = breach.problem;
    if (broken.chars[0] == '\0') {
        return problem;
    }
    result->failure = FAILURE_RULE;
    result->is_of_program = breach.is_of_head && test->files.count == 0;
    result->test->has_new_output = false;
    *details = place;
    return broken;
}

void judge_case(Sandbox *sandbox, Result *result) {
    Buffer details = {.arena = sandbox->results};
    *result = (Result){.suite = result->suite, .test = result->test};
    Phrase problem = describe_other_language(sandbox, &result->suite->head);
    if (problem.chars[0] != '\0') {
        result->failure = FAILURE_USAGE;
        result->is_of_program = true;
        buffer_clear(&sandbox->first_error);
    } else {
        problem = run_and_examine(sandbox, result, &details);
    }
    if (result->failure != FAILURE_NONE) {
        result->problem = text_copy(details.arena, text_of(problem.chars));
        result->details = buffer_text(&details);
    }
}
