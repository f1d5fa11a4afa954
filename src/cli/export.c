#include "cli/export.h"

#include <math.h>

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/protection.h"
#include "cli/base/session.h"
#include "core/exporter.h"
#include "core/run/runtime.h"
#include "core/text/number_read.h"
#include "core/text/path.h"
#include "core/text/unicode.h"

static void export_level(Runtime *runtime, void *request) {
    runtime->program->dialect->exporter->write(runtime, request);
}

static Text without_extension(Text path) {
    return (Text){path.chars, path.length - path_extension(path).length};
}

/* By default the level of --into; or else beside the program, or on standard output if that came
 * from standard input. */
static const char *output_path(Cli *cli, const char *program) {
    const char *path =
        cli->options.values[cli_has(cli, OPTION_OUTPUT) ? OPTION_OUTPUT : OPTION_INTO];
    if (path == NULL && strcmp(program, "-") == 0) {
        return "-";
    }
    if (path == NULL) {
        Buffer name = {.arena = &cli->arena};
        buffer_add(&name, without_extension(text_of(program)));
        buffer_add_string(&name, ".gmd");
        path = buffer_string(&name);
    }
    return path;
}

static void load_level(Cli *cli, Export *request) {
    const char *path = cli->options.values[OPTION_INTO];
    if (cli_has(cli, OPTION_OBJECTS) || cli_has(cli, OPTION_LEVEL_NAME)) {
        cli_fail(
            cli, POLYASM_BAD_USAGE, NULL,
            "--into keeps the level as it is, so it does not go with --%s",
            option_rows[cli_has(cli, OPTION_OBJECTS) ? OPTION_OBJECTS : OPTION_LEVEL_NAME].name);
    }
    Buffer level = {.arena = &cli->arena};
    const char *reason = cli_load(cli, path, &level);
    if (reason != NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, path, "cannot read the file: %s", reason);
    }
    request->into_path = strcmp(path, "-") == 0 ? "<stdin>" : path;
    request->into = buffer_text(&level);
}

static bool read_coordinate(Text text, double *coordinate) {
    return number_read_double(text_trim(text), coordinate) == NUMBER_OK && fabs(*coordinate) <= 1e6;
}

/* NULL without --at. */
static const Point *read_place(Cli *cli) {
    const char *value = cli->options.values[OPTION_AT];
    if (value == NULL) {
        return NULL;
    }
    Point *place = ARENA_NEW(&cli->arena, Point, 1);
    Text rest = text_of(value);
    if (!read_coordinate(text_next_field(&rest, ','), &place->x) ||
        !read_coordinate(rest, &place->y)) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL,
                 "--at takes X,Y, such as 315,105, each within a million of 0, not '%s'",
                 shown(text_of(value)).chars);
    }
    return place;
}

PolyasmStatus command_export(Cli *cli) {
    const char *file = cli_only_file(cli);
    Session session;
    session_start(&session, cli);
    session.purpose = (Purpose){.is_for_game = true, .is_merged = cli_has(cli, OPTION_INTO)};
    PolyasmStatus status = session_compile(&session, file, false);
    if (status != POLYASM_OK) {
        return status;
    }
    if (cli->program->dialect->exporter == NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, file, "only TASM can be exported, and this is %s",
                 cli->program->dialect->title);
    }
    const char *path = output_path(cli, file);
    const char *name = cli->options.values[OPTION_LEVEL_NAME];
    const Text own_name = without_extension(path_file_name(text_of(file)));
    Buffer content = {.arena = &cli->arena};
    Buffer summary = {.arena = &cli->arena};
    Export request = {.level_name = name != NULL ? text_of(name) : own_name,
                      .objects_only = cli_has(cli, OPTION_OBJECTS),
                      .has_original_timing = cli->options.has_original_timing,
                      .first_block = read_place(cli),
                      .path = path,
                      .file = &content,
                      .summary = &summary};
    if (cli_has(cli, OPTION_INTO)) {
        load_level(cli, &request);
    }
    request.replaced =
        protect_from_export(cli, path, request.into_path != NULL ? &request.into : NULL);
    status = runtime_enter(cli->program, &session.host, export_level, &request);
    status = status == POLYASM_OK ? session_try_out(&session) : status;
    if (status != POLYASM_OK) {
        return status;
    }
    cli_save(cli, path, buffer_text(&content));
    cli_print(cli, STREAM_ERROR, "%s: %s\n",
              strcmp(path, "-") == 0 ? "<stdout>" : shown(text_of(path)).chars,
              buffer_string(&summary));
    return session_print_statistics(&session);
}
