#include "cli/base/arguments.h"

#include <math.h>

#include "cli/base/output.h"
#include "core/text/number_read.h"
#include "core/text/suggest.h"
#include "dialects/table.h"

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

static void add_warning_rule(Cli *cli, const char *name, PolyasmWarningAction action) {
    const PolyasmWarningRule rule = {name, action};
    const Phrase problem = warning_rule_problem(&rule);
    if (problem.chars[0] != '\0') {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "%s", problem.chars);
    }
    ARRAY_PUSH(&cli->arena, cli->options.warning_rules, rule);
}

static void set_option(Cli *cli, size_t option, const char *value) {
    Options *options = &cli->options;
    const bool is_first = options->values[option] == NULL;
    options->repeats_program = options->repeats_program || (option == OPTION_PROGRAM && !is_first);
    if ((option == OPTION_CLASS || option == OPTION_STUDENT) && is_first) {
        options->first_work = options->files.count;
    }
    options->values[option] = value != NULL ? value : "";
    if (option == OPTION_IGNORE || option == OPTION_DENY) {
        add_warning_rule(cli, options->values[option],
                         option == OPTION_DENY ? POLYASM_DENY : POLYASM_IGNORE);
    }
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
            set_option(cli, i, take_value(cli, row->name, row->value, attached, arguments));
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

/* They come first, so that an option overrides them. */
static void take_settings_from_environment(Cli *cli) {
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        for (size_t i = 0; i < (*dialect)->option_count; i++) {
            const DialectOption *option = &(*dialect)->options[i];
            const char *value = cli_environment(cli, option->environment);
            if (value != NULL) {
                ARRAY_PUSH(&cli->arena, cli->options.settings,
                           (PolyasmSetting){option->name, value, true});
            }
        }
    }
}

enum { CHOICE_COUNT = 3 };

/* Which of the `names` the option's value is. The first is the default, and the last may be NULL.
 */
static size_t choice(Cli *cli, Option option, const char *const names[CHOICE_COUNT]) {
    const char *value = cli_has(cli, option) ? cli->options.values[option] : names[0];
    for (size_t i = 0; i < CHOICE_COUNT && names[i] != NULL; i++) {
        if (strcmp(value, names[i]) == 0) {
            return i;
        }
    }
    const Phrase listed = names[2] != NULL
                              ? phrase_format("%s, %s or %s", names[0], names[1], names[2])
                              : phrase_format("%s or %s", names[0], names[1]);
    cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--%s takes %s, not '%s'", option_rows[option].name,
             listed.chars, shown(text_of(value)).chars);
}

static bool wants_color(Cli *cli) {
    enum { AUTO, ALWAYS, NEVER };
    const size_t when = choice(cli, OPTION_COLOR, (const char *const[]){"auto", "always", "never"});
    const char *forced = cli_environment(cli, "CLICOLOR_FORCE");
    return when == ALWAYS || (when == AUTO && forced != NULL && strcmp(forced, "0") != 0 &&
                              cli_environment(cli, "NO_COLOR") == NULL);
}

static uint64_t read_timeout(Cli *cli) {
    const char *text = cli->options.values[OPTION_TIMEOUT];
    double seconds = 0;
    if (text != NULL && (number_read_double(text_of(text), &seconds) != NUMBER_OK || seconds < 0 ||
                         seconds > 1e9)) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--timeout takes seconds, such as 2.5, not '%s'",
                 shown(text_of(text)).chars);
    }
    return seconds > 0 ? (uint64_t)fmax(round(seconds * 1000), 1) : 0;
}

static void interpret_values(Cli *cli) {
    Options *options = &cli->options;
    options->diagnostics = (DiagnosticsFormat)choice(
        cli, OPTION_DIAGNOSTICS, (const char *const[]){"text", "json", "json-full"});
    options->uses_color = wants_color(cli);
    options->has_original_timing =
        choice(cli, OPTION_TIMING, (const char *const[]){"exact", "original", NULL}) == 1;
    options->max_milliseconds = read_timeout(cli);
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

void arguments_read(Cli *cli, size_t count, const char *const *arguments) {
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
