#include "cli/base/protection.h"

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "core/exporter.h"
#include "core/text/path.h"
#include "core/text/unicode.h"
#include "core/text/words.h"
#include "dialects/table.h"

/* A program too faulty for its dialect to be told is known only as the one that was compiled. */
static bool is_compiled_source(const Cli *cli, Text text) {
    for (uint32_t i = 0; cli->program != NULL && i < cli->program->sources.count; i++) {
        if (text.length > 0 && text_equals(cli->program->sources.items[i]->text, text)) {
            return true;
        }
    }
    return false;
}

/* A report may quote a program, and is still no program. */
static bool is_earlier_output(Text text) {
    return text_starts_with(text, "<?xml") || text_starts_with(text, "{\"score\"") ||
           text_starts_with(text, "program,score,max") ||
           text_starts_with(text, "student,id,program");
}

/* What the file is, if it is precious; else NULL. */
static const char *nature_of(Cli *cli, const char *path, Text bytes) {
    const Text extension = path_extension(text_of(path));
    const Decoded decoded =
        encoding_decode(&cli->arena, bytes, ENCODING_UNKNOWN,
                        cli->program != NULL ? cli->program->code_page : ENCODING_CP1252);
    const bool is_text = decoded.refusal == NULL;
    if (is_text && is_earlier_output(decoded.text)) {
        return NULL;
    }
    if (text_is(extension, ".suite") || (is_text && is_suite(path, decoded.text))) {
        return "a suite";
    }
    Sources sources = {0};
    if (dialect_of_file_name(text_of(path)) != NULL ||
        (is_text &&
         (is_compiled_source(cli, decoded.text) ||
          dialect_of_content(sources_add(&sources, &cli->arena, path, &decoded)) != NULL))) {
        return "a program";
    }
    return word_is_one_of(extension, ".in .ans") ? "a case" : NULL;
}

/* A case's expected output is one that has its input beside it. */
static bool is_expected_output(Cli *cli, const char *path) {
    const Text extension = path_extension(text_of(path));
    Buffer input = {.arena = &cli->arena};
    Buffer content = input;
    buffer_add(&input, text_between(path, extension.chars));
    buffer_add_string(&input, ".in");
    return text_is(extension, ".out") &&
           cli->world->load(cli->world->context, buffer_string(&input), &content) == NULL;
}

static bool is_operand(Cli *cli, const char *path) {
    const char *name = path_normalize(&cli->arena, text_of(path));
    for (uint32_t i = 0; i <= cli->options.files.count; i++) {
        const char *operand = i < cli->options.files.count ? cli->options.files.items[i]
                                                           : cli->options.values[OPTION_PROGRAM];
        if (operand != NULL && path_equals(name, path_normalize(&cli->arena, text_of(operand)))) {
            return true;
        }
    }
    return false;
}

static bool is_file(const char *path) {
    return path != NULL && strcmp(path, "-") != 0 && !path_is_device(text_of(path));
}

/* Fails if the file is a suite, a case or a program. Returns its bytes, if there is one. */
static Buffer protect_sources(Cli *cli, const char *option, const char *path) {
    Buffer bytes = {.arena = &cli->arena};
    const char *nature = NULL;
    if (!is_file(path)) {
        return bytes;
    }
    if (cli->world->load(cli->world->context, path, &bytes) == NULL) {
        nature = buffer_length(&bytes) <= POLYASM_MAX_SOURCE_SIZE
                     ? nature_of(cli, path, buffer_text(&bytes))
                     : NULL;
        nature = nature == NULL && is_expected_output(cli, path) ? "a case" : nature;
    }
    nature = nature == NULL && is_operand(cli, path) ? "one of the command's own files" : nature;
    if (nature != NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, path,
                 "this is %s, and the output would replace it; give %s the name of another file",
                 nature, option);
    }
    return bytes;
}

/* Under --force nothing counts as a level. */
static LevelSurvey survey(Cli *cli, const char *path, Text bytes) {
    const Dialect *const *dialect = dialects;
    while (*dialect != NULL && (*dialect)->exporter == NULL) {
        dialect++;
    }
    return *dialect != NULL && bytes.length > 0 && !cli_has(cli, OPTION_FORCE)
               ? (*dialect)->exporter->survey(&cli->arena, path, bytes)
               : (LevelSurvey){LEVEL_NONE, bytes, text_of("")};
}

static _Noreturn void refuse_level(Cli *cli, const char *option, const char *path) {
    cli_fail(cli, POLYASM_BAD_USAGE, path,
             "this is a level, and the output would replace all of it; give %s the name of another "
             "file, add a program to this one with 'export --into %s', or replace it with --force",
             option, shown(text_of(path)).chars);
}

void protect_level(Cli *cli, const char *option, const char *path) {
    Buffer bytes = {.arena = &cli->arena};
    if (is_file(path) && cli->world->load(cli->world->context, path, &bytes) == NULL &&
        survey(cli, path, buffer_text(&bytes)).kind != LEVEL_NONE) {
        refuse_level(cli, option, path);
    }
    buffer_release(&bytes);
}

void protect_from_output(Cli *cli, const char *option, const char *path) {
    Buffer bytes = protect_sources(cli, option, path);
    buffer_release(&bytes);
    protect_level(cli, option, path);
}

Text protect_from_export(Cli *cli, const char *path, const Text *into) {
    const Buffer loaded = protect_sources(cli, "-o", path);
    const Text bytes = buffer_text(&loaded);
    if (into != NULL && text_equals(*into, bytes)) {
        return bytes;
    }
    const LevelSurvey there = survey(cli, path, bytes);
    if (there.kind == LEVEL_NONE || there.kind == LEVEL_PLAIN_EXPORT) {
        return bytes;
    }
    if (into == NULL) {
        refuse_level(cli, "-o", path);
    }
    const LevelSurvey source = survey(cli, path, *into);
    if (!text_equals(there.name, source.name)) {
        cli_fail(cli, POLYASM_BAD_USAGE, path,
                 "this is a level, '%s', and the output would replace all of it by another, '%s'; "
                 "give -o the name of another file, or replace it with --force",
                 shown(there.name).chars, shown(source.name).chars);
    }
    if (there.kind != LEVEL_MARKED && !text_equals(there.essence, source.essence)) {
        refuse_level(cli, "-o", path);
    }
    return bytes;
}
