#include "cli/debug/commands.h"

#include "cli/debug/backward.h"
#include "cli/debug/changes.h"
#include "cli/debug/forward.h"
#include "cli/debug/replay.h"
#include "cli/debug/traps.h"
#include "cli/debug/views.h"
#include "core/text/suggest.h"

typedef struct {
    const char *name;
    const char *argument;
    const char *summary; /* NULL if it needs no line of help. */
    void (*obey)(Debugger *debugger, Text argument);
    bool is_move; /* An empty line repeats it. */
} DebugCommand;

static void help(Debugger *debugger, Text unused);

static void quit(Debugger *debugger, Text unused) {
    (void)unused;
    debugger->is_leaving = true;
}

static bool abbreviates(Text word, const char *name) {
    return word.length > 0 && word.length <= strlen(name) &&
           text_is(word, phrase_format("%.*s", (int)word.length, name).chars);
}

static void info(Debugger *debugger, Text topic) {
    if (abbreviates(topic, "breakpoints") || abbreviates(topic, "watchpoints") ||
        abbreviates(topic, "display")) {
        traps_list(debugger);
    } else {
        debugger_state(debugger, topic);
    }
}

/* In the order of the help. */
static const DebugCommand commands[] = {
    {"break", "PLACE [if COND]", "stop at a line or label; COND is NAME OP VALUE", traps_break,
     false},
    {"tbreak", "PLACE [if COND]", "the same, but only once", traps_break_once, false},
    {"watch", "NAME", "stop when its value changes", traps_watch, false},
    {"display", "[NAME]", "show it at every stop, until 'undisplay'", traps_display, false},
    {"info", "[breakpoints]", "list all of those", info, false},
    {"delete", "[N]", "remove number N, or all but the displays", traps_delete, false},
    {"undisplay", "[N]", NULL, traps_undisplay, false},
    {"continue", "", "run until something stops it, such as Ctrl-C", forward_continue, true},
    {"step", "[N]", "run N instructions", forward_step, true},
    {"next", "", "run one instruction, and all of a call", forward_next, true},
    {"finish", "", "run until the call returns, or the instance ends", forward_finish, true},
    {"tick", "[N]", "run until N ticks have passed (TASM)", forward_tick, true},
    {"back", "[N]", "undo N instructions", backward_step, true},
    {"reverse-continue", "", "go back to the last breakpoint or change of a watch",
     backward_continue, true},
    {"restart", "", "start afresh, and keep the breakpoints", backward_restart, false},
    {"retype", "", "forget the input that was typed for later steps", backward_retype, false},
    {"print", "NAME [all]", "show a value; 'stack all' and 'memory' are whole", debugger_print,
     false},
    {"set", "NAME = VALUE", "change a value", changes_set, false},
    {"press", "LABEL", "touch a block (TASM)", changes_press, false},
    {"state", "", "show all values", debugger_state, false},
    {"list", "[LINE|LABEL]", "show the source", debugger_list, false},
    {"where", "", "show the open calls, or the live instances", debugger_where, false},
    {"help", "", NULL, help, false},
    {"quit", "", "leave", quit, false},
};

/* A word may be cut short, and then the first here that starts so is meant. A new word goes last,
 * so that no abbreviation changes its meaning. After a space comes the command that it stands for.
 */
static const char *const words[] = {
    "break",
    "watch",
    "delete",
    "continue",
    "step",
    "next",
    "back",
    "tick",
    "print",
    "press",
    "state",
    "list",
    "where",
    "help",
    "quit",
    "run continue",
    "reverse-step back",
    "info",
    "bt where",
    "exit quit",
    "tbreak",
    "display",
    "undisplay",
    "finish",
    "reverse-continue",
    "restart",
    "retype",
    "set",
    "backtrace where",
    "rc reverse-continue",
};

void debugger_list_commands(Cli *cli) {
    enum { NAMES_A_LINE = 8 };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        cli_print(cli, STREAM_OUTPUT, "%s %s%s", i % NAMES_A_LINE == 0 ? " " : "", commands[i].name,
                  (i + 1) % NAMES_A_LINE == 0 || i + 1 == COUNT_OF(commands) ? "\n" : "");
    }
}

static void help(Debugger *debugger, Text unused) {
    (void)unused;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (commands[i].summary == NULL) {
            continue;
        }
        SAY(debugger, "  %-22s %s\n",
            phrase_format("%s %s", commands[i].name, commands[i].argument).chars,
            commands[i].summary);
    }
    SAY(debugger, "The first letters are enough. An empty line repeats a move.\n");
}

static const DebugCommand *command_named(Text name) {
    const DebugCommand *command = commands;
    while (!text_is(name, command->name)) {
        command++;
    }
    return command;
}

static const DebugCommand *find_command(Debugger *debugger, Text word) {
    Suggestion suggestion = suggestion_start(word);
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        Text meaning = text_of(words[i]);
        const Text whole = text_next_field(&meaning, ' ');
        if (abbreviates(word, shown(whole).chars)) {
            return command_named(meaning.length > 0 ? meaning : whole);
        }
        suggestion_offer(&suggestion, whole);
    }
    SAY(debugger, "Unknown command '%s'%s\n", shown(word).chars,
        suggestion.best.length > 0 ? suggestion_hint(&suggestion).chars : "; 'help' lists them.");
    return NULL;
}

static void obey(Debugger *debugger, Text line) {
    Text word = {line.chars, 0};
    while (word.length < line.length && (uint8_t)line.chars[word.length] > ' ') {
        word.length++;
    }
    word.length += word.length == 0 ? 1 : 0;
    const Text argument = text_trim(text_after(line, word.length));
    const DebugCommand *command = find_command(debugger, word);
    debugger->may_repeat = command != NULL && command->is_move;
    if (command == NULL) {
        return;
    }
    const bool is_wrong = argument.length > 0 ? command->argument[0] == '\0' && command->is_move
                                              : ascii_is_letter(command->argument[0]);
    if (is_wrong) {
        SAY(debugger, "The form is: %s %s\n", command->name, command->argument);
    } else {
        command->obey(debugger, argument);
    }
}

/* The terminal edits the line, and sends the Up key as it is. */
static bool is_only_up_keys(Text line) {
    while (text_starts_with(line, "\x1B[A") || text_starts_with(line, "\x1BOA")) {
        line = text_after(line, strlen("\x1B[A"));
    }
    return line.length == 0;
}

static void take_line(Debugger *debugger, Text line) {
    if (line.length > 0 && !is_only_up_keys(line)) {
        if (text_contains(line, text_of("\x1B"))) {
            SAY(debugger,
                "Up and Enter repeat the last command; other keys need 'rlwrap polyasm debug'.\n");
            return;
        }
        buffer_clear(&debugger->command);
        buffer_add(&debugger->command, line);
    }
    if (buffer_length(&debugger->command) > 0 && (line.length > 0 || debugger->may_repeat)) {
        obey(debugger, buffer_text(&debugger->command));
    }
}

void debugger_prompt(Debugger *debugger) {
    while (!debugger->is_leaving) {
        *debugger->interrupted = 0;
        SAY(debugger, "(polyasm) ");
        const Text line = replay_read_line(debugger);
        if (line.length == 0) {
            SAY(debugger, "\n");
            debugger->is_leaving = *debugger->interrupted == 0;
        } else {
            take_line(debugger, text_trim(without_utf8_mark(line)));
        }
    }
}
