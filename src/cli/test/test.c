#include "cli/test/test.h"

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/protection.h"
#include "cli/test/judge.h"
#include "cli/test/selection.h"
#include "cli/test/update.h"

static uint32_t run_cases(Cli *cli, CliMain *run_command, const Results *results) {
    Sandbox sandbox = {.cli = cli,
                       .run_command = run_command,
                       .program = cli->options.values[OPTION_PROGRAM],
                       .results = &cli->arena};
    Symbols compile_errors = {0};
    uint32_t failed = 0;
    report_start(cli, results->count);
    for (uint32_t i = 0; i < results->count && cli->write_failure == NULL; i++) {
        Result *result = &results->items[i];
        judge_case(&sandbox, result);
        failed += result->failure != FAILURE_NONE ? 1 : 0;
        if (result->failure == FAILURE_COMPILE) {
            const uint32_t known = compile_errors.names.count;
            result->is_repeat =
                symbols_intern(&compile_errors, &cli->arena, result->details) < known;
        }
        report_result(cli, result, i + 1);
        cli_flush(cli);
    }
    return failed;
}

PolyasmStatus command_test(Cli *cli, CliMain *run_command) {
    protect_from_output(cli, "--junit", cli->options.values[OPTION_JUNIT]);
    if (cli->options.repeats_program) {
        cli_warn(
            cli, NULL,
            "only the last --program is tested; 'polyasm grade' runs cases on several programs");
    }
    const Selection selection =
        selection_make(cli, cli->options.files.items, cli->options.files.count);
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
