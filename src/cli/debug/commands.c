#include "cli/debug/commands.h"

#include <inttypes.h>

#include "cli/base/excerpt.h"
#include "cli/debug/replay.h"
#include "cli/debug/views.h"
#include "core/text/number_read.h"
#include "core/text/suggest.h"

#define MAX_COUNT INT64_C(1000000000000000000)

typedef struct {
    const char *name;
    const char *synonym; /* From gdb. */
    const char *argument;
    const char *summary;
    /* One of the two. `move` returns true if the program is to go on. */
    void (*show)(Debugger *debugger, Text argument);
    bool (*move)(Debugger *debugger, Text argument);
} DebugCommand;

static bool read_count(Debugger *debugger, Text argument, int64_t *count) {
    *count = 1;
    if (argument.length > 0 && number_read_integer(argument, 1, MAX_COUNT, count) != NUMBER_OK) {
        SAY(debugger, "'%s' is no count; give a whole number from 1 on.\n", shown(argument).chars);
        return false;
    }
    return true;
}

static bool has_ticks(Debugger *debugger) {
    if (!debugger->program->dialect->has_ticks) {
        SAY(debugger, "There are no ticks or blocks in %s.\n", debugger->program->dialect->title);
    }
    return debugger->program->dialect->has_ticks;
}

static bool head_for(Debugger *debugger, Goal goal, int64_t value) {
    if (debugger->has_ended) {
        SAY(debugger, "The program has ended; 'back' goes back into it.\n");
    }
    debugger->goal = goal;
    debugger->goal_value = value;
    return !debugger->has_ended;
}

static Moment present(const Debugger *debugger) {
    return debugger->has_ended ? (Moment){.depth = 0}
                               : runtime_moment(debugger->runtime, debugger->site);
}

static bool go_on(Debugger *debugger, Text argument) {
    (void)argument;
    return head_for(debugger, GOAL_CONTINUE, 0);
}

static bool step(Debugger *debugger, Text argument) {
    int64_t count = 0;
    return read_count(debugger, argument, &count) &&
           head_for(debugger, GOAL_STEP, debugger_position(debugger) + count);
}

static bool step_over(Debugger *debugger, Text argument) {
    (void)argument;
    return head_for(debugger, GOAL_DEPTH, present(debugger).depth);
}

static bool tick(Debugger *debugger, Text argument) {
    int64_t count = 0;
    return has_ticks(debugger) && read_count(debugger, argument, &count) &&
           head_for(debugger, GOAL_TICK, present(debugger).tick + count);
}

static bool back(Debugger *debugger, Text argument) {
    int64_t count = 0;
    if (!read_count(debugger, argument, &count)) {
        return false;
    }
    const int64_t position = debugger_position(debugger);
    if (position <= 1) {
        SAY(debugger, "This is the start of the program.\n");
        return false;
    }
    debugger_rerun(debugger, position > count ? position - count : 1);
}

/* A program that has ended is run again up to its end, and pressed there. */
static void press(Debugger *debugger, Text label) {
    if (!has_ticks(debugger)) {
        return;
    }
    if (debugger->has_ended && debugger->ending != POLYASM_OK) {
        SAY(debugger, "The program has failed; go 'back' first.\n");
        return;
    }
    buffer_clear(&debugger->line);
    if (!debugger->inspector->press(debugger->runtime->machine, label, &debugger->line)) {
        SAY(debugger, "Cannot press: %s.\n", buffer_string(&debugger->line));
        return;
    }
    replay_record_press(debugger, label);
    SAY(debugger, "Pressed '%s'.\n", shown(label).chars);
    if (debugger->has_ended) {
        debugger_rerun(debugger, debugger_position(debugger));
    }
}

static Trap *add_trap(Debugger *debugger, bool is_watch, uint32_t subject, Text name) {
    Arena *arena = &debugger->cli->arena;
    const Trap trap = {++debugger->trap_count, is_watch, subject, text_of(text_copy(arena, name)),
                       (Buffer){.arena = arena}};
    ARRAY_PUSH(arena, debugger->traps, trap);
    return &ARRAY_LAST(debugger->traps);
}

static void set_breakpoint(Debugger *debugger, Text place) {
    uint32_t site = 0;
    if (debugger_find_site(debugger, place, &site)) {
        SAY(debugger, "Breakpoint %" PRIu32 " at line %s\n",
            add_trap(debugger, false, site, place)->number,
            describe_line(debugger->program, debugger->program->sites.items[site]).chars);
    }
}

static void set_watch(Debugger *debugger, Text name) {
    uint32_t variable = 0;
    if (debugger_find_variable(debugger, name, &variable)) {
        Trap *watch = add_trap(debugger, true, variable, name);
        debugger_describe(debugger, variable);
        buffer_add(&watch->value, buffer_text(&debugger->value));
        SAY(debugger, "Watch %" PRIu32 " on %s\n", watch->number, shown(name).chars);
    }
}

static void delete_traps(Debugger *debugger, Text argument) {
    int64_t number = 0;
    if (!read_count(debugger, argument, &number)) {
        return;
    }
    const uint32_t count = debugger->traps.count;
    debugger->traps.count = 0;
    for (uint32_t i = 0; i < count && argument.length > 0; i++) {
        if (debugger->traps.items[i].number != number) {
            debugger->traps.items[debugger->traps.count++] = debugger->traps.items[i];
        }
    }
    if (argument.length == 0) {
        SAY(debugger, "Deleted all breakpoints and watches.\n");
    } else {
        SAY(debugger, "%s number %" PRId64 ".\n",
            debugger->traps.count < count ? "Deleted" : "No breakpoint or watch has the", number);
    }
}

static void help(Debugger *debugger, Text argument) {
    (void)argument;
    debugger_show_help(debugger->cli, STREAM_ERROR);
}

static void quit(Debugger *debugger, Text argument) {
    (void)argument;
    debugger_quit(debugger);
}

/* A command may be cut short; the first row that starts so is meant. */
static const DebugCommand commands[] = {
    {"break", "", "LINE|LABEL", "stop there; in a module, FILE:LINE", set_breakpoint, NULL},
    {"watch", "", "NAME", "stop when its value changes", set_watch, NULL},
    {"delete", "", "[N]", "remove breakpoint or watch N, or all", delete_traps, NULL},
    {"continue", "run", "", "run until something stops it, such as Ctrl-C", NULL, go_on},
    {"step", "", "[N]", "run N instructions", NULL, step},
    {"next", "", "", "run one instruction, and all of a call", NULL, step_over},
    {"back", "reverse-step", "[N]", "undo N instructions", NULL, back},
    {"tick", "", "[N]", "run until N ticks have passed (TASM)", NULL, tick},
    {"print", "", "NAME", "show a value", debugger_print, NULL},
    {"press", "", "LABEL", "touch a block (TASM)", press, NULL},
    {"state", "info", "", "show all values", debugger_state, NULL},
    {"list", "", "[LINE|LABEL]", "show the source", debugger_list, NULL},
    {"where", "bt", "", "show the open calls, or the live instances", debugger_where, NULL},
    {"help", "", "", "show this list", help, NULL},
    {"quit", "exit", "", "leave", quit, NULL},
};

void debugger_show_help(Cli *cli, Stream stream) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        cli_print(cli, stream, "  %-20s %s\n",
                  phrase_format("%s %s", commands[i].name, commands[i].argument).chars,
                  commands[i].summary);
    }
    cli_print(cli, stream, "The first letters are enough. An empty line repeats a move.\n");
}

static bool abbreviates(Text word, const char *name) {
    return word.length <= strlen(name) &&
           text_is(word, phrase_format("%.*s", (int)word.length, name).chars);
}

static const DebugCommand *find_command(Debugger *debugger, Text word) {
    Suggestion suggestion = suggestion_start(word);
    for (size_t i = 0; i < 2 * COUNT_OF(commands); i++) {
        const DebugCommand *command = &commands[i % COUNT_OF(commands)];
        if (abbreviates(word, i < COUNT_OF(commands) ? command->name : command->synonym)) {
            return command;
        }
        suggestion_offer(&suggestion, text_of(command->name));
    }
    SAY(debugger, "Unknown command '%s'%s\n", shown(word).chars,
        suggestion.best.length > 0 ? suggestion_hint(&suggestion).chars : "; 'help' lists them.");
    return NULL;
}

/* Returns true if the program is to go on. */
static bool obey(Debugger *debugger, Text line) {
    Text word = {line.chars, 0};
    while (word.length < line.length && (uint8_t)line.chars[word.length] > ' ') {
        word.length++;
    }
    word.length += word.length == 0 ? 1 : 0;
    const Text argument = text_trim(text_after(line, word.length));
    const DebugCommand *command = find_command(debugger, word);
    debugger->may_repeat = command != NULL && command->move != NULL;
    if (command == NULL) {
        return false;
    }
    const bool is_wrong = argument.length > 0
                              ? command->argument[0] == '\0' && command->move != NULL
                              : ascii_is_letter(command->argument[0]);
    if (is_wrong) {
        SAY(debugger, "The form is: %s %s\n", command->name, command->argument);
    } else if (command->move != NULL) {
        return command->move(debugger, argument);
    } else {
        command->show(debugger, argument);
    }
    return false;
}

void debugger_prompt(Debugger *debugger) {
    for (bool goes_on = false; !goes_on;) {
        *debugger->interrupted = 0;
        SAY(debugger, "(polyasm) ");
        Text line = replay_read_line(debugger);
        if (line.length == 0) {
            SAY(debugger, "\n");
            if (*debugger->interrupted == 0) {
                debugger_quit(debugger);
            }
            continue;
        }
        line = text_trim(text_after(line, text_starts_with(line, "\xEF\xBB\xBF") ? 3 : 0));
        if (line.length > 0) {
            buffer_clear(&debugger->command);
            buffer_add(&debugger->command, line);
        }
        goes_on = (line.length > 0 || debugger->may_repeat) &&
                  obey(debugger, buffer_text(&debugger->command));
    }
}
