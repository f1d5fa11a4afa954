#include "cli/grade/work.h"

#include <inttypes.h>

#include "cli/grade/file_names.h"
#include "cli/grade/operands.h"
#include "cli/grade/typed.h"
#include "core/text/path.h"
#include "core/text/unicode.h"
#include "dialects/table.h"

/* What one student may cost. A file of an unknown kind is looked into only if it is small,
 * and leaves room for a program. */
enum {
    MAX_FILE_SIZE = 4 << 20,
    MAX_OWN_ZIP_SIZE = 32 << 20,
    MAX_TOTAL_SIZE = 48 << 20,
    MAX_UNKNOWN_SIZE = 256 << 10
};
enum { MAX_FILES = 10000, MAX_LISTED = 3 };

static const char *keep(const Work *work, Phrase phrase) {
    return text_copy(work->arena, text_of(phrase.chars));
}

static const char *describe_failure(const Work *work, const WorkFile *file, const char *cause) {
    return keep(work, phrase_format("cannot read '%s': %s", shown(file->name).chars, cause));
}

static const char *read_bytes(Work *work, const WorkFile *file, size_t limit, Buffer *bytes) {
    const char *failure = file->path != NULL ? operand_load(work->cli, file->path, bytes) : NULL;
    const uint64_t size = file->path != NULL ? buffer_length(bytes) : file->entry->size;
    if (failure != NULL) {
        return failure;
    }
    if (size > limit) {
        return describe_failure(
            work, file, phrase_format("it is above the limit of %zu MiB", limit >> 20).chars);
    }
    if (size > work->allowance) {
        return describe_failure(work, file,
                                "a student's files are above the limit of 48 MiB in all");
    }
    work->allowance -= (size_t)size;
    failure = file->path != NULL ? NULL : zip_unpack(file->zip, file->entry, limit, bytes);
    return failure != NULL ? describe_failure(work, file, failure) : NULL;
}

static bool read_file(Work *work, WorkFile *file, size_t limit) {
    if (file->failure == NULL && file->bytes.chars == NULL) {
        Buffer bytes = {.arena = work->arena};
        file->failure = read_bytes(work, file, limit, &bytes);
        if (file->failure != NULL) {
            buffer_release(&bytes);
        }
        file->bytes = buffer_length(&bytes) > 0 ? buffer_text(&bytes) : text_of("");
    }
    return file->failure == NULL;
}

bool work_read(Work *work, WorkFile *file) {
    return read_file(work, file, MAX_FILE_SIZE);
}

/* Its entries lie in a folder that has the zip's name. */
static void open_own_zip(Work *work, uint32_t number) {
    WorkFile *outer = &work->files.items[number];
    const Text folder = outer->name;
    Zip *zip = ARENA_NEW(work->arena, Zip, 1);
    if (outer->failure != NULL ||
        (outer->path == NULL && !read_file(work, outer, MAX_OWN_ZIP_SIZE))) {
        return;
    }
    const char *failure =
        outer->path != NULL
            ? operand_open_zip(work->cli, work->arena, outer->path, zip)
            : zip_open(zip, work->arena, zip_in_memory(outer->bytes), ENCODING_CP866);
    if (failure == NULL && work->files.count + zip->entries.count > MAX_FILES) {
        failure = "a student's files are above the limit of 10,000";
    }
    outer->failure = failure != NULL ? describe_failure(work, outer, failure) : NULL;
    for (uint32_t i = 0; failure == NULL && i < zip->entries.count; i++) {
        const ZipEntry *entry = &zip->entries.items[i];
        if (path_file_name(entry->name).length > 0 && !name_is_litter(entry->name)) {
            const Text name = text_of(path_resolve(work->arena, folder, entry->name));
            ARRAY_PUSH(work->arena, work->files,
                       (WorkFile){name, name_before_notepad(name), .zip = zip, .entry = entry});
        }
    }
}

/* NULL if the file cannot be read, or is no text. */
static const Source *source_of(Work *work, WorkFile *file) {
    if (!work_read(work, file)) {
        return NULL;
    }
    Sources sources = {0};
    const Decoded decoded =
        encoding_decode(work->arena, file->bytes, ENCODING_UNKNOWN, ENCODING_CP1252);
    return decoded.refusal == NULL ? sources_add(&sources, work->arena, file->name.chars, &decoded)
                                   : NULL;
}

/* A file counts only if no other ranks higher. */
typedef enum { RANK_NONE, RANK_ANY_TEXT, RANK_MODULE, RANK_PROGRAM } Rank;

static Rank rank_of(Work *work, WorkFile *file) {
    const Dialect *dialect = dialect_of_file_name(file->own_name);
    const bool is_large = (file->entry != NULL && file->entry->size > MAX_UNKNOWN_SIZE) ||
                          work->allowance < (size_t)2 * MAX_FILE_SIZE;
    if (file->is_module ||
        (dialect == NULL && (name_is_no_program(file->name) || name_is_zip(file->name) ||
                             is_large || text_is(file->name, "-")))) {
        return RANK_NONE;
    }
    if (dialect != NULL && (dialect->is_module == NULL ||
                            problem_of_file(work->problems, work->arena, file->name) != NULL)) {
        return RANK_PROGRAM;
    }
    const Source *source = source_of(work, file);
    if (source == NULL) {
        return dialect != NULL ? RANK_PROGRAM : RANK_NONE;
    }
    dialect = dialect != NULL ? dialect : dialect_of_content(source);
    if (dialect == NULL) {
        const bool is_answer = file->is_typed && problems_are_tasks(work->problems) &&
                               text_trim(source->text).length > 0 &&
                               !text_contains(source->text, text_of("://"));
        return is_answer || cli_has(work->cli, OPTION_DIALECT) ? RANK_ANY_TEXT : RANK_NONE;
    }
    return dialect->is_module != NULL && dialect->is_module(source) ? RANK_MODULE : RANK_PROGRAM;
}

static void find_programs(Work *work) {
    Rank highest = RANK_ANY_TEXT;
    for (uint32_t i = 0; i < work->files.count; i++) {
        const Rank rank = rank_of(work, &work->files.items[i]);
        work->programs.count = rank > highest ? 0 : work->programs.count;
        if (rank >= highest) {
            highest = rank;
            ARRAY_PUSH(work->arena, work->programs, i);
        }
    }
}

/* `wanted` may have folders before it, and may lack the extension. */
static bool is_called(Text name, Text wanted) {
    name.length -= path_extension(wanted).length == 0 ? path_extension(name).length : 0;
    const size_t start = name.length - wanted.length;
    return name.length >= wanted.length &&
           text_equals_in_any_case(text_after(name, start), wanted) &&
           (start == 0 || name.chars[start - 1] == '/');
}

/* Returns false, and keeps all, if none is. */
static bool keep_those_called(Work *work, Text wanted) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < work->programs.count; i++) {
        const WorkFile *file = &work->files.items[work->programs.items[i]];
        if (is_called(file->name, wanted) || is_called(file->own_name, wanted)) {
            work->programs.items[kept++] = work->programs.items[i];
        }
    }
    work->programs.count = kept > 0 ? kept : work->programs.count;
    return kept > 0;
}

/* The first file that cannot be read may have been the program. */
static const char *explain_absence(const Work *work) {
    Buffer text = {.arena = work->arena};
    uint32_t count = 0;
    buffer_add_string(&text, work->files.count > 0 ? "no program among "
                                                   : "no program: no file was handed in");
    for (uint32_t i = 0; i < work->files.count; i++) {
        const WorkFile *file = &work->files.items[i];
        if (file->failure != NULL) {
            return keep(work, phrase_format("no program: %s", file->failure));
        }
        if (!file->is_typed && count++ < MAX_LISTED) {
            buffer_format(&text, "%s'%s'", count > 1 ? ", " : "", shown(file->name).chars);
        }
    }
    buffer_add_string(&text, count > MAX_LISTED ? " and more" : "");
    return work->programs.count > 0 ? "no program for it" : buffer_string(&text);
}

/* What a text box holds counts as read. */
static void open_text_box(Work *work, uint32_t number) {
    const uint32_t first = work->files.count;
    work->files.items[number].is_typed = false;
    if (work_read(work, &work->files.items[number])) {
        typed_add_files(work->arena, work->files.items[number], &work->files);
    }
    for (uint32_t i = first; i < work->files.count; i++) {
        const size_t size = work->files.items[i].bytes.length;
        work->allowance -= size < work->allowance ? size : work->allowance;
    }
}

void work_open(Work *work, Cli *cli, Arena *arena, const Problems *problems, WorkFiles files) {
    const char *main = cli->options.values[OPTION_MAIN];
    *work = (Work){cli, arena, problems, files, MAX_TOTAL_SIZE, .absence = NULL};
    if (files.count > MAX_FILES) {
        work->absence = "no program: a student's files are above the limit of 10,000";
        return;
    }
    ARRAY_DETACH(arena, work->files);
    for (uint32_t i = 0; i < files.count; i++) {
        if (files.items[i].is_typed) {
            open_text_box(work, i);
        } else if (name_is_zip(files.items[i].name)) {
            open_own_zip(work, i);
        }
    }
    find_programs(work);
    work->lacks_main = main != NULL && !keep_those_called(work, text_of(main));
    work->absence = explain_absence(work);
}

const char *work_present(Work *work, const WorkFile *program) {
    work->running = program;
    return text_copy(work->arena, program->own_name);
}

/* The student's own system may not have minded the case of letters. Of two versions the later
 * counts. */
static const char *load(void *context, Text name, Buffer *content, bool *is_anothers) {
    Work *work = context;
    WorkFile *found = NULL;
    *is_anothers = false;
    if (text_equals(name, work->running->own_name)) {
        buffer_add(content, work->running->bytes);
        return NULL;
    }
    for (uint32_t i = 0;
         i < work->files.count && !(found != NULL && text_equals(found->name, name)); i++) {
        WorkFile *file = &work->files.items[i];
        found = text_equals(file->name, name) || text_equals_in_any_case(file->own_name, name)
                    ? file
                    : found;
    }
    if (found == NULL) {
        return "the student has handed in no such file";
    }
    if (work_read(work, found)) {
        buffer_add(content, found->bytes);
    }
    return found->failure;
}

Submission work_submission(Work *work) {
    return (Submission){work, load};
}
