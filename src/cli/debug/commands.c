#include "cli/debug/commands.h"

#include <inttypes.h>

#include "cli/debug/prompt.h"
#include "cli/debug/views.h"
#include "core/text/number_read.h"
#include "core/text/suggest.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

/* -------------------------------------------------------------------------------------------------
 * The debugger's commands that set traps, change the machine or begin a move. */

/* An empty argument is 1. */
static bool read_count(Prompt *prompt, Text argument, uint64_t *count) {
    int64_t number = 1;
    if (argument.length > 0 &&
        number_read_integer(argument, 1, MAX_MOVE_COUNT, &number) != NUMBER_OK) {
        SAY(prompt, "'%s' is no count; give a whole number from 1 on.\n", shown(argument).chars);
        return false;
    }
    *count = (uint64_t)number;
    return true;
}

static void actions_move(Prompt *prompt, MoveKind kind, Text count) {
    Move move = {.kind = kind};
    prompt->is_moving = read_count(prompt, count, &move.count) &&
                        prompt_check(prompt, debugger_begin(prompt->debugger, move));
}

static void actions_restart(Prompt *prompt, Text unused) {
    (void)unused;
    actions_move(prompt, MOVE_RESTART, text_of(""));
}

static void actions_retype(Prompt *prompt, Text unused) {
    (void)unused;
    actions_move(prompt, MOVE_RETYPE, text_of(""));
    prompt->hides_stop = true;
    if (prompt->is_moving) {
        SAY(prompt, "The input from here on is forgotten; you will be asked again.\n");
    }
}

static void announce(Prompt *prompt, const Trap *trap) {
    if (trap == NULL) {
        prompt_check(prompt, false);
    } else if (trap->kind == TRAP_DISPLAY) {
        views_display(prompt, trap);
    } else {
        SAY(prompt, "%s\n", describe_trap(prompt, trap).chars);
    }
}

/* PLACE, or PLACE if CONDITION. A place may have spaces in it. */
static void add_breakpoint(Prompt *prompt, Text argument, bool is_temporary) {
    size_t length = 1;
    while (length < argument.length && !text_starts_with(text_after(argument, length), " if ") &&
           !text_is(text_after(argument, length), " if")) {
        length++;
    }
    const bool has_condition = length < argument.length;
    const Text condition =
        text_trim(text_after(argument, length + (has_condition ? strlen(" if") : 0)));
    uint32_t site = 0;
    if (prompt_find_site(prompt, text_trim((Text){argument.chars, length}), &site)) {
        announce(prompt, debugger_break(prompt->debugger, site, has_condition ? &condition : NULL,
                                        is_temporary));
    }
}

static void actions_break(Prompt *prompt, Text argument) {
    add_breakpoint(prompt, argument, false);
}

static void actions_break_once(Prompt *prompt, Text argument) {
    add_breakpoint(prompt, argument, true);
}

static void actions_watch(Prompt *prompt, Text name) {
    const Frame frame = prompt_frame(prompt);
    announce(prompt, debugger_watch(prompt->debugger, &frame, name));
}

static void actions_display(Prompt *prompt, Text expression) {
    const Frame frame = prompt_frame(prompt);
    if (expression.length == 0) {
        views_displays(prompt);
    } else {
        announce(prompt, debugger_display(prompt->debugger, &frame, expression));
    }
}

/* Without a number, all that are displays, or all that are not. */
static void delete_traps(Prompt *prompt, Text argument, bool displays) {
    uint64_t number = 0;
    if (!read_count(prompt, argument, &number)) {
        return;
    }
    bool has_deleted = false;
    const Trap *trap = NULL;
    for (uint32_t i = 0; (trap = debugger_trap(prompt->debugger, i)) != NULL;) {
        const bool is_display = trap->kind == TRAP_DISPLAY;
        if (argument.length > 0 ? trap->number == number && (is_display || !displays)
                                : is_display == displays) {
            debugger_remove_trap(prompt->debugger, i);
            has_deleted = true;
        } else {
            i++;
        }
    }
    if (argument.length == 0) {
        SAY(prompt, "Deleted all %s.\n", displays ? "displays" : "breakpoints and watches");
    } else if (has_deleted) {
        SAY(prompt, "Deleted number %" PRIu64 ".\n", number);
    } else {
        SAY(prompt, "No %s has the number %" PRIu64 ".\n",
            displays ? "display" : "breakpoint or watch", number);
    }
}

static void actions_delete(Prompt *prompt, Text number) {
    delete_traps(prompt, number, false);
}

static void actions_undisplay(Prompt *prompt, Text number) {
    delete_traps(prompt, number, true);
}

/* In gdb one writes `set var`. */
static Text without_keyword(Text name) {
    Text rest = name;
    const Text first = text_next_field(&rest, ' ');
    return rest.length > 0 && (text_is(first, "var") || text_is(first, "variable"))
               ? text_trim(rest)
               : name;
}

static void actions_set(Prompt *prompt, Text assignment) {
    const Text name = without_keyword(text_trim(text_next_field(&assignment, '=')));
    const Text value = text_trim(assignment);
    const Frame frame = prompt_frame(prompt);
    if (name.length == 0 || value.length == 0) {
        SAY(prompt, "The form is: set NAME = VALUE\n");
    } else if (prompt_check(prompt, debugger_set(prompt->debugger, &frame, name, value))) {
        views_print(prompt, name);
    }
}

static void actions_press(Prompt *prompt, Text label) {
    const bool has_ended = debugger_location(prompt->debugger).has_ended;
    if (prompt_check(prompt, debugger_press(prompt->debugger, label))) {
        SAY(prompt, "Pressed '%s'.\n", shown(label).chars);
        prompt->is_moving = has_ended;
    }
}

/* -------------------------------------------------------------------------------------------------
 * The table of all commands. */

typedef struct {
    /* Its name, and then any others. Each may be cut short, as far as its bar. */
    const char *names;
    const char *argument;
    const char *summary; /* NULL if it needs no line of help. */
    /* NULL for a move that an empty line repeats. */
    void (*obey)(Prompt *prompt, Text argument);
    MoveKind move;
} DebugCommand;

static void help(Prompt *prompt, Text unused);

static void quit(Prompt *prompt, Text unused) {
    (void)unused;
    prompt->is_leaving = true;
}

static Phrase without_bar(Text name) {
    const Text start = text_next_field(&name, '|');
    return phrase_format("%s%s", shown(start).chars, shown(name).chars);
}

static bool is_among(Text word, const char *names) {
    for (Text rest = text_of(names); rest.length > 0;) {
        Text name = text_next_field(&rest, ' ');
        const Phrase whole = without_bar(name);
        if (word.length >= text_next_field(&name, '|').length &&
            word.length <= strlen(whole.chars) &&
            text_equals_in_any_case(word, (Text){whole.chars, word.length})) {
            return true;
        }
    }
    return false;
}

static void info(Prompt *prompt, Text topic) {
    if (is_among(topic, "b|reakpoints w|atchpoints d|isplay")) {
        views_traps(prompt);
    } else {
        views_state(prompt, topic);
    }
}

/* In the order of the help. */
static const DebugCommand commands[] = {
    {"b|reak", "PLACE [if COND]", "stop at a line or label; COND is NAME OP VALUE",
     .obey = actions_break},
    {"tb|reak", "PLACE [if COND]", "the same, but only once", .obey = actions_break_once},
    {"w|atch", "NAME", "stop when its value changes", .obey = actions_watch},
    {"di|splay", "[NAME]", "show it at every stop, until 'undisplay'", .obey = actions_display},
    {"i|nfo", "[breakpoints]", "list all of those", .obey = info},
    {"d|elete", "[N]", "remove number N, or all but the displays", .obey = actions_delete},
    {"u|ndisplay", "[N]", NULL, .obey = actions_undisplay},
    {"c|ontinue r|un", "", "run until something stops it, such as Ctrl-C", .move = MOVE_CONTINUE},
    {"s|tep", "[N]", "run N instructions", .move = MOVE_STEP},
    {"n|ext", "", "run one instruction, and all of a call", .move = MOVE_NEXT},
    {"f|inish", "", "run until the call returns, or the instance ends", .move = MOVE_FINISH},
    {"t|ick", "[N]", "run until N ticks have passed (TASM)", .move = MOVE_TICK},
    {"ba|ck re|verse-step", "[N]", "undo N instructions", .move = MOVE_BACK},
    {"reverse-c|ontinue rc", "", "go back to the last breakpoint or change of a watch",
     .move = MOVE_REVERSE_CONTINUE},
    {"res|tart", "", "start afresh, and keep the breakpoints", .obey = actions_restart},
    {"ret|ype", "", "forget the input that was typed for later steps", .obey = actions_retype},
    {"p|rint", "NAME [all]", "show a value; 'stack all' and 'memory' are whole",
     .obey = views_print},
    {"se|t", "NAME = VALUE", "change a value", .obey = actions_set},
    {"pre|ss", "LABEL", "touch a block; or 'retry', or 'fire ROUTINE' (TASM)",
     .obey = actions_press},
    {"sta|te", "", "show all values", .obey = views_state},
    {"l|ist", "[LINE|LABEL]", "show the source", .obey = views_list},
    {"wh|ere bt backt|race", "", "show the open calls, or the live instances", .obey = views_where},
    {"h|elp", "", NULL, .obey = help},
    {"q|uit e|xit", "", "leave", .obey = quit},
};

static Phrase name_of(const DebugCommand *command) {
    return without_bar(text_first_word(text_of(command->names), ""));
}

void commands_list(Cli *cli) {
    enum { NAMES_A_LINE = 8 };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        cli_print(cli, STREAM_OUTPUT, "%s %s%s", i % NAMES_A_LINE == 0 ? " " : "",
                  name_of(&commands[i]).chars,
                  (i + 1) % NAMES_A_LINE == 0 || i + 1 == COUNT_OF(commands) ? "\n" : "");
    }
}

static void help(Prompt *prompt, Text unused) {
    (void)unused;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (commands[i].summary == NULL) {
            continue;
        }
        SAY(prompt, "  %-22s %s\n",
            phrase_format("%s %s", name_of(&commands[i]).chars, commands[i].argument).chars,
            commands[i].summary);
    }
    SAY(prompt, "The first letters are enough. An empty line repeats a move.\n");
}

static const DebugCommand *find_command(Prompt *prompt, Text word) {
    Suggestion suggestion = suggestion_start(word);
    Phrase hint = phrase_format("; 'help' lists them.");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (is_among(word, commands[i].names)) {
            return &commands[i];
        }
        for (Text rest = text_of(commands[i].names); rest.length > 0;) {
            const Phrase name = without_bar(text_next_field(&rest, ' '));
            hint = suggestion_offer(&suggestion, text_of(name.chars)) ? suggestion_hint(&suggestion)
                                                                      : hint;
        }
    }
    SAY(prompt, "Unknown command '%s'%s\n", shown(word).chars, hint.chars);
    return NULL;
}

bool commands_obey(Prompt *prompt, Text line) {
    prompt->is_moving = prompt->hides_stop = false;
    Text word = {line.chars, 0};
    while (word.length < line.length && (uint8_t)line.chars[word.length] > ' ') {
        word.length++;
    }
    word.length += word.length == 0 ? 1 : 0;
    const Text argument = text_trim(text_after(line, word.length));
    const DebugCommand *command = find_command(prompt, word);
    if (command == NULL) {
        return false;
    }
    const bool is_move = command->obey == NULL;
    const bool is_wrong = argument.length > 0 ? command->argument[0] == '\0' && is_move
                                              : ascii_is_letter(command->argument[0]);
    if (is_wrong) {
        SAY(prompt, "The form is: %s %s\n", name_of(command).chars, command->argument);
    } else if (is_move) {
        actions_move(prompt, command->move, argument);
    } else {
        command->obey(prompt, argument);
    }
    return is_move;
}
