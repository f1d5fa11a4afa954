#include "cli/test/lookup.h"

#include "core/text/path.h"
#include "dialects/table.h"

static Text normal(Arena *arena, Text path) {
    return text_of(path_normalize(arena, path));
}

static bool lies_in_library(const Options *options, Arena *arena, Text name) {
    for (uint32_t i = 0; i < options->settings.count; i++) {
        const PolyasmSetting *setting = &options->settings.items[i];
        const Text option = text_of(setting->name);
        const Dialect *owner = dialect_with_option(option);
        Text inner;
        if (owner != NULL && dialect_option(owner, option)->names_library &&
            path_lies_in(name, normal(arena, text_of(setting->value)), &inner)) {
            return true;
        }
    }
    return false;
}

static const char *load_from_disk(const Lookup *lookup, const char *path, Buffer *content) {
    buffer_clear(content);
    return lookup->cli->world->load(lookup->cli->world->context, path, content);
}

static const char *load_beside_suite(const Lookup *lookup, Text name, Buffer *content) {
    const Text folder = path_folder(text_of(lookup->suite->path));
    return load_from_disk(lookup, path_resolve(content->arena, folder, name), content);
}

static bool load_from_case(const Lookup *lookup, Text name, Buffer *content) {
    const uint32_t number = symbols_find(&lookup->test->file_names, name);
    const bool is_hidden = lookup->submission != NULL &&
                           text_equals(name, normal(content->arena, text_of(lookup->own_program)));
    if (number != NO_SYMBOL && !is_hidden) {
        buffer_add(content, lookup->test->files.items[number].content);
    }
    return number != NO_SYMBOL && !is_hidden;
}

static const char *load_as_trusted(const Lookup *lookup, Text name, Text in_case, Buffer *content) {
    Arena *arena = content->arena;
    const char *reason = load_beside_suite(lookup, name, content);
    if (reason != NULL && !text_equals(name, in_case)) {
        reason = load_beside_suite(lookup, in_case, content);
    }
    return reason != NULL && lies_in_library(&lookup->cli->options, arena, name)
               ? load_from_disk(lookup, name.chars, content)
               : reason;
}

static const char *load_from_library(const Lookup *lookup, Text name, Buffer *content,
                                     const char *reason) {
    Arena *arena = content->arena;
    if (lies_in_library(&lookup->cli->options, arena, name)) {
        return load_from_disk(lookup, name.chars, content);
    }
    return lies_in_library(lookup->options, arena, name) ? load_beside_suite(lookup, name, content)
                                                         : reason;
}

void lookup_add_section(Buffer *content, const Section *section) {
    buffer_repeat(content, '\n', section->first_line);
    buffer_add(content, section->content);
}

static const char *find_file(const Lookup *lookup, const char *path, Buffer *content) {
    Arena *arena = content->arena;
    const Text name = normal(arena, text_of(path));
    const Text program = normal(arena, text_of(lookup->program != NULL ? lookup->program : ""));
    const Text folder = normal(arena, path_folder(program));
    const Submission *submission = lookup->submission;
    bool is_anothers = false;
    if (lookup->section != NULL && text_equals(name, program)) {
        lookup_add_section(content, lookup->section);
        return NULL;
    }
    if (lookup->program != NULL && text_equals(name, program)) {
        return submission != NULL
                   ? submission->load(submission->context, name, content, &is_anothers)
                   : load_from_disk(lookup, lookup->program, content);
    }
    /* What the program asks for beside itself, the case has beside its own program. */
    Text inner;
    const bool is_beside = lookup->program != NULL && path_lies_in(name, folder, &inner);
    const Text in_case =
        is_beside ? text_of(path_resolve(arena, path_folder(text_of(lookup->own_program)), inner))
                  : name;
    if (load_from_case(lookup, in_case, content) || load_from_case(lookup, name, content)) {
        return NULL;
    }
    if (submission != NULL) {
        const char *reason = submission->load(submission->context, name, content, &is_anothers);
        return reason == NULL || is_anothers ? reason
                                             : load_from_library(lookup, name, content, reason);
    }
    return is_beside && load_from_disk(lookup, name.chars, content) == NULL
               ? NULL
               : load_as_trusted(lookup, name, in_case, content);
}

/* One --encoding serves the cases and many programs, so it only replaces the guess for a file that
 * is not Unicode. */
const char *lookup_file(const Lookup *lookup, const char *path, Buffer *content) {
    const char *reason = find_file(lookup, path, content);
    const char *name = lookup->cli->options.values[OPTION_ENCODING];
    if (reason == NULL && lookup->program != NULL && name != NULL &&
        encoding_named(name) >= ENCODING_CP1251 &&
        lookup->options->values[OPTION_ENCODING] == NULL &&
        buffer_length(content) <= POLYASM_MAX_SOURCE_SIZE) {
        const Decoded decoded = encoding_decode(content->arena, buffer_text(content),
                                                ENCODING_UNKNOWN, encoding_named(name));
        if (decoded.guessed && decoded.refusal == NULL) {
            buffer_clear(content);
            buffer_add(content, decoded.text);
        }
    }
    return reason;
}
