#include "cli/grade/grade.h"

#include <inttypes.h>

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/protection.h"
#include "cli/grade/table.h"
#include "cli/test/judge.h"
#include "cli/test/selection.h"
#include "core/text/path.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

typedef struct {
    ARRAY(const char *) case_paths;
    Submissions submissions;
} Operands;

static Submission read_submission(Cli *cli, const char *path) {
    Buffer bytes = {.arena = &cli->arena};
    const char *reason = cli->world->load(cli->world->context, path, &bytes);
    const Submission submission = {
        path, text_of(path_normalize(&cli->arena, path_folder(text_of(path)))),
        fingerprint_of(buffer_text(&bytes)),
        reason != NULL ? text_copy(&cli->arena,
                                   text_of(phrase_format("cannot read the file: %s", reason).chars))
                       : NULL};
    buffer_release(&bytes);
    return submission;
}

static Operands sort_operands(Cli *cli) {
    Operands operands = {{0}, {0}};
    for (uint32_t i = 0; i < cli->options.files.count; i++) {
        const char *path = cli->options.files.items[i];
        if (word_is_one_of(path_extension(text_of(path)), ".suite .in")) {
            ARRAY_PUSH(&cli->arena, operands.case_paths, path);
        } else {
            ARRAY_PUSH(&cli->arena, operands.submissions, read_submission(cli, path));
        }
    }
    if (operands.case_paths.count == 0 || operands.submissions.count == 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "grade needs %s",
                 operands.case_paths.count == 0
                     ? "cases: files that end in .suite or .in"
                     : "programs: files that do not end in .suite or .in");
    }
    return operands;
}

/* The first error that the program got, if it got one, says more than the verdict. */
static const char *reason_of(const Sandbox *sandbox, const Result *result) {
    Text errors = buffer_text(&sandbox->streams[STREAM_ERROR]);
    if (result->failure == FAILURE_OUTPUT) {
        return result->hint;
    }
    while (errors.length > 0 && result->failure != FAILURE_TOO_LONG &&
           result->failure != FAILURE_TOO_MUCH) {
        Text line = text_next_line(&errors);
        if (text_contains(line, text_of(": error: ")) && !text_starts_with(line, " ")) {
            const bool has_own_name = text_starts_with(line, sandbox->program) &&
                                      line.chars[strlen(sandbox->program)] == ':';
            Buffer reason = {.arena = &sandbox->cli->arena};
            buffer_add_escaped(
                &reason,
                text_trim(text_after(line, has_own_name ? strlen(sandbox->program) + 1 : 0)));
            return buffer_string(&reason);
        }
    }
    return result->problem;
}

static void grade(Sandbox *sandbox, const Submission *submission, Marks *marks) {
    sandbox->program = marks->program = submission->path;
    marks->reason = submission->failure;
    marks->score = 0;
    for (uint32_t i = 0; i < marks->results.count; i++) {
        Result *result = &marks->results.items[i];
        *result = (Result){.suite = result->suite,
                           .test = result->test,
                           .failure = FAILURE_USAGE,
                           .problem = submission->failure};
        if (submission->failure == NULL) {
            judge_case(sandbox, result);
        }
        /* Nobody could pass such a case, so the grading would be unfair. */
        if (result->failure == FAILURE_REFUSED) {
            cli_fail(sandbox->cli, POLYASM_BAD_USAGE, result->suite->path,
                     "on line %" PRIu32 ": %s", result->test->line, result->problem);
        }
        marks->reason = marks->reason == NULL && result->failure != FAILURE_NONE
                            ? reason_of(sandbox, result)
                            : marks->reason;
        marks->score += points_earned(result);
    }
}

static void protect_files(Cli *cli) {
    const char *csv = cli->options.values[OPTION_CSV];
    const char *json = cli->options.values[OPTION_JSON];
    protect_from_output(cli, "--csv", csv);
    protect_from_output(cli, "--json", json);
    if (csv != NULL && json != NULL &&
        path_equals(path_normalize(&cli->arena, text_of(csv)),
                    path_normalize(&cli->arena, text_of(json)))) {
        cli_fail(cli, POLYASM_BAD_USAGE, csv, "--csv and --json need two files");
    }
}

PolyasmStatus command_grade(Cli *cli, CliMain *run_command) {
    protect_files(cli);
    const Operands operands = sort_operands(cli);
    Marks marks = {
        .results =
            selection_make(cli, operands.case_paths.items, operands.case_paths.count).results};
    for (uint32_t i = 0; i < marks.results.count; i++) {
        marks.max += marks.results.items[i].test->points;
    }
    Sandbox sandbox = {
        .cli = cli, .run_command = run_command, .submissions = &operands.submissions};
    Buffer csv = {.arena = &cli->arena};
    Buffer json = {.arena = &cli->arena};
    Table table;
    table_start(&table, cli, &marks.results, &operands.submissions, marks.max);
    marks_add_csv_header(&csv, &marks.results);
    for (uint32_t i = 0; i < operands.submissions.count && cli->write_failure == NULL; i++) {
        grade(&sandbox, &operands.submissions.items[i], &marks);
        table_add_row(&table, &marks);
        marks_add_csv(&csv, &marks);
        if (cli_has(cli, OPTION_JSON)) {
            marks_add_json(&json, &marks);
        }
    }
    table_end(&table);
    if (cli_has(cli, OPTION_CSV)) {
        cli_save(cli, cli->options.values[OPTION_CSV], buffer_text(&csv));
    }
    if (cli_has(cli, OPTION_JSON)) {
        cli_save(cli, cli->options.values[OPTION_JSON], buffer_text(&json));
    }
    return POLYASM_OK;
}
