#include "cli/grade/loose.h"

#include "cli/base/output.h"
#include "cli/grade/file_names.h"
#include "cli/grade/operands.h"
#include "core/text/path.h"
#include "core/text/words.h"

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
    Student student = {text_of(path), .folder = text_of(path), .known_by = KNOWN_BY_FILE};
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

void loose_sort_operands(Loose *loose, Cli *cli) {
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

Submission loose_submission(Loose *loose, uint32_t student) {
    loose->current = student;
    return (Submission){loose, load};
}
