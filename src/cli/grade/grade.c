#include "cli/grade/grade.h"

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/protection.h"
#include "cli/grade/feedback.h"
#include "cli/grade/loose.h"
#include "cli/grade/marking.h"
#include "cli/grade/operands.h"
#include "cli/grade/roster.h"
#include "cli/grade/table.h"
#include "cli/grade/worksheet.h"
#include "cli/test/selection.h"
#include "core/text/path.h"

typedef struct {
    Cli *cli;
    GradeListener *listener;
    Arena arena; /* For one student at a time. */
    bool is_loose;
    Loose loose;
    Students students;
    Problems problems;
    Worksheet worksheet;
    Sandbox sandbox;
} Grading;

static const Option outputs[] = {OPTION_CSV, OPTION_JSON, OPTION_FEEDBACK};

static Marks mark_student(Grading *grading, uint32_t number, Work *work) {
    const Student *student = &grading->students.items[number];
    if (grading->is_loose) {
        *work = (Work){grading->cli, &grading->arena, &grading->problems, student->files,
                       .absence = "no program for it"};
        ARRAY_PUSH(work->arena, work->programs, 0);
    } else {
        work_open(work, grading->cli, &grading->arena, &grading->problems, student->files);
    }
    const Submission submission =
        grading->is_loose ? loose_submission(&grading->loose, number) : work_submission(work);
    grading->sandbox.submission = &submission;
    Marks marks = mark_work(&grading->sandbox, work, grading->is_loose);
    grading->sandbox.submission = NULL;
    marks.student = student;
    return marks;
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
    Points *scores = ARENA_NEW(&cli->arena, Points, grading->students.count);
    Table table;
    table_start(&table, cli, &grading->students, &grading->problems, grading->is_loose);
    marks_add_csv_header(&csv, &grading->problems, grading->is_loose);
    for (uint32_t i = 0; i < grading->students.count && cli->write_failure == NULL; i++) {
        Work work;
        const Marks marks = mark_student(grading, i, &work);
        scores[i] = marks.score;
        table_add_row(&table, &marks);
        marks_add_csv(&csv, &marks);
        if (cli_has(cli, OPTION_JSON)) {
            marks_add_json(&json, &marks);
        }
        if (cli_has(cli, OPTION_FEEDBACK)) {
            feedback_add(&feedback, &marks);
        }
        if (grading->listener != NULL) {
            grading->listener(&marks, &work, grading->students.count);
        }
        arena_free(&grading->arena);
    }
    table_end(&table);
    if (cli_has(cli, OPTION_WORKSHEET)) {
        buffer_clear(&csv);
        worksheet_fill(&grading->worksheet, scores, &csv);
    }
    save(cli, OPTION_CSV, &csv);
    save(cli, OPTION_JSON, &json);
    if (!zip_finish(&feedback.zip)) {
        cli_fail(cli, POLYASM_RUN_ERROR, cli->options.values[OPTION_FEEDBACK],
                 "cannot write the file: it is too large for a zip");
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
        const Text name = zip.entries.items[i].name;
        if (name.length < strlen(FEEDBACK_NAME) ||
            !text_is(text_after(name, name.length - strlen(FEEDBACK_NAME)), FEEDBACK_NAME)) {
            cli_fail(cli, POLYASM_BAD_USAGE, path,
                     "this is a zip of other files, and the output would replace it; give %s the "
                     "name of another file",
                     option);
        }
    }
}

static void protect_files(Cli *cli) {
    const char *paths[COUNT_OF(outputs)] = {NULL};
    const char *sheet = cli->options.values[OPTION_WORKSHEET];
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        const char *path = cli->options.values[outputs[i]];
        const Phrase option = phrase_format("--%s", option_rows[outputs[i]].name);
        if (path == NULL) {
            continue;
        }
        protect_from_output(cli, option.chars, path);
        protect_zip(cli, option.chars, path);
        cli_prepare_save(cli, path);
        paths[i] = path_normalize(&cli->arena, text_of(path));
        if (sheet != NULL && outputs[i] != OPTION_CSV &&
            path_equals(paths[i], path_normalize(&cli->arena, text_of(sheet)))) {
            cli_fail(cli, POLYASM_BAD_USAGE, path, "--worksheet and %s need two files",
                     option.chars);
        }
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
    if (cli_has(cli, OPTION_WORKSHEET) && (!has_work || !cli_has(cli, OPTION_CSV))) {
        return "--worksheet needs --class, and --csv for the sheet that is filled in";
    }
    if (cli_has(cli, OPTION_COLUMN) && !cli_has(cli, OPTION_WORKSHEET)) {
        return "--column needs --worksheet";
    }
    return cli_has(cli, OPTION_FEEDBACK) && strcmp(options->values[OPTION_FEEDBACK], "-") == 0
               ? "--feedback needs the name of a file"
               : NULL;
}

static void read_operands(Grading *grading) {
    Cli *cli = grading->cli;
    const Options *options = &cli->options;
    const char *const *work = options->files.items + options->first_work;
    const uint32_t work_count = options->files.count - options->first_work;
    grading->is_loose = !cli_has(cli, OPTION_CLASS) && !cli_has(cli, OPTION_STUDENT);
    if (grading->is_loose) {
        loose_sort_operands(&grading->loose, cli);
    }
    const Selection selection =
        grading->is_loose
            ? selection_make(cli, grading->loose.cases.items, grading->loose.cases.count)
            : selection_make(cli, options->files.items, options->first_work);
    grading->problems = problems_make(cli, &selection.results);
    grading->students = grading->is_loose ? grading->loose.students
                        : cli_has(cli, OPTION_CLASS)
                            ? roster_of_class(cli, &grading->problems, work, work_count)
                            : roster_of_student(cli, work, work_count);
}

PolyasmStatus command_grade(Cli *cli, CliMain *run_command, GradeListener *listener) {
    const char *misuse = misuse_of(cli);
    if (misuse != NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "%s", misuse);
    }
    protect_files(cli);
    Grading grading = {
        cli, listener, arena_create(NULL, &cli->escape),
        .sandbox = {.cli = cli, .run_command = run_command, .results = &grading.arena}};
    read_operands(&grading);
    if (cli_has(cli, OPTION_FEEDBACK)) {
        feedback_check(cli, &grading.students);
    }
    if (cli_has(cli, OPTION_WORKSHEET)) {
        worksheet_open(&grading.worksheet, cli, &grading.students, grading.problems.max);
    }
    const PolyasmStatus status = escape_catch_within(&cli->escape, grade_all, &grading);
    arena_free(&grading.arena);
    return status;
}
