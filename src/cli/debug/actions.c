#include "cli/debug/actions.h"

#include <inttypes.h>

#include "cli/debug/views.h"
#include "core/text/number_read.h"
#include "core/text/unicode.h"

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

void actions_move(Prompt *prompt, MoveKind kind, Text count) {
    Move move = {.kind = kind};
    prompt->is_moving = read_count(prompt, count, &move.count) &&
                        prompt_check(prompt, debugger_begin(prompt->debugger, move));
}

void actions_restart(Prompt *prompt, Text unused) {
    (void)unused;
    actions_move(prompt, MOVE_RESTART, text_of(""));
}

void actions_retype(Prompt *prompt, Text unused) {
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

void actions_break(Prompt *prompt, Text argument) {
    add_breakpoint(prompt, argument, false);
}

void actions_break_once(Prompt *prompt, Text argument) {
    add_breakpoint(prompt, argument, true);
}

void actions_watch(Prompt *prompt, Text name) {
    const Frame frame = prompt_frame(prompt);
    announce(prompt, debugger_watch(prompt->debugger, &frame, name));
}

void actions_display(Prompt *prompt, Text expression) {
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

void actions_delete(Prompt *prompt, Text number) {
    delete_traps(prompt, number, false);
}

void actions_undisplay(Prompt *prompt, Text number) {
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

void actions_set(Prompt *prompt, Text assignment) {
    const Text name = without_keyword(text_trim(text_next_field(&assignment, '=')));
    const Text value = text_trim(assignment);
    const Frame frame = prompt_frame(prompt);
    if (name.length == 0 || value.length == 0) {
        SAY(prompt, "The form is: set NAME = VALUE\n");
    } else if (prompt_check(prompt, debugger_set(prompt->debugger, &frame, name, value))) {
        views_print(prompt, name);
    }
}

void actions_press(Prompt *prompt, Text label) {
    const bool has_ended = debugger_whereabouts(prompt->debugger).has_ended;
    if (prompt_check(prompt, debugger_press(prompt->debugger, label))) {
        SAY(prompt, "Pressed '%s'.\n", shown(label).chars);
        prompt->is_moving = has_ended;
    }
}
