#include "cli/test/judge.h"

#include <inttypes.h>

#include "cli/test/diff.h"
#include "cli/test/search.h"
#include "core/excerpt.h"
#include "core/text/unicode.h"

enum { SHOWN_ERROR_LINES = 9 };

static void add_errors(Buffer *details, Text errors) {
    for (size_t i = 0; errors.length > 0 && i <= SHOWN_ERROR_LINES; i++) {
        buffer_add_string(details, "stderr: ");
        add_source_line(details, i < SHOWN_ERROR_LINES ? text_next_line(&errors) : text_of("..."));
        buffer_add_char(details, '\n');
    }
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
    return phrase_format("%s%s%s",
                         *failure == FAILURE_TOO_LONG ? "ran too long" : "does not compile",
                         expected != 0 ? ": " : "", expected != 0 ? exits.chars : "");
}

static Text without_final_blanks(Text line) {
    const Text trimmed = text_trim(line);
    return text_between(line.chars,
                        trimmed.length > 0 ? trimmed.chars + trimmed.length : line.chars);
}

static bool is_expected(const Case *test, Text output, Text expected) {
    while (test->ignores_final_blanks && output.length > 0 && expected.length > 0) {
        const Text line = without_final_blanks(text_next_line(&output));
        if (!text_equals(line, without_final_blanks(text_next_line(&expected)))) {
            return false;
        }
    }
    return text_equals(output, expected);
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
        return phrase_format("cut off after printing %d MiB too much", OUTPUT_ALLOWANCE >> 20);
    }
    bool differs = !is_expected(test, output, expected);
    if (sandbox->exit_status != test->exit_status) {
        const Phrase problem = describe_wrong_exit(sandbox, &result->failure);
        if (differs && result->failure != FAILURE_COMPILE) {
            diff_add(details, expected, output);
        }
        add_errors(details, errors);
        return problem;
    }
    if (differs && cli_has(sandbox->cli, OPTION_UPDATE)) {
        test->has_new_output = true;
        test->new_output = (Text){text_copy(details->arena, output), output.length};
        differs = false;
    }
    const Text missing = search_first_missing(details->arena, test->errors.content, errors);
    if (differs) {
        diff_add(details, expected, output);
    }
    if (missing.length > 0) {
        add_errors(details, errors);
    }
    result->failure = differs || missing.length > 0 ? FAILURE_OUTPUT : FAILURE_NONE;
    return differs ? phrase_format("stdout differs (- expected, + actual)")
                   : phrase_format("stderr lacks '%s'", shown(missing).chars);
}

void judge_case(Sandbox *sandbox, Result *result) {
    Buffer details = {.arena = &sandbox->cli->arena};
    sandbox_run(sandbox, result->suite, result->test);
    const Phrase problem = examine(sandbox, result, &details);
    if (result->failure != FAILURE_NONE) {
        result->problem = text_copy(details.arena, text_of(problem.chars));
        result->details = buffer_text(&details);
    }
}
