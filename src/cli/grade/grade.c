#include "cli/grade/grade.h"

#include <inttypes.h>

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/protection.h"
#include "cli/grade/feedback.h"
#include "cli/grade/loose.h"
#include "cli/grade/operands.h"
#include "cli/grade/roster.h"
#include "cli/grade/table.h"
#include "cli/grade/work.h"
#include "cli/test/judge.h"
#include "cli/test/selection.h"
#include "core/text/path.h"
#include "core/text/unicode.h"

typedef struct {
    Cli *cli;
    Arena arena; /* For one student at a time. */
    Loose loose;
    Students students;
    Marks blank; /* With the cases, and no result yet. */
    Sandbox sandbox;
} Grading;

static const Option outputs[] = {OPTION_CSV, OPTION_JSON, OPTION_FEEDBACK};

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
            Buffer reason = {.arena = sandbox->results};
            buffer_add_escaped(
                &reason,
                text_trim(text_after(line, has_own_name ? strlen(sandbox->program) + 1 : 0)));
            return buffer_string(&reason);
        }
    }
    return result->problem;
}

/* With a `failure`, the program is not run, and fails every case. */
static Marks mark_program(Grading *grading, const char *program, const char *failure) {
    Sandbox *sandbox = &grading->sandbox;
    Marks marks = grading->blank;
    ARRAY_DETACH(&grading->arena, marks.results);
    sandbox->program = marks.program = program;
    marks.reason = failure;
    for (uint32_t i = 0; i < marks.results.count; i++) {
        Result *result = &marks.results.items[i];
        result->failure = FAILURE_USAGE;
        result->problem = failure;
        if (failure == NULL) {
            judge_case(sandbox, result);
        }
        /* Nobody could pass such a case, so the grading would be unfair. */
        if (result->failure == FAILURE_REFUSED) {
            cli_fail(sandbox->cli, POLYASM_BAD_USAGE, result->suite->path,
                     "on line %" PRIu32 ": %s", result->test->line, result->problem);
        }
        if (marks.reason == NULL && result->failure != FAILURE_NONE) {
            marks.reason = reason_of(sandbox, result);
        }
        marks.score += points_earned(result);
    }
    return marks;
}

static Marks mark_loose_file(Grading *grading, uint32_t student) {
    const WorkFile *file = &grading->students.items[student].files.items[0];
    const Submission submission = loose_submission(&grading->loose, student);
    grading->sandbox.submission = &submission;
    const Marks marks = mark_program(grading, file->path, file->failure);
    grading->sandbox.submission = NULL;
    return marks;
}

static Marks mark_work(Grading *grading, const Student *student) {
    Work work;
    work_open(&work, grading->cli, &grading->arena, student);
    const Submission submission = work_submission(&work);
    Marks best = mark_program(grading, "", work.remark != NULL ? work.remark : "");
    grading->sandbox.submission = &submission;
    for (uint32_t i = 0; i < work.programs.count; i++) {
        const WorkFile *file = &work.files.items[work.programs.items[i]];
        Marks marks = mark_program(grading, work_present(&work, file), file->failure);
        marks.program = file->name.chars;
        best = i == 0 || marks.score > best.score ? marks : best;
    }
    grading->sandbox.submission = NULL;
    best.remark = work.remark;
    return best;
}

static void save(Cli *cli, Option option, const Buffer *content) {
    if (cli_has(cli, option)) {
        cli_save(cli, cli->options.values[option], buffer_text(content));
    }
}

static void grade_all(void *context) {
    Grading *grading = context;
    Cli *cli = grading->cli;
    Buffer csv = {.arena = &cli->arena};
    Buffer json = csv;
    Buffer zip = csv;
    Feedback feedback = {.zip = {.out = &zip}};
    Table table;
    table_start(&table, cli, &grading->students, &grading->blank);
    marks_add_csv_header(&csv, &grading->blank.results, grading->blank.is_loose);
    for (uint32_t i = 0; i < grading->students.count && cli->write_failure == NULL; i++) {
        const Student *student = &grading->students.items[i];
        Marks marks =
            grading->blank.is_loose ? mark_loose_file(grading, i) : mark_work(grading, student);
        marks.student = student;
        table_add_row(&table, &marks);
        marks_add_csv(&csv, &marks);
        if (cli_has(cli, OPTION_JSON)) {
            marks_add_json(&json, &marks);
        }
        if (cli_has(cli, OPTION_FEEDBACK)) {
            feedback_add(&feedback, &marks);
        }
        arena_free(&grading->arena);
    }
    table_end(&table);
    save(cli, OPTION_CSV, &csv);
    save(cli, OPTION_JSON, &json);
    if (!zip_finish(&feedback.zip)) {
        cli_fail(cli, POLYASM_RUN_ERROR, cli->options.values[OPTION_FEEDBACK],
                 "cannot write the file: the limit is 65,534 students");
    }
    save(cli, OPTION_FEEDBACK, &zip);
}

/* Any zip but one of feedback may be the students' work, by whatever path. */
static void protect_zip(Cli *cli, const char *option, const char *path) {
    Zip zip;
    if (path_is_device(text_of(path)) || operand_open_zip(cli, &cli->arena, path, &zip) != NULL) {
        return;
    }
    for (uint32_t i = 0; i < zip.entries.count && !cli_has(cli, OPTION_FORCE); i++) {
        if (!text_is(path_file_name(zip.entries.items[i].name), FEEDBACK_NAME)) {
            cli_fail(cli, POLYASM_BAD_USAGE, path,
                     "this is a zip of other files, and the output would replace it; give %s the "
                     "name of another file",
                     option);
        }
    }
}

static void protect_files(Cli *cli) {
    const char *paths[COUNT_OF(outputs)] = {NULL};
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        const char *path = cli->options.values[outputs[i]];
        const Phrase option = phrase_format("--%s", option_rows[outputs[i]].name);
        if (path == NULL) {
            continue;
        }
        protect_from_output(cli, option.chars, path);
        protect_zip(cli, option.chars, path);
        paths[i] = path_normalize(&cli->arena, text_of(path));
        for (size_t j = 0; j < i; j++) {
            if (paths[j] != NULL && path_equals(paths[i], paths[j])) {
                cli_fail(cli, POLYASM_BAD_USAGE, path, "--%s and %s need two files",
                         option_rows[outputs[j]].name, option.chars);
            }
        }
    }
}

static const char *misuse_of(const Cli *cli) {
    const Options *options = &cli->options;
    const bool has_work = cli_has(cli, OPTION_CLASS) || cli_has(cli, OPTION_STUDENT);
    if (cli_has(cli, OPTION_CLASS) && cli_has(cli, OPTION_STUDENT)) {
        return "give --class or --student, and not both";
    }
    if (has_work && (options->first_work == 0 || options->first_work == options->files.count)) {
        return "the cases come before --class or --student, and the work after it: polyasm grade "
               "CASES... --class WORK...";
    }
    if (!has_work && cli_has(cli, OPTION_MAIN)) {
        return "--main needs --class or --student";
    }
    return cli_has(cli, OPTION_FEEDBACK) && strcmp(options->values[OPTION_FEEDBACK], "-") == 0
               ? "--feedback needs the name of a file"
               : NULL;
}

static void read_operands(Grading *grading) {
    Cli *cli = grading->cli;
    const Options *options = &cli->options;
    Marks *blank = &grading->blank;
    blank->is_loose = !cli_has(cli, OPTION_CLASS) && !cli_has(cli, OPTION_STUDENT);
    if (blank->is_loose) {
        loose_sort_operands(&grading->loose, cli);
        blank->results =
            selection_make(cli, grading->loose.cases.items, grading->loose.cases.count).results;
        grading->students = grading->loose.students;
    } else {
        blank->results = selection_make(cli, options->files.items, options->first_work).results;
        grading->students = (cli_has(cli, OPTION_CLASS) ? roster_of_class : roster_of_student)(
            cli, options->files.items + options->first_work,
            options->files.count - options->first_work);
    }
    for (uint32_t i = 0; i < blank->results.count; i++) {
        blank->max += blank->results.items[i].test->points;
    }
}

PolyasmStatus command_grade(Cli *cli, CliMain *run_command) {
    const char *misuse = misuse_of(cli);
    if (misuse != NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "%s", misuse);
    }
    protect_files(cli);
    Grading grading = {
        cli, arena_create(NULL, &cli->escape),
        .sandbox = {.cli = cli, .run_command = run_command, .results = &grading.arena}};
    read_operands(&grading);
    const PolyasmStatus status = escape_catch_within(&cli->escape, grade_all, &grading);
    arena_free(&grading.arena);
    return status;
}
