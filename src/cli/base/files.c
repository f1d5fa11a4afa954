#include "cli/base/files.h"

#include "cli/base/output.h"
#include "core/text/path.h"
#include "core/text/suggest.h"
#include "core/text/unicode.h"

enum { READ_SIZE = 65536 };

const char *cli_load(Cli *cli, const char *path, Buffer *content) {
    const World *world = cli->world;
    if (strcmp(path, "-") != 0) {
        return world->load(world->context, path, content);
    }
    for (size_t count = 1; count > 0 && buffer_length(content) <= POLYASM_MAX_SOURCE_SIZE;) {
        ARRAY_RESERVE(content->arena, content->bytes, READ_SIZE);
        count = world->read(world->context, content->bytes.items + content->bytes.count, READ_SIZE);
        content->bytes.count += (uint32_t)count;
    }
    return NULL;
}

void cli_prepare_save(Cli *cli, const char *path) {
    const World *world = cli->world;
    if (path == NULL || strcmp(path, "-") == 0) {
        return;
    }
    const char *reason = world->foresee_save != NULL ? world->foresee_save(path) : NULL;
    if (reason != NULL) {
        cli_fail(cli, POLYASM_RUN_ERROR, path, "cannot write the file: %s", reason);
    }
    if (world->survive_broken_pipe != NULL) {
        world->survive_broken_pipe();
    }
    cli->outlives_reader = true;
}

void cli_save(Cli *cli, const char *path, Text content) {
    const World *world = cli->world;
    if (strcmp(path, "-") == 0) {
        cli_write(cli, STREAM_OUTPUT, content);
    }
    if (!cli_flush(cli)) {
        escape_throw(&cli->escape, POLYASM_WRITE_FAILED);
    }
    const char *reason = strcmp(path, "-") == 0 ? NULL : world->save(world->context, path, content);
    if (reason != NULL) {
        cli_fail(cli, POLYASM_RUN_ERROR, path, "cannot write the file: %s", reason);
    }
}

bool is_suite(const char *path, Text text) {
    Text line = {NULL, 0};
    for (Text rest = text; rest.length > 0 && (line.length == 0 || line.chars[0] == '#');) {
        line = text_trim(text_next_line(&rest));
    }
    const bool may_be_head = text_contains(line, text_of(":")) || text_starts_with(line, "--- ");
    return text_starts_with(line, "===") ||
           (may_be_head && text_contains(text, text_of("\n=== "))) ||
           (text_is(path_extension(text_of(path)), ".suite") &&
            text_contains(text, text_of("=== ")));
}

Phrase cli_command_hint(const Cli *cli) {
    Suggestion suggestion = suggestion_start(text_of(cli->options.files.items[0]));
    for (size_t i = 0; i < COMMAND_COUNT && !cli->options.names_command; i++) {
        suggestion_offer(&suggestion, text_of(command_rows[i].name));
    }
    return suggestion_hint(&suggestion);
}

const char *cli_only_file(Cli *cli) {
    const Options *options = &cli->options;
    if (options->files.count > 1) {
        const Phrase hint = cli_command_hint(cli);
        const Text first = text_of(options->files.items[0]);
        Buffer content = {.arena = &cli->arena};
        const bool is_word = !options->names_command && path_extension(first).length == 0 &&
                             !text_is(first, "-") && cli_load(cli, first.chars, &content) != NULL;
        if (hint.chars[0] != '\0' || is_word) {
            cli_fail(cli, POLYASM_BAD_USAGE, NULL, "unknown command '%s'%s", shown(first).chars,
                     hint.chars[0] != '\0' ? hint.chars : "; 'polyasm help' lists the commands");
        }
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "'%s' takes one file, so '%s' is one too many",
                 command_rows[options->command].name,
                 shown(text_of(options->files.items[1])).chars);
    }
    return options->files.items[0];
}
