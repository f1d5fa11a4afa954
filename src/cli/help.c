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

static void show_dialect_options(Cli *cli, const Dialect *dialect, bool only_of_trial) {
    for (size_t i = 0; i < dialect->option_count; i++) {
        const DialectOption *option = &dialect->options[i];
        if (option->steers_trial || !only_of_trial) {
            show_option(cli, STREAM_OUTPUT, 0, option->name, option->value, option->summary);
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
              "3 program rejected, 4 --max-steps or --timeout reached.\n");
}

static void show_command(Cli *cli, Command command) {
    const CommandRow *row = &command_rows[command];
    cli_print(cli, STREAM_OUTPUT, "usage: polyasm %s [OPTIONS]%s%s\n  %s\n\nOptions:\n", row->name,
              row->operands[0] != '\0' ? " " : "", row->operands, row->summary);
    show_options(cli, STREAM_OUTPUT, command);
    if (command == COMMAND_EXPORT) {
        cli_print(
            cli, STREAM_OUTPUT,
            "\nA trial run finds the warnings. It touches each block and fires each trigger by\n"
            "itself, unless these say when:\n");
        for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
            show_dialect_options(cli, *dialect, true);
        }
    }
    if (command == COMMAND_DAP) {
        cli_print(cli, STREAM_OUTPUT,
                  "\nThe request 'launch' takes \"program\", and perhaps \"args\" (the options of "
                  "debug),\n"
                  "\"input\", \"stopOnEntry\", \"stopAtEnd\" and \"noDebug\".\n");
    }
    if (command == COMMAND_DEBUG) {
        cli_print(cli, STREAM_OUTPUT, "\nAt the prompt, 'help' explains the commands:\n");
        commands_list(cli);
    }
}

static void show_dialect(Cli *cli, const Dialect *dialect) {
    cli_print(cli, STREAM_OUTPUT, "%s%s", dialect->reference,
              dialect->option_count > 0 ? "\n" : "");
    show_dialect_options(cli, dialect, false);
    cli_print(cli, STREAM_OUTPUT, "\nA whole program:\n%s", dialect->example);
}

static void show_entry(Cli *cli, const Dialect *dialect, const Entry *entry, const char *form) {
    const char *margin = dialect->name;
    for (Text forms = text_of(form); forms.length > 0; margin = "") {
        cli_print(cli, STREAM_OUTPUT, "%-11s %s\n", margin, shown(text_next_line(&forms)).chars);
    }
    cli_print(cli, STREAM_OUTPUT, "%-15s %s\n", "", entry->summary);
}

const char suites_reference[] =
    "A suite is a text file of cases. With a head, it is a task for students.\n"
    "\n"
    "In the head, before the first case:\n"
    "  title: TEXT                 what the task is called\n"
    "  program: NAME               the file to hand in; its ending is the language\n"
    "  --- statement               paragraphs, `code`, and blocks between ``` lines\n"
    "  --- starter                 what the student starts from\n"
    "  --- solution                the teacher's answer; it is never handed out\n"
    "\n"
    "In a case:\n"
    "  === NAME                    starts it; a line with # first is a comment here\n"
    "  run: ARGUMENTS              for run, check or disasm; double quotes group\n"
    "  exit: N                     the expected exit status; 0 if left out\n"
    "  points: N                   what it is worth in grading; 1 if left out\n"
    "  hidden: yes                 students see only its name and points\n"
    "  --- stdin                   the input\n"
    "  --- stdout                  the expected output; empty if left out\n"
    "  --- stderr                  lines that must each occur somewhere in stderr\n"
    "  --- file NAME               a file for this case alone\n"
    "\n"
    "In a case, or in the head for every case:\n"
    "  match: KIND                 exact, words (any blanks), end, or lines (each, in order)\n"
    "  tolerance: 1e-6             how far a number may be off\n"
    "  forbid: MOD DIV             the program has none of these instructions\n"
    "  require: CALL               each of these is run\n"
    "  depth: N                    so many calls are open at once\n"
    "\n"
    "The lines with a colon come above the sections. Within a section, put \\ before\n"
    "a line that starts with '=== ', '--- ' or \\.\n";

const char suites_example[] = "title: Twice a number\n"
                              "program: twice.as\n"
                              "forbid: mul\n"
                              "--- statement\n"
                              "Read a number, and print twice that. Do without `mul`.\n"
                              "--- starter\n"
                              "var input 0 ? begin output 0 end\n"
                              "--- solution\n"
                              "var input 0 ? begin add 0 0 output 0 end\n"
                              "\n"
                              "=== a small number\n"
                              "--- stdin\n"
                              "21\n"
                              "--- stdout\n"
                              "42\n"
                              "\n"
                              "=== below zero\n"
                              "hidden: yes\n"
                              "--- stdin\n"
                              "-4\n"
                              "--- stdout\n"
                              "-8\n";

static void show_suites(Cli *cli) {
    cli_print(cli, STREAM_OUTPUT, "%s\n'polyasm test' runs suites. A whole suite:\n%s",
              suites_reference, suites_example);
}

static void show_warning(Cli *cli, const Warning *warning) {
    cli_print(cli, STREAM_OUTPUT, "  %-22s %c %s\n", warning->name, warning->is_strict ? '*' : ' ',
              warning->summary);
}

static void show_warnings(Cli *cli) {
    cli_print(cli, STREAM_OUTPUT,
              "--ignore NAME hides a warning, and --deny NAME makes it an error; both take 'all'.\n"
              "--strict denies those marked *.\n\nany file:\n");
    show_warning(cli, &common_warnings[WARNING_GUESSED_ENCODING]);
    cli_print(cli, STREAM_OUTPUT, "any assembler:\n");
    for (size_t i = WARNING_UNREACHABLE; i < COMMON_WARNING_COUNT; i++) {
        show_warning(cli, &common_warnings[i]);
    }
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        cli_print(cli, STREAM_OUTPUT, "%s",
                  (*dialect)->warning_count > 0 ? phrase_format("%s:\n", (*dialect)->name).chars
                                                : "");
        for (size_t i = 0; i < (*dialect)->warning_count; i++) {
            show_warning(cli, &(*dialect)->warnings[i]);
        }
    }
}

static const struct {
    const char *name;
    void (*show)(Cli *cli);
} pages[] = {{"suites", show_suites}, {"warnings", show_warnings}};

void help_show(Cli *cli, Stream stream) {
    if (cli->options.names_command && cli->options.command != COMMAND_HELP) {
        show_command(cli, cli->options.command);
    } else {
        show_overview(cli, stream);
    }
}

/* Each of these shows what it has on the topic, if anything, and offers its names for a typo. */

static bool try_commands_and_pages(Cli *cli, Text topic, Suggestion *suggestion) {
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (text_is(topic, command_rows[i].name)) {
            show_command(cli, (Command)i);
            return true;
        }
        suggestion_offer(suggestion, text_of(command_rows[i].name));
    }
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        if (text_is(topic, pages[i].name)) {
            pages[i].show(cli);
            return true;
        }
        suggestion_offer(suggestion, text_of(pages[i].name));
    }
    return false;
}

/* "asm", ".asm" and "p.asm" all name the stack VM. */
static bool try_dialects(Cli *cli, Text topic, Suggestion *suggestion) {
    const Dialect *found = dialect_named(topic);
    if (found == NULL) {
        found = dialect_of_file_name(text_of(phrase_format(".%s", shown(topic).chars).chars));
    }
    if (found != NULL) {
        show_dialect(cli, found);
    }
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        suggestion_offer(suggestion, text_of((*dialect)->name));
    }
    return found != NULL;
}

static bool try_instructions(Cli *cli, Text topic, Suggestion *suggestion) {
    bool is_found = false;
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        Entry entry;
        Phrase form;
        for (size_t i = 0; (*dialect)->entry(i, &entry, &form); i++) {
            suggestion_offer(suggestion, text_of(entry.name));
            if (text_is(topic, entry.name)) {
                show_entry(cli, *dialect, &entry, form.chars);
                is_found = true;
            }
        }
    }
    return is_found;
}

static bool try_warnings(Cli *cli, Text topic, Suggestion *suggestion) {
    for (size_t i = 0; dialects_warning(i) != NULL; i++) {
        const Warning *warning = dialects_warning(i);
        if (text_is(topic, warning->name)) {
            cli_print(cli, STREAM_OUTPUT, "The warning [%s]: %s.\n", warning->name,
                      warning->summary);
            return true;
        }
        suggestion_offer(suggestion, text_of(warning->name));
    }
    return false;
}

PolyasmStatus command_help(Cli *cli) {
    if (cli->options.files.count == 0) {
        show_overview(cli, STREAM_OUTPUT);
        return POLYASM_OK;
    }
    const Text topic = text_of(cli->options.files.items[0]);
    Suggestion suggestion = suggestion_start(topic);
    if (!try_commands_and_pages(cli, topic, &suggestion) &&
        !try_dialects(cli, topic, &suggestion) && !try_instructions(cli, topic, &suggestion) &&
        !try_warnings(cli, topic, &suggestion)) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL,
                 "'%s' is no command, instruction or warning, and no dialect (%s)%s",
                 shown(topic).chars, dialect_names().chars, suggestion_hint(&suggestion).chars);
    }
    return POLYASM_OK;
}
