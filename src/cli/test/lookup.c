#include "cli/test/lookup.h"

#include "core/text/path.h"

static bool lies_in(Arena *arena, Text name, Text folder) {
    return text_starts_with(name, path_normalize(arena, folder));
}

static bool lies_beside_program(const Options *options, Arena *arena, Text name) {
    const char *program = options->values[OPTION_PROGRAM];
    return program != NULL && lies_in(arena, name, path_folder(text_of(program)));
}

/* Only a dialect knows which of its settings are folders, so any may be one. */
static bool lies_in_library(const Options *options, Arena *arena, Text name) {
    for (uint32_t i = 0; i < options->settings.count; i++) {
        const char *value = options->settings.items[i].value;
        if (value != NULL && lies_in(arena, name, text_of(value))) {
            return true;
        }
    }
    return false;
}

static const char *load_from_disk(const Cli *cli, const char *path, Buffer *content) {
    return cli->world->load(cli->world->context, path, content);
}

static bool load_from_case(const Case *test, Text name, Buffer *content) {
    const uint32_t number = symbols_find(&test->file_names, name);
    if (number != NO_SYMBOL) {
        buffer_add(content, test->files.items[number].content);
    }
    return number != NO_SYMBOL;
}

const char *lookup_file(const Cli *cli, const Suite *suite, const Case *test, const char *path,
                        Buffer *content) {
    Arena *arena = content->arena;
    const Text name = text_of(path_normalize(arena, text_of(path)));
    if (lies_beside_program(&cli->options, arena, name) &&
        load_from_disk(cli, path, content) == NULL) {
        return NULL;
    }
    if (load_from_case(test, name, content)) {
        return NULL;
    }
    const char *beside_suite = path_resolve(arena, path_folder(text_of(suite->path)), name);
    const char *reason = load_from_disk(cli, beside_suite, content);
    if (reason != NULL && lies_in_library(&cli->options, arena, name)) {
        return load_from_disk(cli, path, content);
    }
    return reason;
}
