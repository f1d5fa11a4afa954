#include "web/languages.h"

#include "cli/help.h"
#include "cli/rpc/json_writer.h"
#include "dialects/table.h"

static void put_option(Buffer *out, const OptionRow *row, bool is_general) {
    JSON_ADD(out, "{name: $, letter: $, value: $, summary: $, isGeneral: $, commands: [", row->name,
             ((Text){&row->letter, row->letter != 0 ? 1 : 0}), row->value, row->summary,
             is_general);
    for (uint32_t command = 0; command < COMMAND_COUNT; command++) {
        if ((row->commands >> command & 1) != 0) {
            JSON_ADD(out, "$", command_rows[command].name);
        }
    }
    JSON_ADD(out, "]}");
}

/* A page can start no program. The language server compiles each module as a program, and those
 * have neither the blocks nor the names that the options of a run may mention. */
static uint32_t commands_of(const DialectOption *option) {
    const bool is_of_run = option->steers_trial || option->presets_variable;
    return option->privileged ? 0 : is_of_run ? ~(UINT32_C(1) << COMMAND_LSP) : UINT32_MAX;
}

static void put_dialect(Buffer *out, const Dialect *dialect) {
    JSON_ADD(out, "{name: $, title: $, reference: $, example: $, hasModules: $, hasGame: $",
             dialect->name, dialect->title, dialect->reference, dialect->example,
             (bool)(dialect->is_module != NULL), (bool)(dialect->player != NULL));
    JSON_ADD(out, "extensions: [");
    for (const char *const *extension = dialect->extensions; *extension != NULL; extension++) {
        JSON_ADD(out, "$", *extension);
    }
    JSON_ADD(out, "], options: [");
    for (size_t i = 0; i < dialect->option_count; i++) {
        const DialectOption *option = &dialect->options[i];
        put_option(
            out, &(OptionRow){option->name, 0, option->value, commands_of(option), option->summary},
            false);
    }
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        put_option(out, &option_rows[i], true);
    }
    JSON_ADD(out, "]}");
}

static int32_t list(Cli *cli, Arena *scratch, Text inbox) {
    (void)cli, (void)inbox;
    Buffer out = {.arena = scratch};
    JSON_ADD(&out, "[");
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        put_dialect(&out, *dialect);
    }
    JSON_ADD(&out, "{name: $, title: 'Tasks, for teachers', reference: $, example: $",
             SUITE_LANGUAGE, suites_reference, suites_example);
    JSON_ADD(&out, "hasModules: false, hasGame: false, extensions: ['.suite'], options: []}]");
    bridge_send_message(buffer_text(&out));
    return 0;
}

int32_t languages_list(void) {
    return bridge_serve(list);
}
