#include "cli/grade/roster.h"

#include <inttypes.h>

#include "cli/base/output.h"
#include "cli/grade/file_names.h"
#include "cli/grade/operands.h"
#include "core/text/path.h"
#include "core/text/symbols.h"

typedef struct {
    Cli *cli;
    Arena *arena;
    Students students;
    Symbols keys; /* Numbered as the students are. */
    uint32_t stray_count;
    Text first_stray;
} Roster;

/* Until it has its owner, a file's name is its whole path. That of a folder ends in a slash. */
static bool is_folder(Text path) {
    return path_file_name(path).length == 0;
}

/* The one folder in `folder` that all has been put into, or nothing. With `allows_strays`, a report
 * or the like may lie beside it. */
static Text only_subfolder(const WorkFiles *files, Text folder, bool allows_strays) {
    Text found = {NULL, 0};
    for (uint32_t i = 0; i < files->count; i++) {
        const Text path = files->items[i].name;
        if (path.length <= folder.length ||
            !text_equals((Text){path.chars, folder.length}, folder) || name_is_litter(path)) {
            continue;
        }
        const char *slash = memchr(path.chars + folder.length, '/', path.length - folder.length);
        if (slash == NULL && allows_strays && name_is_no_program(path)) {
            continue;
        }
        if (slash == NULL ||
            (found.length > 0 && !text_equals(found, text_between(path.chars, slash + 1)))) {
            return (Text){NULL, 0};
        }
        found = text_between(path.chars, slash + 1);
    }
    return found;
}

static Text common_folder(const WorkFiles *files, bool allows_strays) {
    enum { MAX_DEPTH = 64 };
    Text folder = text_of("");
    for (uint32_t depth = 0; depth < MAX_DEPTH; depth++) {
        const Text inner = only_subfolder(files, folder, allows_strays);
        if (inner.length == 0) {
            break;
        }
        folder = inner;
    }
    return folder;
}

/* Empty if the path lies outside. */
static Text within(Text path, Text folder) {
    return path.length >= folder.length && text_equals((Text){path.chars, folder.length}, folder)
               ? text_after(path, folder.length)
               : text_of("");
}

static bool owner_by_platform(Text path, Text common, Owner *owner) {
    return owner_by_moodle(path, owner) || owner_by_canvas(within(path, common), owner);
}

/* Returns false if it is nobody's. */
static bool find_owner(Text path, Text common, Owner *owner) {
    if (owner_by_platform(path, common, owner)) {
        return true;
    }
    const Text inner = within(path, common);
    if (path_folder(inner).length > 0) {
        *owner = (Owner){.file = inner, .known_by = KNOWN_BY_FOLDER};
        owner->name = owner->folder = text_next_field(&owner->file, '/');
        return true;
    }
    const Text name = name_before_notepad(inner);
    *owner = (Owner){{name.chars, name.length - path_extension(name).length},
                     .folder = inner,
                     .file = inner,
                     .known_by = KNOWN_BY_FILE};
    return inner.length > 0 && !name_is_no_program(inner);
}

static void add_file(Arena *arena, Student *student, WorkFile file, const Owner *owner) {
    const Text name = owner->file;
    if ((is_folder(name) && file.failure == NULL) || name_is_litter(name)) {
        return;
    }
    file.name = text_of(path_normalize(arena, name));
    file.own_name = name_before_notepad(
        owner->known_by == KNOWN_BY_CANVAS ? name_before_canvas(arena, file.name) : file.name);
    ARRAY_PUSH(arena, student->files, file);
}

/* Two students may have one name, but not one ID. Moodle has a folder for each kind of work, and
 * the feedback goes beside the files. */
static Student *student_of(Roster *roster, const Owner *owner) {
    const uint32_t number = symbols_intern(&roster->keys, roster->arena,
                                           owner->id.length > 0 ? owner->id : owner->folder);
    if (number == roster->students.count) {
        ARRAY_PUSH(roster->arena, roster->students,
                   (Student){owner->name, owner->id, owner->folder, {0}});
    }
    Student *student = &roster->students.items[number];
    student->folder =
        text_contains(owner->folder, text_of("submission_file")) ? owner->folder : student->folder;
    return student;
}

static void sort_files(Roster *roster, const WorkFiles *files) {
    const Text common = common_folder(files, true);
    for (uint32_t i = 0; i < files->count; i++) {
        const Text path = files->items[i].name;
        Owner owner;
        if (find_owner(path, common, &owner) &&
            !name_is_litter(text_between(path.chars, text_end(owner.folder)))) {
            add_file(roster->arena, student_of(roster, &owner), files->items[i], &owner);
        } else if (!is_folder(path) && !name_is_litter(path) && roster->stray_count++ == 0) {
            roster->first_stray = path;
        }
    }
}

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

static bool has_platform_names(const WorkFiles *files) {
    const Text common = common_folder(files, true);
    Owner owner;
    for (uint32_t i = 0; i < files->count; i++) {
        if (owner_by_platform(files->items[i].name, common, &owner)) {
            return true;
        }
    }
    return false;
}

/* One of several zips is a student's own, unless a platform has named its entries. So is one that a
 * platform has named. Returns false for those. */
static bool sort_download(Roster *roster, const WorkFile *file, Text common, bool is_alone) {
    Owner owner;
    if (owner_by_moodle(file->name, &owner) ||
        (!is_alone && owner_by_platform(file->name, common, &owner))) {
        return false;
    }
    Zip *zip = ARENA_NEW(roster->arena, Zip, 1);
    const char *failure = operand_open_zip(roster->cli, roster->arena, file->path, zip);
    if (failure != NULL && path_folder(within(file->name, common)).length > 0) {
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
    const bool is_download = is_alone || has_platform_names(&files);
    if (is_download) {
        sort_files(roster, &files);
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

Students roster_of_class(Cli *cli, const char *const *paths, uint32_t count) {
    Roster roster = {.cli = cli, .arena = &cli->arena};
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
    const Text common = common_folder(&operands, true);
    WorkFiles files = {0};
    for (uint32_t i = 0; i < operands.count; i++) {
        if (!is_zip[i] || !sort_download(&roster, &operands.items[i], common, count == 1)) {
            ARRAY_PUSH(roster.arena, files, operands.items[i]);
        }
    }
    sort_files(&roster, &files);
    if (roster.stray_count > 0) {
        cli_warn(cli, NULL, "passed over, as no program and in no student's folder: '%s'%s",
                 shown(roster.first_stray).chars,
                 roster.stray_count > 1
                     ? phrase_format(" and %" PRIu32 " more", roster.stray_count - 1).chars
                     : "");
    }
    if (roster.students.count == 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, paths[0], "there is no student's work in this");
    }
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
    for (uint32_t i = 0; i < files.count; i++) {
        const Text path = files.items[i].name;
        Owner owner;
        if (owner_by_platform(path, common, &owner)) {
            student = (Student){owner.name, owner.id, owner.folder, student.files};
        } else {
            owner = (Owner){.file = within(path, common), .known_by = KNOWN_BY_FILE};
        }
        add_file(&cli->arena, &student, files.items[i], &owner);
    }
    Students students = {0};
    ARRAY_PUSH(&cli->arena, students, student);
    return students;
}
