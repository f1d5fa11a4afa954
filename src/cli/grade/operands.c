#include "cli/grade/operands.h"

#include "cli/base/failure.h"
#include "core/text/phrase.h"

typedef struct {
    const World *world;
    const char *path;
} DiskFile;

const char *operand_load(Cli *cli, const char *path, Buffer *content) {
    const char *reason = cli->world->load(cli->world->context, path, content);
    if (reason == NULL) {
        return NULL;
    }
    const char *advice = "";
    if (strpbrk(path, "*?") != NULL) {
        advice = "; no file matches this pattern, or the shell does not expand patterns; give "
                 "--class a zip of the files";
    } else if (failure_may_mean_folder(reason)) {
        advice = "; polyasm cannot list a folder, so give the files in it, or give --class a zip "
                 "of them";
    }
    return text_copy(&cli->arena,
                     text_of(phrase_format("cannot read the file: %s%s", reason, advice).chars));
}

/* The size of the file, or else all of its content. */
static const char *measure(Cli *cli, const char *path, Buffer *start, uint64_t *size,
                           bool *is_whole) {
    enum { START_SIZE = 4 };
    const World *world = cli->world;
    *is_whole = world->load_part == NULL || !world->load_part(path, 0, START_SIZE, start, size);
    return *is_whole ? operand_load(cli, path, start) : NULL;
}

const char *operand_probe(Cli *cli, const char *path, bool *is_zip) {
    Buffer start = {.arena = &cli->arena};
    uint64_t size = 0;
    bool is_whole = false;
    const char *failure = measure(cli, path, &start, &size, &is_whole);
    *is_zip = zip_starts(buffer_text(&start));
    buffer_release(&start);
    return failure;
}

static bool read_part(void *context, uint64_t offset, size_t count, Buffer *out) {
    const DiskFile *file = context;
    const size_t before = buffer_length(out);
    uint64_t size = 0;
    return file->world->load_part(file->path, offset, count, out, &size) &&
           buffer_length(out) == before + count;
}

const char *operand_open_zip(Cli *cli, Arena *arena, const char *path, Zip *zip) {
    DiskFile *file = ARENA_NEW(arena, DiskFile, 1);
    *file = (DiskFile){cli->world, path};
    ZipInput input = {.context = file, .read = read_part};
    Buffer start = {.arena = arena};
    bool is_whole = false;
    const char *failure = measure(cli, path, &start, &input.size, &is_whole);
    if (failure == NULL && buffer_length(&start) > POLYASM_MAX_SOURCE_SIZE) {
        return "it is too large for this system, or comes through a pipe and has more than 64 MiB";
    }
    return failure != NULL
               ? failure
               : zip_open(zip, arena, is_whole ? zip_in_memory(buffer_text(&start)) : input,
                          ENCODING_CP866);
}
