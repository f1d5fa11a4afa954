#include "cli/test/judge.h"

#include <inttypes.h>

#include "cli/base/excerpt.h"
#include "cli/test/diff.h"
#include "core/text/unicode.h"

enum { SHOWN_ERROR_LINES = 9 };

static void add_errors(Buffer *details, Text errors) {
    for (size_t i = 0; errors.length > 0 && i <= SHOWN_ERROR_LINES; i++) {
        buffer_add_string(details, "stderr: ");
        add_source_line(details, i < SHOWN_ERROR_LINES ? text_next_line(&errors) : text_of("..."));
        buffer_add_char(details, '\n');
    }
}

/* The first expected line that is nowhere in `errors`; empty if there is none. */
static Text first_missing_line(Text expected, Text errors) {
    while (expected.length > 0) {
        const Text line = text_next_line(&expected);
        if (text_trim(line).length > 0 && !text_contains(errors, line)) {
            return line;
        }
    }
    return text_of("");
}

Phrase judge_case(const Sandbox *sandbox, Case *test, Buffer *details) {
    const Text output = without_final_blank_lines(buffer_text(&sandbox->streams[STREAM_OUTPUT]));
    const Text expected = without_final_blank_lines(test->output.content);
    const Text errors = buffer_text(&sandbox->streams[STREAM_ERROR]);
    if (sandbox->refusal.chars[0] != '\0') {
        return sandbox->refusal;
    }
    if (sandbox->was_cut_off) {
        return phrase_format("cut off after printing %d MiB too much", OUTPUT_ALLOWANCE >> 20);
    }
    const bool has_wrong_exit = sandbox->exit_status != test->exit_status;
    bool differs = !text_equals(output, expected);
    /* The output of a run that went wrong is nothing to expect. */
    if (differs && !has_wrong_exit && cli_has(sandbox->cli, OPTION_UPDATE)) {
        test->has_new_output = true;
        test->new_output = (Text){text_copy(details->arena, output), output.length};
        differs = false;
    }
    const Text missing = first_missing_line(test->errors.content, errors);
    if (differs) {
        diff_add(details, expected, output);
    }
    if (has_wrong_exit || missing.length > 0) {
        add_errors(details, errors);
    }
    if (has_wrong_exit) {
        return phrase_format("exit %" PRId32 ", expected %" PRId32, sandbox->exit_status,
                             test->exit_status);
    }
    if (differs) {
        return phrase_format("stdout differs (- expected, + actual)");
    }
    return missing.length > 0 ? phrase_format("stderr lacks '%s'", shown(missing).chars)
                              : (Phrase){""};
}
