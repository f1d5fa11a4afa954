#include "cli/test/test.h"

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/test/judge.h"
#include "cli/test/selection.h"
#include "cli/test/update.h"

static uint32_t run_cases(Cli *cli, CliMain *run_command, const Results *results) {
    Sandbox sandbox = {.cli = cli, .run_command = run_command};
    uint32_t failed = 0;
    report_start(cli, results->count);
    for (uint32_t i = 0; i < results->count && cli->write_failure == NULL; i++) {
        Result *result = &results->items[i];
        sandbox_run(&sandbox, result->suite, result->test);
        Buffer details = {.arena = &cli->arena};
        const Phrase problem = judge_case(&sandbox, result->test, &details);
        if (problem.chars[0] != '\0') {
            result->problem = text_copy(&cli->arena, text_of(problem.chars));
            result->details = buffer_text(&details);
            failed++;
        }
        report_result(cli, result, i + 1);
        cli_flush(cli);
    }
    return failed;
}

PolyasmStatus command_test(Cli *cli, CliMain *run_command) {
    const Selection selection = selection_make(cli);
    const Results results = selection.results;
    const uint32_t failed = run_cases(cli, run_command, &results);
    for (uint32_t i = 0; i < cli->options.files.count; i++) {
        suite_update(cli, &selection.suites[i]);
    }
    report_totals(cli, results.count - failed, failed);
    if (cli_has(cli, OPTION_JUNIT)) {
        Buffer xml = {.arena = &cli->arena};
        report_junit(&xml, &results);
        cli_save(cli, cli->options.values[OPTION_JUNIT], buffer_text(&xml));
    }
    return failed > 0 ? POLYASM_RUN_ERROR : POLYASM_OK;
}
