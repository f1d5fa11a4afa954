#include "cli/grade/grade.h"

#include <inttypes.h>

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/protection.h"
#include "cli/grade/feedback.h"
#include "cli/grade/file_names.h"
#include "cli/grade/operands.h"
#include "cli/grade/roster.h"
#include "cli/grade/student.h"
#include "cli/grade/table.h"
#include "cli/grade/work.h"
#include "cli/test/judge.h"
#include "cli/test/lookup.h"
#include "cli/test/selection.h"
#include "core/text/path.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

/* -------------------------------------------------------------------------------------------------
 * Grading without --class or --student. Each operand that is no case is a submission, which may
 * import from its own folder on the disk. */

/* Tells a file by its content, since ISO C cannot tell whether two paths lead to one file. */
typedef struct {
    size_t size;
    uint32_t hash;
} Fingerprint;

typedef struct {
    Text folder; /* Normalised. */
    Fingerprint fingerprint;
} LooseFile;

typedef struct {
    Cli *cli;
    ARRAY(const char *) cases;
    Students students;      /* Each has one file, and its path for a name. */
    ARRAY(LooseFile) files; /* In the same order. */
    uint32_t current;
} Loose;

#define FORBIDDEN "a submission may import only its own modules, the case's files and the library"

static Fingerprint fingerprint_of(Text bytes) {
    return (Fingerprint){bytes.length, hash_bytes(bytes.chars, bytes.length)};
}

static void add_submission(Loose *loose, const char *path) {
    Arena *arena = &loose->cli->arena;
    Buffer bytes = {.arena = arena};
    const Text name = text_of(path_normalize(arena, text_of(path)));
    const WorkFile file = {name, name, path, .failure = operand_load(loose->cli, path, &bytes)};
    if (file.failure != NULL) {
        cli_warn(loose->cli, path, "%s", file.failure);
    } else if (name_is_zip(name)) {
        cli_warn(loose->cli, path, "this is a zip; to grade the work in it, put --class before it");
    }
    Student student = {text_of(path), .folder = text_of(path)};
    ARRAY_PUSH(arena, student.files, file);
    ARRAY_PUSH(arena, loose->students, student);
    ARRAY_PUSH(arena, loose->files,
               (LooseFile){path_folder(name), fingerprint_of(buffer_text(&bytes))});
    buffer_release(&bytes);
}

static bool lies_among_submissions(const Loose *loose, const char *path) {
    const Text name = text_of(path_normalize(&loose->cli->arena, text_of(path)));
    Text inner;
    for (uint32_t i = 0; i < loose->files.count; i++) {
        if (path_lies_in(name, loose->files.items[i].folder, &inner)) {
            return true;
        }
    }
    return false;
}

static void leave_out_students_cases(Loose *loose) {
    bool *is_among = ARENA_NEW(&loose->cli->arena, bool, loose->cases.count);
    const uint32_t count = loose->cases.count;
    bool is_any_outside = false;
    for (uint32_t i = 0; i < count; i++) {
        is_among[i] = lies_among_submissions(loose, loose->cases.items[i]);
        is_any_outside = is_any_outside || !is_among[i];
    }
    loose->cases.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (is_among[i] && is_any_outside) {
            cli_warn(
                loose->cli, loose->cases.items[i],
                "this lies among the submissions, so it is taken for a student's, and is no case; "
                "put --class before the students' work to say so");
        } else {
            loose->cases.items[loose->cases.count++] = loose->cases.items[i];
        }
    }
}

static void loose_sort_operands(Loose *loose, Cli *cli) {
    *loose = (Loose){.cli = cli};
    for (uint32_t i = 0; i < cli->options.files.count; i++) {
        const char *path = cli->options.files.items[i];
        if (word_is_one_of(path_extension(text_of(path)), ".suite .in")) {
            ARRAY_PUSH(&cli->arena, loose->cases, path);
        } else {
            add_submission(loose, path);
        }
    }
    if (loose->cases.count == 0 || loose->students.count == 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL,
                 loose->cases.count == 0
                     ? "grade needs cases: files that end in .suite or .in"
                     : "grade needs programs: files that do not end in .suite or .in");
    }
    leave_out_students_cases(loose);
}

/* It may be another submission, by whatever name, or lie in the folder of one below the program's
 * own.
 */
static const char *objection_to(const Loose *loose, Text name, Text own_folder, Text bytes) {
    const Fingerprint found = fingerprint_of(bytes);
    for (uint32_t i = 0; i < loose->files.count; i++) {
        const LooseFile *other = &loose->files.items[i];
        Text inner;
        if (found.size > 0 && other->fingerprint.size == found.size &&
            other->fingerprint.hash == found.hash) {
            return "it is an operand too, so it counts as another student's submission; leave it "
                   "out, or "
                   "put --class before the students' work";
        }
        if (path_lies_in(other->folder, own_folder, &inner) &&
            path_lies_in(name, other->folder, &inner)) {
            return FORBIDDEN;
        }
    }
    return NULL;
}

static const char *load(void *context, Text name, Buffer *content, bool *is_anothers) {
    const Loose *loose = context;
    const World *world = loose->cli->world;
    const WorkFile *program = &loose->students.items[loose->current].files.items[0];
    const Text folder = loose->files.items[loose->current].folder;
    Text inner;
    if (text_equals(name, program->name)) {
        return world->load(world->context, program->path, content);
    }
    const char *reason = path_lies_in(name, folder, &inner)
                             ? world->load(world->context, name.chars, content)
                             : FORBIDDEN;
    const char *objection =
        reason == NULL ? objection_to(loose, name, folder, buffer_text(content)) : NULL;
    *is_anothers = objection != NULL;
    return reason != NULL ? reason : objection;
}

/* What that student's program may have, until the next call. */
static Submission loose_submission(Loose *loose, uint32_t student) {
    loose->current = student;
    return (Submission){loose, load};
}

/* -------------------------------------------------------------------------------------------------
 * The command. */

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
    const Text error = buffer_text(&sandbox->first_error);
    if (result->failure == FAILURE_OUTPUT) {
        return result->hint;
    }
    return error.length > 0 && result->failure != FAILURE_TOO_LONG &&
                   result->failure != FAILURE_TOO_MUCH && result->failure != FAILURE_RULE
               ? text_copy(sandbox->results, error)
               : result->problem;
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
        cli_prepare_save(cli, path);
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
