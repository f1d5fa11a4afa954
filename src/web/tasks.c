#include "web/tasks.h"

#include "cli/cli.h"
#include "cli/rpc/json_writer.h"
#include "cli/test/judge.h"
#include "cli/test/suite.h"
#include "cli/test/task.h"
#include "core/text/number_read.h"
#include "core/text/unicode.h"

/* A suite is read as for grading, where each case gets a program. */
static void begin(Cli *cli, const Supervisor *supervisor) {
    cli->options.command = COMMAND_GRADE;
    cli->supervisor = supervisor;
}

static int32_t end(Cli *cli) {
    cli_close(cli);
    cli_open(cli, cli->world);
    return 0;
}

static void put_cost(Buffer *out, Cost cost) {
    JSON_ADD(out, "{instructions: $, steps: $}", (int64_t)cost.instructions, (int64_t)cost.steps);
}

/* -------------------------------------------------------------------------------------------------
 * Reading. */

static void put_problem(void *context, const PolyasmDiagnostic *problem) {
    Buffer *out = context;
    JSON_ADD(out, "{isError: $, message: $, line: $, column: $, endColumn: $}",
             (bool)(problem->severity == POLYASM_ERROR), problem->message, problem->line,
             problem->column, problem->end_column);
}

static void put_rules(Buffer *out, const Rules *rules) {
    JSON_ADD(out, "rules: {forbid: $, require: $, depth: $}", rules->forbidden, rules->required,
             rules->depth);
}

static void put_head(Buffer *out, const Head *head) {
    JSON_ADD(out, "title: $, program: $, language: $, statement: $, starter: $, withheldCount: $",
             head->title, head->program, head->dialect != NULL ? head->dialect->name : NULL,
             head->statement.content, head->starter.content, head->withheld_count);
    put_rules(out, &head->rules);
    if (head->solution.first_line != 0) {
        Buffer solution = {.arena = out->arena};
        lookup_add_section(&solution, &head->solution);
        JSON_ADD(out, "solution: $", buffer_text(&solution));
    }
    if (head->has_par) {
        JSON_ADD(out, "par: ");
        put_cost(out, head->par);
    }
}

static void put_case(Buffer *out, const Case *test) {
    JSON_ADD(out, "{name: $, isHidden: $, input: $, expected: $, words: [", test->name,
             test->is_hidden, test->input.content, test->output.content);
    for (uint32_t i = 0; i < test->argument_count; i++) {
        JSON_ADD(out, "$", test->arguments[i]);
    }
    JSON_ADD(out, "], files: [");
    for (uint32_t i = 0; i < test->files.count; i++) {
        JSON_ADD(out, "{name: $, text: $}", test->file_names.names.items[i],
                 test->files.items[i].content);
    }
    JSON_ADD(out, "]}");
}

static int32_t describe_suite(Cli *cli, Arena *scratch, Text inbox) {
    Buffer out = {.arena = scratch};
    const Supervisor listener = {&out, .notice = put_problem};
    Suite suite;
    begin(cli, &listener);
    JSON_ADD(&out, "{problems: [");
    const bool is_sound = suite_read(&suite, cli, "", inbox);
    JSON_ADD(&out, "], isSound: $, maxSteps: $", is_sound, (uint32_t)DEFAULT_MAX_STEPS);
    put_head(&out, &suite.head);
    JSON_ADD(&out, "cases: [");
    for (uint32_t i = 0; i < suite.cases.count; i++) {
        put_case(&out, &suite.cases.items[i]);
    }
    JSON_ADD(&out, "]}");
    bridge_send_message(buffer_text(&out));
    return end(cli);
}

/* -------------------------------------------------------------------------------------------------
 * Checking. */

enum { SHOWN_LINES = 12, LINES_BEFORE = 3, SHOWN_SIZE = 2000 };

static const char *const verdicts[] = {
    [FAILURE_NONE] = "passed",      [FAILURE_OUTPUT] = "output",  [FAILURE_EXIT] = "exit",
    [FAILURE_TOO_LONG] = "endless", [FAILURE_TOO_MUCH] = "flood", [FAILURE_RULE] = "rule",
    [FAILURE_COMPILE] = "compile",  [FAILURE_USAGE] = "unfit",    [FAILURE_REFUSED] = "unfit"};

/* The start of the first line that should not have been printed, or NULL if there is none. After a
 * run that was cut short, lines that may be prompts are not held against it. */
static const char *find_wrong_line(const Sandbox *sandbox, const Result *result) {
    const Case *test = result->test;
    const Text output = without_final_blank_lines(buffer_text(&sandbox->streams[STREAM_OUTPUT]));
    if (output.length == 0 ||
        (test->matching.kind == MATCH_END && result->failure != FAILURE_OUTPUT)) {
        return NULL;
    }
    const char *fault = matching_first_fault(test->matching, output,
                                             without_final_blank_lines(test->output.content));
    if (fault == NULL || fault == text_end(output)) {
        return NULL;
    }
    while (fault > output.chars && fault[-1] != '\n') {
        fault--;
    }
    return fault;
}

/* Some lines of the text, from the one with that number on. */
static void put_lines(Buffer *out, Text text, uint32_t first) {
    const uint32_t total = (uint32_t)text_count_lines(text);
    JSON_ADD(out, "{first: $, total: $, lines: [", first, total);
    for (uint32_t i = 0; i < total && i < first + SHOWN_LINES; i++) {
        Text rest = text_next_line(&text);
        const char *start = rest.chars;
        while (rest.length > 0 && rest.chars - start < SHOWN_SIZE) {
            utf8_next(&rest);
        }
        if (i >= first) {
            JSON_ADD(out, "$", text_between(start, rest.chars));
        }
    }
    JSON_ADD(out, "]}");
}

static void put_verdict(Buffer *out, const Sandbox *sandbox, const Result *result,
                        const char *wrong) {
    const Text output = buffer_text(&sandbox->streams[STREAM_OUTPUT]);
    const Text expected = result->test->output.content;
    const uint32_t line =
        (uint32_t)text_count_lines(wrong != NULL ? text_between(output.chars, wrong) : output);
    const bool is_aligned = result->test->matching.kind == MATCH_EXACT;
    const uint32_t first =
        result->failure != FAILURE_NONE && line >= SHOWN_LINES ? line - LINES_BEFORE : 0;
    JSON_ADD(out, "kind: $, problem: $, hint: $, error: $", verdicts[result->failure],
             result->problem, result->hint, buffer_text(&sandbox->first_error));
    if (wrong != NULL) {
        JSON_ADD(out, "wrongLine: $", line);
    }
    JSON_ADD(out, "isAligned: $, input: ", is_aligned);
    put_lines(out, result->test->input.content, 0);
    JSON_ADD(out, "expected: ");
    put_lines(out, expected, is_aligned ? first : 0);
    JSON_ADD(out, "actual: ");
    put_lines(out, output, first);
    JSON_ADD(out, "messages: ");
    put_lines(out,
              result->failure == FAILURE_RULE ? result->details
                                              : buffer_text(&sandbox->streams[STREAM_ERROR]),
              0);
}

/* What is printed when the run is over is no step's doing. */
static void put_printing_step(void *context, Runtime *runtime, PolyasmStatus status) {
    const Span place = runtime->program->dialect->locate(runtime->machine);
    if (status == POLYASM_WRITE_FAILED && runtime->steps > 0 && place.start != NO_SPAN.start) {
        JSON_ADD(context, "stepsBefore: $", (int64_t)runtime->steps - 1);
    }
}

static void check_case(Sandbox *sandbox, Result *result, bool finds_step) {
    Buffer out = {.arena = sandbox->results};
    judge_case(sandbox, result);
    const char *wrong = find_wrong_line(sandbox, result);
    JSON_ADD(&out, "{number: $", (uint32_t)(result->test - result->suite->cases.items));
    put_verdict(&out, sandbox, result, wrong);
    if (finds_step && wrong != NULL) {
        sandbox_rerun(sandbox, &(Observer){&out, .finish = put_printing_step},
                      (size_t)(wrong - sandbox->streams[STREAM_OUTPUT].bytes.items));
    }
    JSON_ADD(&out, "}");
    bridge_send_progress(buffer_text(&out));
    buffer_release(&out);
}

static int32_t check(Cli *cli, Arena *scratch, Text inbox) {
    const Words words = bridge_words(scratch, inbox);
    Buffer bytes = {.arena = scratch};
    Suite suite;
    uint64_t only = 0;
    begin(cli, NULL);
    if (words.count < 2 || cli->world->load(cli->world->context, words.items[0], &bytes) != NULL ||
        !suite_read(&suite, cli, words.items[0], buffer_text(&bytes))) {
        return end(cli);
    }
    const bool is_one =
        words.count > 2 && number_read_digits(text_of(words.items[2]), 10, &only) == NUMBER_OK;
    Sandbox sandbox = {cli, cli_main, .results = scratch};
    Result *results = ARENA_NEW(scratch, Result, suite.cases.count);
    bool have_all_passed = !is_one;
    cli->options.values[OPTION_PROGRAM] = words.items[1][0] != '\0' ? words.items[1] : NULL;
    task_choose_program(&sandbox, &suite);
    for (uint32_t i = 0; i < suite.cases.count; i++) {
        results[i] = (Result){.suite = &suite, .test = &suite.cases.items[i]};
        if (!is_one || i == only) {
            check_case(&sandbox, &results[i], is_one);
        }
        have_all_passed = have_all_passed && results[i].failure == FAILURE_NONE;
    }
    if (have_all_passed) {
        Buffer cost = {.arena = scratch};
        put_cost(&cost, task_cost(&sandbox, results, suite.cases.count));
        bridge_send_message(buffer_text(&cost));
    }
    return end(cli);
}

int32_t tasks_read(void) {
    return bridge_serve(describe_suite);
}

int32_t tasks_check(void) {
    return bridge_serve(check);
}
