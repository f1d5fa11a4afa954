#include "cli/test/test.h"

#include <inttypes.h>

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/protection.h"
#include "cli/test/judge.h"
#include "cli/test/selection.h"
#include "cli/test/task.h"
#include "cli/test/update.h"

typedef struct {
    Cli *cli;
    Sandbox sandbox;
    Results results;
    Symbols compile_errors;
    uint32_t failed;
    Cost cost; /* Of the last task that has passed. */
} Testing;

static void run_case(Testing *testing, uint32_t number) {
    Cli *cli = testing->cli;
    Result *result = &testing->results.items[number];
    judge_case(&testing->sandbox, result);
    testing->failed += result->failure != FAILURE_NONE ? 1 : 0;
    if (result->failure == FAILURE_COMPILE) {
        const uint32_t known = testing->compile_errors.names.count;
        result->is_repeat =
            symbols_intern(&testing->compile_errors, &cli->arena, result->details) < known;
    }
    report_result(cli, result, number + 1);
    cli_flush(cli);
}

static void report_cost(const Testing *testing, const Suite *suite) {
    Cli *cli = testing->cli;
    const Head *head = &suite->head;
    const Phrase withheld = phrase_format("; %s cannot be checked here",
                                          counted(head->withheld_count, "hidden case").chars);
    cli_print(cli, STREAM_OUTPUT, "%s%s%s: %s%s\n", cli_has(cli, OPTION_TAP) ? "# " : "",
              testing->sandbox.section != NULL ? "the solution in " : "",
              shown(text_of(testing->sandbox.program)).chars,
              cost_beside_par(testing->cost, head).chars,
              head->withheld_count > 0 ? withheld.chars : "");
}

/* Runs the cases of one suite, from `first` on. Returns the number of the one after them. */
static uint32_t run_suite(Testing *testing, uint32_t first) {
    const Results *results = &testing->results;
    const Suite *suite = results->items[first].suite;
    const uint32_t failed = testing->failed;
    uint32_t end = first;
    task_choose_program(&testing->sandbox, suite);
    while (end < results->count && results->items[end].suite == suite &&
           testing->cli->write_failure == NULL) {
        run_case(testing, end++);
    }
    if (suite->head.program != NULL && testing->failed == failed &&
        end - first == suite->cases.count) {
        testing->cost = task_cost(&testing->sandbox, &results->items[first], end - first);
        report_cost(testing, suite);
    }
    return end;
}

static Selection prepare(Cli *cli) {
    protect_from_output(cli, "--junit", cli->options.values[OPTION_JUNIT]);
    if (cli->options.repeats_program) {
        cli_warn(
            cli, NULL,
            "only the last --program is tested; 'polyasm grade' runs cases on several programs");
    }
    const Selection selection =
        selection_make(cli, cli->options.files.items, cli->options.files.count);
    if (cli_has(cli, OPTION_HANDOUT)) {
        handout_check(cli, &selection.suites[0]);
    }
    for (uint32_t i = 0; i < cli->options.files.count; i++) {
        task_check_program(cli, &selection.suites[i]);
    }
    cli_prepare_save(cli, cli->options.values[OPTION_JUNIT]);
    cli_prepare_save(cli, cli->options.values[OPTION_HANDOUT]);
    return selection;
}

PolyasmStatus command_test(Cli *cli, CliMain *run_command) {
    const Selection selection = prepare(cli);
    const Results results = selection.results;
    Profile profile = {.arena = &cli->arena};
    Testing testing = {cli,
                       {cli, run_command, .results = &cli->arena,
                        .profile = cli_has(cli, OPTION_PROFILE) ? &profile : NULL},
                       results,
                       .failed = 0};
    report_start(cli, results.count);
    for (uint32_t next = 0; next < results.count && cli->write_failure == NULL;) {
        next = run_suite(&testing, next);
    }
    for (uint32_t i = 0; i < cli->options.files.count; i++) {
        suite_update(cli, &selection.suites[i]);
    }
    if (cli_has(cli, OPTION_PROFILE)) {
        profile_print(&profile, cli, PROFILE_UNRUN_LINES);
    }
    report_totals(cli, results.count - testing.failed, testing.failed);
    if (cli_has(cli, OPTION_JUNIT)) {
        Buffer xml = {.arena = &cli->arena};
        report_junit(&xml, &results);
        cli_save(cli, cli->options.values[OPTION_JUNIT], buffer_text(&xml));
    }
    if (cli_has(cli, OPTION_HANDOUT) && testing.failed > 0) {
        cli_error(cli, selection.suites[0].path, "nothing is handed out, since the solution fails");
    } else if (cli_has(cli, OPTION_HANDOUT)) {
        handout_save(&testing.sandbox, &selection.suites[0], testing.cost);
    }
    return testing.failed > 0 ? POLYASM_RUN_ERROR : POLYASM_OK;
}
