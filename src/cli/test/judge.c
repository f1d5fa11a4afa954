#include "cli/test/judge.h"

#include <inttypes.h>

#include "cli/test/diff.h"
#include "cli/test/search.h"
#include "core/excerpt.h"

enum { SHOWN_LINES = 9, ERROR_LINES = 3 };

static void add_stream(Buffer *details, const char *name, Text text) {
    for (size_t i = 0; text.length > 0 && i <= SHOWN_LINES; i++) {
        buffer_format(details, "%s: ", name);
        add_source_line(details, i < SHOWN_LINES ? text_next_line(&text) : text_of("..."));
        buffer_add_char(details, '\n');
    }
}

/* Where the lines do not all fit, warnings must not push the error out. */
static void add_errors(Buffer *details, Text errors) {
    Text rest = errors;
    for (size_t skipped = 0; rest.length > 0; skipped++) {
        const Text from_here = rest;
        if (text_contains(text_next_line(&rest), text_of(": error: "))) {
            errors = skipped + ERROR_LINES > SHOWN_LINES ? from_here : errors;
            break;
        }
    }
    add_stream(details, "stderr", errors);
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
    return phrase_format("%s%s%s",
                         *failure == FAILURE_TOO_LONG ? "ran too long" : "does not compile",
                         expected != 0 ? ": " : "", expected != 0 ? exits.chars : "");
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
        add_errors(details, errors);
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
    if (missing.length > 0) {
        add_stream(details, "stderr", errors);
    }
    return differs ? phrase_format("stdout differs (- expected, + actual)")
                   : phrase_format("stderr lacks '%s'", shown(missing).chars);
}

void judge_case(Sandbox *sandbox, Result *result) {
    Buffer details = {.arena = sandbox->results};
    *result = (Result){.suite = result->suite, .test = result->test};
    sandbox_run(sandbox, result->suite, result->test);
    const Phrase problem = examine(sandbox, result, &details);
    if (result->failure != FAILURE_NONE) {
        result->problem = text_copy(details.arena, text_of(problem.chars));
        result->details = buffer_text(&details);
    }
}
