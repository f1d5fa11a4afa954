#include "cli/test/test.h"

#include <inttypes.h>

#include "cli/base/excerpt.h"
#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/test/diff.h"
#include "cli/test/reports.h"
#include "cli/test/sandbox.h"
#include "core/text/number_read.h"
#include "core/text/path.h"
#include "core/text/unicode.h"

enum { SHOWN_ERROR_LINES = 9 };

typedef struct {
    uint64_t index; /* From 0. */
    uint64_t count;
} Shard;

static Shard read_shard(Cli *cli) {
    const char *value = cli->options.values[OPTION_SHARD];
    const char *slash = value != NULL ? strchr(value, '/') : NULL;
    Shard shard = {1, 1};
    if (value != NULL &&
        (slash == NULL ||
         number_read_digits(text_between(value, slash), 10, &shard.index) != NUMBER_OK ||
         number_read_digits(text_of(slash + 1), 10, &shard.count) != NUMBER_OK || shard.index < 1 ||
         shard.index > shard.count)) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--shard takes I/N, with I from 1 to N, not '%s'",
                 shown(text_of(value)).chars);
    }
    shard.index--;
    return shard;
}

static bool load_suite(Cli *cli, const char *path, Suite *suite) {
    Buffer bytes = {.arena = &cli->arena};
    const char *reason = cli_load(cli, path, &bytes);
    if (reason != NULL) {
        const bool may_be_folder = !text_is(path_extension(text_of(path)), ".suite");
        cli_error(cli, path, "cannot read the suite: %s%s", reason,
                  may_be_folder ? "; for a folder, pass its files, as in examples/*/*.suite" : "");
        return false;
    }
    return suite_read(suite, cli, path, buffer_text(&bytes));
}

/* All are read before any case runs, so that a broken suite cannot hide behind passing ones. */
static Suite *load_suites(Cli *cli) {
    Suite *suites = ARENA_NEW(&cli->arena, Suite, cli->options.files.count);
    bool are_whole = true;
    for (uint32_t i = 0; i < cli->options.files.count; i++) {
        are_whole = load_suite(cli, cli->options.files.items[i], &suites[i]) && are_whole;
    }
    const char *program = cli->options.values[OPTION_PROGRAM];
    Buffer bytes = {.arena = &cli->arena};
    const char *reason =
        program != NULL ? cli->world->load(cli->world->context, program, &bytes) : NULL;
    if (reason != NULL) {
        cli_error(cli, program, "cannot read the file: %s", reason);
    }
    if (!are_whole || reason != NULL) {
        escape_throw(&cli->escape, POLYASM_BAD_USAGE);
    }
    return suites;
}

static Results select_cases(Cli *cli, const Suite *suites, Shard shard) {
    const char *filter = cli_has(cli, OPTION_FILTER) ? cli->options.values[OPTION_FILTER] : "";
    Results results = {0};
    uint64_t matches = 0;
    for (const Suite *suite = suites; suite < suites + cli->options.files.count; suite++) {
        for (uint32_t i = 0; i < suite->cases.count; i++) {
            Case *test = &suite->cases.items[i];
            if (text_contains(test->name, text_of(filter)) &&
                matches++ % shard.count == shard.index) {
                ARRAY_PUSH(&cli->arena, results, (Result){.suite = suite, .test = test});
            }
        }
    }
    if (matches == 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "no case has '%s' in its name",
                 shown(text_of(filter)).chars);
    }
    return results;
}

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

/* Returns the problem, which is empty if the case passed. */
static Phrase judge(const Sandbox *sandbox, Case *test, Buffer *details) {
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

static uint32_t run_cases(Cli *cli, CliMain *run_command, const Results *results) {
    Sandbox sandbox = {.cli = cli, .run_command = run_command};
    uint32_t failed = 0;
    report_start(cli, results->count);
    for (uint32_t i = 0; i < results->count && cli->write_failure == NULL; i++) {
        Result *result = &results->items[i];
        sandbox_run(&sandbox, result->suite, result->test);
        Buffer details = {.arena = &cli->arena};
        const Phrase problem = judge(&sandbox, result->test, &details);
        if (problem.chars[0] != '\0') {
            result->problem = text_copy(&cli->arena, text_of(problem.chars));
            result->details = buffer_text(&details);
            failed++;
        }
        report_result(cli, result, i + 1);
    }
    return failed;
}

/* Whether the new text reads back with the same cases, and the outputs that it was given. */
static bool reads_back(Cli *cli, const Suite *suite, Text bytes) {
    Suite reread;
    bool is_same =
        suite_read(&reread, cli, suite->path, bytes) && reread.cases.count == suite->cases.count;
    for (uint32_t i = 0; is_same && i < suite->cases.count; i++) {
        const Case *test = &suite->cases.items[i];
        is_same = !test->has_new_output ||
                  text_equals(test->new_output,
                              without_final_blank_lines(reread.cases.items[i].output.content));
    }
    return is_same;
}

static void update(Cli *cli, const Suite *suite) {
    bool has_changed = false;
    for (uint32_t i = 0; i < suite->cases.count; i++) {
        has_changed = has_changed || suite->cases.items[i].has_new_output;
    }
    if (!has_changed) {
        return;
    }
    Buffer bytes = {.arena = &cli->arena};
    /* Reading it again would repeat its warning. */
    cli->options.values[OPTION_QUIET] = "";
    if (!suite_update(suite, &bytes) || !reads_back(cli, suite, buffer_text(&bytes))) {
        cli_fail(cli, POLYASM_RUN_ERROR, suite->path,
                 "not updated: a suite in %s cannot hold the new output",
                 encoding_name(suite->sources.items[0]->encoding));
    }
    cli_save(cli, suite->path, buffer_text(&bytes));
}

PolyasmStatus command_test(Cli *cli, CliMain *run_command) {
    const Shard shard = read_shard(cli);
    const Suite *suites = load_suites(cli);
    const Results results = select_cases(cli, suites, shard);
    const uint32_t failed = run_cases(cli, run_command, &results);
    for (uint32_t i = 0; i < cli->options.files.count; i++) {
        update(cli, &suites[i]);
    }
    report_totals(cli, results.count - failed, failed);
    if (cli_has(cli, OPTION_JUNIT)) {
        Buffer xml = {.arena = &cli->arena};
        report_junit(&xml, &results);
        cli_save(cli, cli->options.values[OPTION_JUNIT], buffer_text(&xml));
    }
    return failed > 0 ? POLYASM_RUN_ERROR : POLYASM_OK;
}
