#include "cli/base/context.h"
#include "core/text/number_read.h"
#include "core/text/suggest.h"
#include "dialects/table.h"

#define ONLY(command) (UINT32_C(1) << COMMAND_##command)
#define ALL ((UINT32_C(1) << COMMAND_COUNT) - 1)
#define COMPILING (ALL & ~ONLY(HELP))

const OptionRow option_rows[OPTION_COUNT] = {
    [OPTION_DIALECT] = {"dialect", 0, "NAME", COMPILING, "the language, if the file does not tell"},
    [OPTION_ENCODING] = {"encoding", 0, "NAME", COMPILING, ENCODING_NAMES},
    [OPTION_MAX_STEPS] = {"max-steps", 0, "N", COMPILING,
                          "run N instructions at most; 0: no limit"},
    [OPTION_QUIET] = {"quiet", 'q', NULL, COMPILING, "no warnings"},
    [OPTION_STRICT] = {"strict", 0, NULL, COMPILING, "warnings at compile time are errors"},
    [OPTION_COLOR] = {"color", 0, "WHEN", ALL, "always or never"},
    [OPTION_DIAGNOSTICS] = {"diagnostics", 0, "FORMAT", COMPILING,
                            "text, or json: an object a line"},
    [OPTION_NO_OPTIMIZE] = {"no-optimize", 0, NULL, ONLY(RUN) | ONLY(DISASM),
                            "use the plain bytecode, as the tools do"},
    [OPTION_STATS] = {"stats", 0, NULL, ONLY(RUN) | ONLY(CHECK) | ONLY(EXPORT),
                      "print figures on stderr"},
    [OPTION_TRACE] = {"trace", 0, NULL, ONLY(RUN), "show each instruction and what it changed"},
    [OPTION_PROFILE] = {"profile", 0, NULL, ONLY(RUN), "show how often each line ran"},
    [OPTION_INPUT] = {"input", 0, "FILE", ONLY(DEBUG), "the program's input, instead of stdin"},
    [OPTION_OUTPUT] = {"output", 'o', "FILE", ONLY(EXPORT), "where to write; - is stdout"},
    [OPTION_LEVEL_NAME] = {"level-name", 0, "NAME", ONLY(EXPORT), "default: the program's name"},
    [OPTION_OBJECTS] = {"objects", 0, NULL, ONLY(EXPORT), "write the plain list of objects"},
    [OPTION_FILTER] = {"filter", 0, "TEXT", ONLY(TEST), "only the cases whose name contains TEXT"},
    [OPTION_PROGRAM] = {"program", 0, "FILE", ONLY(TEST), "run every case on FILE"},
    [OPTION_UPDATE] = {"update", 0, NULL, ONLY(TEST), "rewrite each '--- stdout' from the output"},
    [OPTION_JUNIT] = {"junit", 0, "FILE", ONLY(TEST), "also write a JUnit report"},
    [OPTION_TAP] = {"tap", 0, NULL, ONLY(TEST), "report in TAP"},
    [OPTION_SHARD] = {"shard", 0, "I/N", ONLY(TEST), "only every Nth case, from the Ith"},
    [OPTION_HELP] = {"help", 'h', NULL, ALL, "show this help"},
    [OPTION_VERSION] = {"version", 0, NULL, ALL, "show the version"},
};

typedef struct {
    const char *const *next;
    const char *const *end;
} Arguments;

static _Noreturn void fail_unknown(Cli *cli, Text written) {
    Text name = written;
    while (text_starts_with(name, "-")) {
        name = text_after(name, 1);
    }
    Suggestion suggestion = suggestion_start(name);
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        suggestion_offer(&suggestion, text_of(option_rows[i].name));
    }
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        for (size_t i = 0; i < (*dialect)->option_count; i++) {
            suggestion_offer(&suggestion, text_of((*dialect)->options[i].name));
        }
    }
    const Phrase hint = suggestion.best.length > 0
                            ? phrase_format("did you mean '--%s'?", shown(suggestion.best).chars)
                            : phrase_format("see 'polyasm --help'");
    cli_fail(cli, POLYASM_BAD_USAGE, NULL, "unknown option '%s'; %s", shown(written).chars,
             hint.chars);
}

/* `attached` is what followed an `=`, or NULL. */
static const char *take_value(Cli *cli, const char *name, const char *wanted, const char *attached,
                              Arguments *arguments) {
    if (wanted == NULL && attached != NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--%s takes no value", name);
    }
    if (wanted == NULL || attached != NULL) {
        return attached;
    }
    if (arguments->next == arguments->end) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--%s needs a value: --%s %s", name, name, wanted);
    }
    return *arguments->next++;
}

static void parse_option(Cli *cli, const char *argument, Arguments *arguments) {
    Options *options = &cli->options;
    const char *equals = strchr(argument, '=');
    const char *attached = equals != NULL ? equals + 1 : NULL;
    const Text written = equals != NULL ? text_between(argument, equals) : text_of(argument);
    const Text name = text_starts_with(written, "--") ? text_after(written, 2) : text_of("");
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        const OptionRow *row = &option_rows[i];
        if (text_equals(name, text_of(row->name)) ||
            (written.length == 2 && argument[1] == row->letter)) {
            const char *value = take_value(cli, row->name, row->value, attached, arguments);
            options->values[i] = value != NULL ? value : "";
            return;
        }
    }
    const Dialect *owner = dialect_with_option(name);
    if (owner == NULL) {
        fail_unknown(cli, written);
    }
    const DialectOption *option = dialect_option(owner, name);
    const char *value = take_value(cli, option->name, option->value, attached, arguments);
    ARRAY_PUSH(&cli->arena, options->settings, (PolyasmSetting){option->name, value, false});
}

static bool take_command(Options *options, const char *word) {
    for (size_t i = 0; i < COMMAND_COUNT && !options->names_command && options->files.count == 0;
         i++) {
        if (strcmp(word, command_rows[i].name) == 0) {
            options->command = (Command)i;
            options->names_command = true;
            return true;
        }
    }
    return false;
}

static const char *variable(const Cli *cli, const char *name) {
    const char *value =
        name != NULL && cli->world->environment != NULL ? cli->world->environment(name) : NULL;
    return value != NULL && value[0] != '\0' ? value : NULL;
}

/* They come first, so that an option overrides them. */
static void take_settings_from_environment(Cli *cli) {
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        for (size_t i = 0; i < (*dialect)->option_count; i++) {
            const DialectOption *option = &(*dialect)->options[i];
            const char *value = variable(cli, option->environment);
            if (value != NULL) {
                ARRAY_PUSH(&cli->arena, cli->options.settings,
                           (PolyasmSetting){option->name, value, true});
            }
        }
    }
}

/* Whether the option has the value `yes`, as opposed to `no`. */
static bool choice(Cli *cli, Option option, const char *yes, const char *no, bool fallback) {
    const char *value = cli->options.values[option];
    if (value != NULL && strcmp(value, yes) != 0 && strcmp(value, no) != 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--%s takes %s or %s, not '%s'",
                 option_rows[option].name, yes, no, shown(text_of(value)).chars);
    }
    return value != NULL ? strcmp(value, yes) == 0 : fallback;
}

static void interpret_values(Cli *cli) {
    Options *options = &cli->options;
    const char *forced = variable(cli, "CLICOLOR_FORCE");
    options->uses_json = choice(cli, OPTION_DIAGNOSTICS, "json", "text", false);
    options->uses_color =
        choice(cli, OPTION_COLOR, "always", "never",
               forced != NULL && strcmp(forced, "0") != 0 && variable(cli, "NO_COLOR") == NULL);
    const char *steps = options->values[OPTION_MAX_STEPS];
    if (steps != NULL && number_read_digits(text_of(steps), 10, &options->max_steps) != NUMBER_OK) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--max-steps takes a whole number, not '%s'",
                 shown(text_of(steps)).chars);
    }
    for (size_t i = 0; i < OPTION_COUNT && options->values[OPTION_HELP] == NULL; i++) {
        if (options->values[i] != NULL && (option_rows[i].commands >> options->command & 1) == 0) {
            const char *command = command_rows[options->command].name;
            cli_fail(cli, POLYASM_BAD_USAGE, NULL,
                     "--%s is no option of '%s'; see 'polyasm help %s'", option_rows[i].name,
                     command, command);
        }
    }
}

void options_parse(Cli *cli, size_t count, const char *const *arguments) {
    Options *options = &cli->options;
    take_settings_from_environment(cli);
    bool options_ended = false;
    for (Arguments rest = {arguments, arguments + count}; rest.next < rest.end;) {
        const char *argument = *rest.next++;
        if (!options_ended && strcmp(argument, "--") == 0) {
            options_ended = true;
        } else if (!options_ended && argument[0] == '-' && argument[1] != '\0') {
            parse_option(cli, argument, &rest);
        } else if (options_ended || !take_command(options, argument)) {
            ARRAY_PUSH(&cli->arena, options->files, argument);
        }
    }
    interpret_values(cli);
}
