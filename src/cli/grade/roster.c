#include "cli/grade/roster.h"

#include "cli/base/output.h"
#include "cli/grade/file_names.h"
#include "cli/grade/operands.h"
#include "cli/grade/survey.h"
#include "cli/grade/work.h"
#include "core/text/path.h"
#include "core/text/symbols.h"
#include "core/text/words.h"

enum { MAX_NESTING = 4, MAX_NAMED_STRAYS = 20 };

typedef struct {
    Cli *cli;
    Arena *arena;
    const Problems *problems;
    Students students;
    Symbols keys;    /* Of those that a platform has named, */
    Indexes numbers; /* and their places among the students. */
    uint32_t stray_count;
} Roster;

/* -------------------------------------------------------------------------------------------------
 * Whose is each file? */

static Student student_for(const Owner *owner) {
    return (Student){owner->name, owner->id, owner->folder, .known_by = owner->known_by};
}

/* Moodle has a folder for each kind of work, and the feedback goes beside the files. */
static void add_file(Arena *arena, Student *student, WorkFile file, const Owner *owner) {
    const Text name = owner->file;
    student->folder =
        text_contains(owner->folder, text_of("submission_file")) ? owner->folder : student->folder;
    student->file_id = student->file_id.length > 0 ? student->file_id : owner->file_id;
    if ((name_is_folder(name) && file.failure == NULL) || name_is_litter(name)) {
        return;
    }
    file.name = text_of(path_normalize(arena, name));
    file.own_name = name_before_notepad(
        owner->known_by == KNOWN_BY_CANVAS ? name_before_copy(arena, file.name) : file.name);
    file.is_typed = owner->is_typed;
    ARRAY_PUSH(arena, student->files, file);
}

/* Two students may have one name, and a group may have the ID of a student. */
static Student *student_of_platform(Roster *roster, const Owner *owner) {
    Buffer key = {.arena = roster->arena};
    buffer_add(&key, owner->id);
    buffer_add_char(&key, owner->known_by == KNOWN_BY_MOODLE ? '/' : ':');
    buffer_add(&key, owner->name);
    const uint32_t number = symbols_intern(&roster->keys, roster->arena, buffer_text(&key));
    if (number == roster->numbers.count) {
        ARRAY_PUSH(roster->arena, roster->numbers, roster->students.count);
        ARRAY_PUSH(roster->arena, roster->students, student_for(owner));
    }
    return &roster->students.items[roster->numbers.items[number]];
}

/* The students that only a folder or a file stands for. */
typedef struct {
    Students students;
    Symbols folders;
    Indexes numbers; /* For each folder: its latest student. */
    Symbols paths;
} PlainOwners;

/* A zip may have lost the letters of its names. Then two folders are called alike, and nothing
 * tells which of them a file is in. */
static Student *student_of_folder(Roster *roster, PlainOwners *plain, const Owner *owner,
                                  Text path) {
    const uint32_t known = plain->paths.names.count;
    const bool is_repeated = symbols_intern(&plain->paths, roster->arena, path) < known;
    const bool is_garbled = text_contains(owner->folder, text_of("?")) ||
                            text_contains(owner->folder, text_of("\xEF\xBF\xBD"));
    const uint32_t number = symbols_intern(&plain->folders, roster->arena, owner->folder);
    if (number == plain->numbers.count) {
        ARRAY_PUSH(roster->arena, plain->numbers, 0);
    } else if ((is_repeated || is_garbled) && !name_is_folder(path) &&
               plain->students.items[plain->numbers.items[number]].files.count > 0) {
        cli_warn(roster->cli, NULL,
                 "'%s' may stand for several students, so '%s' gets a row of its own",
                 shown(owner->folder).chars, shown(path).chars);
    } else {
        return &plain->students.items[plain->numbers.items[number]];
    }
    plain->numbers.items[number] = plain->students.count;
    ARRAY_PUSH(roster->arena, plain->students, student_for(owner));
    return &ARRAY_LAST(plain->students);
}

static void pass_over(Roster *roster, Text path) {
    if (!name_is_folder(path) && !name_is_litter(path) &&
        roster->stray_count++ < MAX_NAMED_STRAYS) {
        cli_warn(roster->cli, NULL, "passed over, as no program and in no student's folder: '%s'",
                 shown(path).chars);
    }
}

/* -------------------------------------------------------------------------------------------------
 * A folder or a zip that holds more than one student. */

static bool is_called_a_version(Text folder) {
    return word_is_one_of(folder, "old new final backup") ||
           (folder.length > 1 && ascii_lower(folder.chars[0]) == 'v' &&
            ascii_is_digit(folder.chars[1]));
}

/* The files, with those of the student's zips in the place of the zips. */
static WorkFiles unpacked_files(Arena *arena, const Work *work, uint32_t own_count) {
    WorkFiles files = {0};
    for (uint32_t i = 0; i < work->files.count; i++) {
        const WorkFile *file = &work->files.items[i];
        if (i >= own_count || !name_is_zip(file->name) || file->failure != NULL) {
            ARRAY_PUSH(
                arena, files,
                (WorkFile){file->name, .path = file->path, .zip = file->zip, .entry = file->entry});
        }
    }
    return files;
}

/* Whether the best of its programs could be another student's. That is so if two of them compete
 * for a mark, and they lie in two folders; or in any way, if nothing beside it is a student's
 * folder. */
static bool has_rivals(const Work *work, Text common, bool is_only_folder) {
    bool *is_answered = ARENA_NEW(work->arena, bool, work->problems->list.count);
    bool compete = false;
    uint32_t count = 0;
    Symbols folders = {0};
    for (uint32_t i = 0; i < work->programs.count; i++) {
        const Text path = work->files.items[work->programs.items[i]].name;
        Text rest = name_within(path, common);
        const Text folder =
            path_folder(rest).length > 0 ? text_next_field(&rest, '/') : text_of("");
        if (is_called_a_version(folder)) {
            continue;
        }
        const Problem *problem = problem_of_file(work->problems, work->arena, path);
        bool *answered = &is_answered[problem != NULL ? problem - work->problems->list.items : 0];
        compete = compete || problem == NULL || *answered;
        *answered = true;
        count++;
        if (folder.length > 0) {
            symbols_intern(&folders, work->arena, folder);
        }
    }
    return count > 1 && compete && (is_only_folder || folders.names.count > 1);
}

typedef enum { HOLDS_ONE, HOLDS_DOWNLOAD, HOLDS_RIVALS } Holding;

static Holding look_into(const Roster *roster, const Student *student, bool is_only_folder) {
    if (student->files.count == 0 ||
        (student->files.count == 1 && !name_is_zip(student->files.items[0].name))) {
        return HOLDS_ONE;
    }
    Arena arena = arena_within(roster->arena);
    Work work;
    work_open(&work, roster->cli, &arena, roster->problems, student->files);
    const WorkFiles files = unpacked_files(&arena, &work, student->files.count);
    const Survey survey = survey_files(&arena, &files);
    const bool is_download = survey.names_several || (survey.named_count > 0 && is_only_folder);
    const Holding holding = is_download                                        ? HOLDS_DOWNLOAD
                            : has_rivals(&work, survey.common, is_only_folder) ? HOLDS_RIVALS
                                                                               : HOLDS_ONE;
    const char *failure = work.files.items[0].failure;
    if (is_only_folder && student->known_by == KNOWN_BY_FILE && failure != NULL) {
        cli_warn(roster->cli, NULL,
                 "%s; if this zip holds the class, take it out, and give it alone", failure);
    }
    arena_free(&arena);
    return holding;
}

static void sort_files(Roster *roster, const WorkFiles *files, Text prefix, uint32_t nesting);

static Text join(Arena *arena, Text prefix, Text name, const char *ending) {
    Buffer whole = {.arena = arena};
    buffer_add(&whole, prefix);
    buffer_add(&whole, name);
    buffer_add_string(&whole, ending);
    return text_of(buffer_string(&whole));
}

static void add_plain_student(Roster *roster, Student student, Text prefix, bool is_only_folder,
                              uint32_t nesting) {
    const Holding holding = look_into(roster, &student, is_only_folder);
    const Text whole = join(roster->arena, prefix, student.folder, "");
    if (holding == HOLDS_ONE) {
        student.name = join(roster->arena, prefix, student.name, "");
        student.folder = whole;
        ARRAY_PUSH(roster->arena, roster->students, student);
        return;
    }
    if (nesting == MAX_NESTING) {
        cli_fail(roster->cli, POLYASM_BAD_USAGE, NULL,
                 "'%s' may hold several students, but lies too deep to tell; give it alone",
                 shown(whole).chars);
    }
    if (holding == HOLDS_RIVALS) {
        cli_warn(roster->cli, NULL,
                 "'%s' may hold several students, so its programs get rows of their own; if it is "
                 "one student's, grade it with --student",
                 shown(whole).chars);
    }
    Work work;
    work_open(&work, roster->cli, roster->arena, roster->problems, student.files);
    const WorkFiles files = unpacked_files(roster->arena, &work, student.files.count);
    sort_files(roster, &files,
               is_only_folder ? prefix : join(roster->arena, prefix, student.name, "/"),
               nesting + 1);
}

/* `prefix` comes before the name of each student that no platform has named. */
static void sort_files(Roster *roster, const WorkFiles *files, Text prefix, uint32_t nesting) {
    const Survey survey = survey_files(roster->arena, files);
    PlainOwners plain = {.students = {0}};
    if (survey.canvas == CANVAS_DOUBTFUL || survey.canvas == CANVAS_TWO_WAYS) {
        cli_warn(roster->cli, NULL,
                 survey.canvas == CANVAS_DOUBTFUL
                     ? "the names look like Canvas's, but their numbers do not, so each file gets "
                       "a row of its own"
                     : "Canvas's names can be read in two ways here; check the names and the IDs");
    }
    for (uint32_t i = 0; i < files->count; i++) {
        const Text path = files->items[i].name;
        Owner *owner = &survey.owners[i];
        const bool is_named = is_by_platform(owner->known_by);
        if ((!is_named && !find_plain_owner(path, survey.common, owner)) ||
            name_is_litter(text_between(path.chars, text_end(owner->folder)))) {
            pass_over(roster, path);
        } else {
            add_file(roster->arena,
                     is_named ? student_of_platform(roster, owner)
                              : student_of_folder(roster, &plain, owner, path),
                     files->items[i], owner);
        }
    }
    uint32_t folder_count = 0;
    for (uint32_t i = 0; i < plain.students.count; i++) {
        folder_count += plain.students.items[i].known_by == KNOWN_BY_FOLDER ? 1 : 0;
    }
    for (uint32_t i = 0; i < plain.students.count; i++) {
        const Student *student = &plain.students.items[i];
        const bool is_only_folder = student->known_by == KNOWN_BY_FOLDER
                                        ? folder_count == 1
                                        : plain.students.count == 1 && roster->students.count == 0;
        add_plain_student(roster, *student, prefix, is_only_folder, nesting);
    }
}

/* -------------------------------------------------------------------------------------------------
 * The operands. */

/* A folder is no loss if its files are named too, as by `find`. */
static bool add_operand(Cli *cli, const char *const *paths, uint32_t count, uint32_t number,
                        WorkFiles *files) {
    WorkFile file = {text_of(path_normalize(&cli->arena, text_of(paths[number]))),
                     .path = paths[number]};
    bool is_zip = false;
    file.failure = operand_probe(cli, file.path, &is_zip);
    for (uint32_t i = 0; file.failure != NULL && i < count; i++) {
        Text inner;
        if (path_lies_in(text_of(paths[i]), text_of(file.path), &inner)) {
            return false;
        }
    }
    ARRAY_PUSH(&cli->arena, *files, file);
    return file.failure == NULL &&
           (name_is_zip(file.name) || (is_zip && count == 1 && !name_is_no_program(file.name)));
}

/* One of several zips is a student's own, unless a platform has named its entries. So is one that a
 * platform has named. Returns false for those. */
static bool sort_download(Roster *roster, const WorkFile *file, Text common, Layout known_by,
                          bool is_alone) {
    if (known_by == KNOWN_BY_MOODLE || (known_by == KNOWN_BY_CANVAS && !is_alone)) {
        return false;
    }
    Zip *zip = ARENA_NEW(roster->arena, Zip, 1);
    const char *failure = operand_open_zip(roster->cli, roster->arena, file->path, zip);
    if (failure != NULL && path_folder(name_within(file->name, common)).length > 0) {
        return false;
    }
    if (failure != NULL) {
        cli_fail(roster->cli, POLYASM_BAD_USAGE, file->path, "cannot read the zip: %s", failure);
    }
    WorkFiles files = {0};
    for (uint32_t i = 0; i < zip->entries.count; i++) {
        const ZipEntry *entry = &zip->entries.items[i];
        ARRAY_PUSH(roster->arena, files, (WorkFile){entry->name, .zip = zip, .entry = entry});
    }
    const bool is_download = is_alone || survey_files(roster->arena, &files).named_count > 0;
    if (is_download) {
        sort_files(roster, &files, text_of(""), 0);
    }
    arena_release(roster->arena, files.items);
    return is_download;
}

static void warn_of_failures(Cli *cli, const WorkFiles *files) {
    for (uint32_t i = 0; i < files->count; i++) {
        if (files->items[i].failure != NULL) {
            cli_warn(cli, files->items[i].path, "%s", files->items[i].failure);
        }
    }
}

static void tell_layouts(Cli *cli, const Students *students) {
    static const char *const layouts[] = {[KNOWN_BY_MOODLE] = "Moodle's download",
                                          [KNOWN_BY_CANVAS] = "Canvas's download",
                                          [KNOWN_BY_FOLDER] = "a folder for each student",
                                          [KNOWN_BY_FILE] = "a file or a zip for each student"};
    uint32_t counts[LAYOUT_COUNT] = {0};
    for (uint32_t i = 0; i < students->count; i++) {
        counts[students->items[i].known_by]++;
    }
    for (size_t i = 0; i < LAYOUT_COUNT; i++) {
        if (counts[i] > 0) {
            cli_note(cli, "read as %s: %s", layouts[i], counted(counts[i], "student").chars);
        }
    }
    const uint32_t others = counts[KNOWN_BY_FOLDER] + counts[KNOWN_BY_FILE];
    if (others > 0 && others < students->count) {
        cli_warn(cli, NULL, "the platform has not named the work in %s",
                 counted(others, "row").chars);
    }
}

Students roster_of_class(Cli *cli, const Problems *problems, const char *const *paths,
                         uint32_t count) {
    Roster roster = {.cli = cli, .arena = &cli->arena, .problems = problems};
    WorkFiles operands = {0};
    bool *is_zip = ARENA_NEW(roster.arena, bool, count + 1);
    bool is_any_read = false;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t place = operands.count;
        is_zip[place] = add_operand(cli, paths, count, i, &operands);
        is_any_read =
            is_any_read || (operands.count > place && operands.items[place].failure == NULL);
    }
    if (!is_any_read && operands.count > 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, operands.items[0].path, "%s", operands.items[0].failure);
    }
    warn_of_failures(cli, &operands);
    const Survey survey = survey_files(roster.arena, &operands);
    WorkFiles files = {0};
    for (uint32_t i = 0; i < operands.count; i++) {
        if (!is_zip[i] || !sort_download(&roster, &operands.items[i], survey.common,
                                         survey.owners[i].known_by, count == 1)) {
            ARRAY_PUSH(roster.arena, files, operands.items[i]);
        }
    }
    sort_files(&roster, &files, text_of(""), 0);
    if (roster.stray_count > MAX_NAMED_STRAYS) {
        cli_warn(cli, NULL, "passed over for the same reason: %s",
                 counted(roster.stray_count - MAX_NAMED_STRAYS, "more file").chars);
    }
    if (roster.students.count == 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, paths[0], "there is no student's work in this");
    }
    tell_layouts(cli, &roster.students);
    return roster.students;
}

Students roster_of_student(Cli *cli, const char *const *paths, uint32_t count) {
    WorkFiles files = {0};
    for (uint32_t i = 0; i < count; i++) {
        add_operand(cli, paths, count, i, &files);
    }
    warn_of_failures(cli, &files);
    const Text common = common_folder(&files, false);
    Student student = {.name = common.length > 1
                                   ? path_file_name((Text){common.chars, common.length - 1})
                                   : text_of("student")};
    student.folder = student.name;
    student.known_by = KNOWN_BY_FOLDER;
    const Survey survey = survey_files(&cli->arena, &files);
    for (uint32_t i = 0; i < files.count; i++) {
        Owner *owner = &survey.owners[i];
        if (!is_by_platform(owner->known_by)) {
            *owner = (Owner){.file = name_within(files.items[i].name, common),
                             .known_by = KNOWN_BY_FILE};
        } else if (!is_by_platform(student.known_by)) {
            student = (Student){owner->name,   owner->id,       owner->folder,
                                student.files, owner->known_by, owner->file_id};
        }
        add_file(&cli->arena, &student, files.items[i], owner);
    }
    Students students = {0};
    ARRAY_PUSH(&cli->arena, students, student);
    return students;
}
