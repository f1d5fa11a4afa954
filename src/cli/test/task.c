#include "cli/test/task.h"

#include <inttypes.h>

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/protection.h"
#include "cli/test/headers.h"
#include "cli/test/judge.h"
#include "cli/test/rules.h"
#include "core/text/path.h"
#include "core/text/unicode.h"

static const char *named_program(Cli *cli, const Suite *suite) {
    return path_resolve(&cli->arena, path_folder(text_of(suite->path)),
                        text_of(suite->head.program));
}

static void aim_at_section(Sandbox *sandbox, const Suite *suite, const Section *section) {
    sandbox->program = strcmp(suite->path, "-") == 0 ? "<stdin>" : suite->path;
    sandbox->section = section;
}

void task_choose_program(Sandbox *sandbox, const Suite *suite) {
    sandbox->program = sandbox->cli->options.values[OPTION_PROGRAM];
    sandbox->section = NULL;
    if (sandbox->program == NULL && suite->head.solution.first_line != 0) {
        aim_at_section(sandbox, suite, &suite->head.solution);
    } else if (sandbox->program == NULL && suite->head.program != NULL) {
        sandbox->program = named_program(sandbox->cli, suite);
    }
}

void task_check_program(Cli *cli, const Suite *suite) {
    if (suite->head.program == NULL || cli_has(cli, OPTION_PROGRAM)) {
        return;
    }
    const char *path = named_program(cli, suite);
    Buffer bytes = {.arena = &cli->arena};
    const char *reason = cli->world->load(cli->world->context, path, &bytes);
    buffer_release(&bytes);
    if (suite->head.solution.first_line == 0 && reason != NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, path,
                 "cannot read the file: %s; the task has no '--- solution', so save a program "
                 "under this name, or give --program",
                 reason);
    }
    if (suite->head.solution.first_line != 0 && reason == NULL && !cli_has(cli, OPTION_HANDOUT)) {
        cli_warn(cli, suite->path,
                 "this tests the task's own solution; to test '%s', give it as --program",
                 shown(text_of(path)).chars);
    }
}

Cost task_cost(const Sandbox *sandbox, const Result *results, uint32_t count) {
    Cost cost = {rules_count_instructions(sandbox), 0};
    for (uint32_t i = 0; i < count; i++) {
        cost.steps += results[i].test->is_hidden ? 0 : results[i].steps;
    }
    return cost;
}

static Phrase cost_text(Cost cost) {
    return phrase_format("%s, %s", counted(cost.instructions, "instruction").chars,
                         counted(cost.steps, "step").chars);
}

Phrase cost_beside_par(Cost cost, const Head *head) {
    return head->has_par
               ? phrase_format("%s (par: %s)", cost_text(cost).chars, cost_text(head->par).chars)
               : cost_text(cost);
}

/* -------------------------------------------------------------------------------------------------
 * --handout. */

static uint32_t count_hidden(const Suite *suite) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < suite->cases.count; i++) {
        count += suite->cases.items[i].is_hidden ? 1 : 0;
    }
    return count;
}

/* It is the only kind of suite that may be replaced. */
static bool is_earlier_handout(Cli *cli, const Suite *suite, const char *path) {
    Buffer bytes = {.arena = &cli->arena};
    const bool exists = !path_is_device(text_of(path)) &&
                        cli->world->load(cli->world->context, path, &bytes) == NULL;
    const Text text = buffer_text(&bytes);
    return exists && !text_equals(text, suite->bytes) &&
           text_contains(text, text_of("\nhidden cases: ")) &&
           !text_contains(text, text_of("\n--- solution")) &&
           !text_contains(text, text_of("\nhidden: yes"));
}

void handout_check(Cli *cli, const Suite *suite) {
    static const Option at_odds[] = {OPTION_FILTER, OPTION_SHARD, OPTION_UPDATE, OPTION_MATCH,
                                     OPTION_TOLERANCE};
    const char *path = cli->options.values[OPTION_HANDOUT];
    for (size_t i = 0; i < COUNT_OF(at_odds); i++) {
        if (cli_has(cli, at_odds[i])) {
            cli_fail(cli, POLYASM_BAD_USAGE, NULL,
                     "--handout tests the task as it stands, so leave out --%s",
                     option_rows[at_odds[i]].name);
        }
    }
    if (cli->options.files.count > 1 || strcmp(path, "-") == 0) {
        cli_fail(
            cli, POLYASM_BAD_USAGE, NULL,
            "--handout takes one task, and the name of a file: polyasm test TASK --handout FILE");
    }
    if (suite->head.program == NULL) {
        cli_fail(
            cli, POLYASM_BAD_USAGE, suite->path,
            "only a task can be handed out; start it with a line such as 'program: sum.aeroasm'");
    }
    if (suite->head.solution.first_line != 0 && cli_has(cli, OPTION_PROGRAM)) {
        cli_fail(cli, POLYASM_BAD_USAGE, suite->path,
                 "--handout tests the task's own solution, so leave out --program");
    }
    if (count_hidden(suite) == suite->cases.count) {
        cli_fail(cli, POLYASM_BAD_USAGE, suite->path,
                 "every case is hidden, so a student could check nothing; add one that is not");
    }
    if (suite->slipped_line != 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, suite->path,
                 "nothing is handed out: the 'hidden: yes' on line %" PRIu32 " hides nothing",
                 suite->slipped_line);
    }
    if (!is_earlier_handout(cli, suite, path)) {
        protect_from_output(cli, "--handout", path);
    }
}

static void add_line(Buffer *out, Text line) {
    buffer_add(out, line);
    buffer_add_string(out, line.length > 0 ? "\n" : "");
}

/* Comments are left out, since they may tell of the solution. */
static void add_headers(Buffer *out, Text rest) {
    while (rest.length > 0) {
        const Text line = text_trim(text_next_line(&rest));
        const Key key = header_key(line);
        if (key != KEY_COUNT && key != KEY_PAR && key != KEY_HIDDEN_CASES) {
            add_line(out, line);
        }
    }
}

/* A case may bring a program of its own, which is a solution too. */
static bool is_own_program(Arena *arena, const Suite *suite, const Case *test, Text file) {
    bool is_named = text_is(file, suite->head.program);
    for (uint32_t i = 0; i < test->argument_count; i++) {
        is_named = is_named || text_is(file, path_normalize(arena, text_of(test->arguments[i])));
    }
    return is_named;
}

static void add_case(Buffer *out, const Suite *suite, const Case *test) {
    buffer_add_string(out, "\n=== ");
    buffer_add(out, test->name);
    buffer_add_char(out, '\n');
    add_headers(out, test->headers);
    for (uint32_t i = 0; i < test->files.count; i++) {
        if (!is_own_program(out->arena, suite, test, test->file_names.names.items[i])) {
            add_line(out, test->files.items[i].written);
        }
    }
    add_line(out, test->input.written);
    add_line(out, test->output.written);
    add_line(out, test->errors.written);
}

static bool starter_passes(Sandbox *sandbox, const Suite *suite) {
    bool passes = suite->head.starter.first_line != 0;
    aim_at_section(sandbox, suite, &suite->head.starter);
    sandbox->profile = NULL;
    for (uint32_t i = 0; passes && i < suite->cases.count; i++) {
        Result result = {.suite = suite, .test = &suite->cases.items[i]};
        if (!result.test->is_hidden) {
            judge_case(sandbox, &result);
        }
        passes = result.failure == FAILURE_NONE;
    }
    return passes;
}

void handout_save(Sandbox *sandbox, const Suite *suite, Cost par) {
    Cli *cli = sandbox->cli;
    const Head *head = &suite->head;
    Buffer out = {.arena = &cli->arena};
    add_headers(&out, head->headers);
    buffer_format(&out, "par: %" PRIu64 " %" PRIu64 "\nhidden cases: %" PRIu32 "\n",
                  par.instructions, par.steps, head->withheld_count + count_hidden(suite));
    add_line(&out, head->statement.written);
    add_line(&out, head->starter.written);
    for (uint32_t i = 0; i < suite->cases.count; i++) {
        if (!suite->cases.items[i].is_hidden) {
            add_case(&out, suite, &suite->cases.items[i]);
        }
    }
    if (starter_passes(sandbox, suite)) {
        cli_warn(cli, suite->path,
                 "the starter passes every visible case, so a student has nothing to do");
    }
    cli_save(cli, cli->options.values[OPTION_HANDOUT], buffer_text(&out));
}
