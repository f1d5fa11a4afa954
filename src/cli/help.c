#include "cli/help.h"

#include "cli/debug/commands.h"
#include "core/text/suggest.h"
#include "dialects/table.h"

static void show_option(Cli *cli, Stream stream, char letter, const char *name, const char *value,
                        const char *summary) {
    const Phrase form =
        phrase_format("%s--%s %s", letter != 0 ? phrase_format("-%c, ", letter).chars : "", name,
                      value != NULL ? value : "");
    cli_print(cli, stream, "  %-27s %s\n", form.chars, summary);
}

static void show_options(Cli *cli, Stream stream, Command command) {
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        const OptionRow *row = &option_rows[i];
        if ((row->commands >> command & 1) != 0) {
            show_option(cli, stream, row->letter, row->name, row->value, row->summary);
        }
    }
}

static void show_overview(Cli *cli, Stream stream) {
    cli_print(cli, stream,
              "usage: polyasm [COMMAND] [OPTIONS] FILE\n\nCommands (run is the default):\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        const CommandRow *row = &command_rows[i];
        cli_print(cli, stream, "  %-27s %s\n",
                  phrase_format("%s %s", row->name, row->operands).chars, row->summary);
    }
    cli_print(cli, stream,
              "\nDialects ('polyasm help NAME' has their instructions and options):\n");
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        cli_print(cli, stream, "  %-27s", (*dialect)->name);
        for (const char *const *extension = (*dialect)->extensions; *extension != NULL;
             extension++) {
            cli_print(cli, stream, " %s", *extension);
        }
        cli_print(cli, stream, "\n");
    }
    cli_print(cli, stream, "\nOptions of run:\n");
    show_options(cli, stream, COMMAND_RUN);
    cli_print(cli, stream,
              "\nExit status: 0 success, 1 run-time error or failed test, 2 bad usage,\n"
              "3 program rejected, 4 --max-steps reached.\n");
}

static void show_command(Cli *cli, Command command) {
    const CommandRow *row = &command_rows[command];
    cli_print(cli, STREAM_OUTPUT, "usage: polyasm %s [OPTIONS] %s\n  %s\n\nOptions:\n", row->name,
              row->operands, row->summary);
    show_options(cli, STREAM_OUTPUT, command);
    if (command == COMMAND_DEBUG) {
        cli_print(cli, STREAM_OUTPUT, "\nAt the prompt:\n");
        debugger_show_help(cli, STREAM_OUTPUT);
    }
}

static void show_dialect(Cli *cli, const Dialect *dialect) {
    cli_print(cli, STREAM_OUTPUT, "%s%s", dialect->reference,
              dialect->option_count > 0 ? "\n" : "");
    for (size_t i = 0; i < dialect->option_count; i++) {
        const DialectOption *option = &dialect->options[i];
        show_option(cli, STREAM_OUTPUT, 0, option->name, option->value, option->summary);
    }
}

void help_show(Cli *cli, Stream stream) {
    if (cli->options.names_command && cli->options.command != COMMAND_HELP) {
        show_command(cli, cli->options.command);
    } else {
        show_overview(cli, stream);
    }
}

PolyasmStatus command_help(Cli *cli) {
    if (cli->options.files.count == 0) {
        show_overview(cli, STREAM_OUTPUT);
        return POLYASM_OK;
    }
    const Text topic = text_of(cli->options.files.items[0]);
    Suggestion suggestion = suggestion_start(topic);
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (text_is(topic, command_rows[i].name)) {
            show_command(cli, (Command)i);
            return POLYASM_OK;
        }
        suggestion_offer(&suggestion, text_of(command_rows[i].name));
    }
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        if (text_is(topic, (*dialect)->name)) {
            show_dialect(cli, *dialect);
            return POLYASM_OK;
        }
        suggestion_offer(&suggestion, text_of((*dialect)->name));
    }
    cli_fail(cli, POLYASM_BAD_USAGE, NULL, "'%s' is no command, and no dialect (%s)%s",
             shown(topic).chars, dialect_names().chars, suggestion_hint(&suggestion).chars);
}
