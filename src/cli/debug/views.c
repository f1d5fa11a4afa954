#include "cli/debug/views.h"

#include <inttypes.h>

#include "core/excerpt.h"

enum { LISTED_AROUND = 4, MAX_FRAMES = 50, MAX_SLOTS = 24 };

static void say_line(Prompt *prompt) {
    buffer_add_char(&prompt->line, '\n');
    cli_write(prompt->cli, STREAM_ERROR, buffer_text(&prompt->line));
    buffer_clear(&prompt->line);
}

static void say_place(Prompt *prompt, Span span) {
    const Source *source = sources_find(&prompt->cli->program->sources, span);
    buffer_add_escaped(&prompt->line, text_of(source->name));
    buffer_format(&prompt->line, ":%" PRIu32 ": ", source_line_number(source, span));
    add_snippet(&prompt->line, source_text(source, span));
    say_line(prompt);
}

static void show_position(Prompt *prompt) {
    const Location here = debugger_location(prompt->debugger);
    if (here.has_ended) {
        SAY(prompt,
            here.ending != POLYASM_OK ? "The program failed after %s.\n"
                                      : "The program ended after %s.\n",
            counted(here.steps, "step").chars);
        return;
    }
    if (prompt->cli->program->dialect->concurrency != NULL) {
        buffer_format(&prompt->line, "%s #%" PRIu64 ", ", shown(here.frame.routine).chars,
                      here.frame.instance);
        if (here.frame.tick >= 0) {
            buffer_format(&prompt->line, "tick %" PRId64 ", ", here.frame.tick);
        }
    }
    say_place(prompt, here.frame.span);
}

static Phrase describe_remap(Text remapped) {
    return remapped.length > 0 ? phrase_format(" (%s)", shown(remapped).chars) : (Phrase){""};
}

static void show_reading(Prompt *prompt, const Reading *reading) {
    buffer_add_escaped(&prompt->line, reading->name);
    buffer_add_string(&prompt->line, " = ");
    buffer_add_escaped(&prompt->line, reading->value);
    buffer_add_string(&prompt->line,
                      reading->is_remapped ? describe_remap(reading->variable).chars : "");
    say_line(prompt);
}

/* If the reading is of a stack that holds frames: its top, call by call. */
static void show_slots(Prompt *prompt, const Reading *reading) {
    const Sequence stack = debugger_sequence(prompt->debugger);
    if (stack.slot_at == NULL || !text_is(reading->name, stack.name) ||
        reading->value.chars[0] != '[') {
        return;
    }
    const size_t hidden = stack.count > MAX_SLOTS ? stack.count - MAX_SLOTS : 0;
    Slot above = {.call = UINT32_MAX};
    for (size_t i = stack.count; i-- > hidden;) {
        const Slot slot = stack.slot_at(stack.machine, i);
        if (slot.call != above.call || slot.function.length != above.function.length) {
            SAY(prompt, "  %s:\n",
                slot.function.length > 0 ? shown(slot.function).chars : "not as a CALL leaves it");
        }
        SAY(prompt, "  %10" PRId64 "  %-28s %s\n", stack.value_at(stack.items, i), slot.role.chars,
            slot.access.chars);
        above = slot;
    }
    if (hidden > 0) {
        SAY(prompt, "  ... and %zu more\n", hidden);
    }
}

void views_print(Prompt *prompt, Text expression) {
    const Frame frame = prompt_frame(prompt);
    Reading reading;
    if (prompt_check(prompt, debugger_evaluate(prompt->debugger, &frame, expression, &reading))) {
        show_reading(prompt, &reading);
        show_slots(prompt, &reading);
    }
}

void views_state(Prompt *prompt, Text unused) {
    (void)unused;
    bool shows_any = false;
    for (uint32_t i = 0; i < debugger_variable_count(prompt->debugger); i++) {
        Reading reading;
        if (debugger_read_variable(prompt->debugger, i, &reading)) {
            show_reading(prompt, &reading);
            show_slots(prompt, &reading);
            shows_any = true;
        }
    }
    if (!shows_any) {
        SAY(prompt, "Nothing has a value to show yet.\n");
    }
}

static const char *breakpoint_noun(const Trap *trap) {
    return trap->is_temporary ? "Temporary breakpoint" : "Breakpoint";
}

Phrase describe_trap(const Prompt *prompt, const Trap *trap) {
    if (trap->kind == TRAP_BREAKPOINT) {
        return phrase_format("%s %" PRIu32 " at line %s%s%s", breakpoint_noun(trap), trap->number,
                             describe_line(prompt->cli->program, trap->place).chars,
                             trap->condition.length > 0 ? " if " : "",
                             shown(trap->condition).chars);
    }
    return phrase_format(
        trap->kind == TRAP_WATCH ? "Watch %" PRIu32 " on %s%s" : "Display %" PRIu32 " of %s%s",
        trap->number, shown(trap->name).chars, describe_remap(trap->remapped).chars);
}

void views_traps(Prompt *prompt) {
    const Trap *trap = NULL;
    for (uint32_t i = 0; (trap = debugger_trap(prompt->debugger, i)) != NULL; i++) {
        const Phrase hits = phrase_format(", hit %s", counted(trap->hits, "time").chars);
        SAY(prompt, "%s%s\n", describe_trap(prompt, trap).chars, trap->hits > 0 ? hits.chars : "");
    }
    if (debugger_trap(prompt->debugger, 0) == NULL) {
        SAY(prompt, "There are no breakpoints, watches or displays.\n");
    }
}

void views_display(Prompt *prompt, const Trap *display) {
    SAY(prompt, "%" PRIu32 ": ", display->number);
    views_print(prompt, display->name);
}

void views_displays(Prompt *prompt) {
    const Trap *trap = NULL;
    for (uint32_t i = 0; (trap = debugger_trap(prompt->debugger, i)) != NULL; i++) {
        if (trap->kind == TRAP_DISPLAY) {
            views_display(prompt, trap);
        }
    }
}

static void show_hit(Prompt *prompt, const Hit *hit) {
    if (hit->trap.kind == TRAP_BREAKPOINT) {
        SAY(prompt, "%s %" PRIu32 "\n", breakpoint_noun(&hit->trap), hit->trap.number);
    } else {
        SAY(prompt, "Watch %" PRIu32 ": %s = %s (%s %s)\n", hit->trap.number,
            shown(hit->trap.name).chars, shown(hit->value).chars, hit->is_ahead ? "becomes" : "was",
            shown(hit->other_value).chars);
    }
}

void views_stop(Prompt *prompt, const MoveProgress *progress) {
    if (progress->has_forgotten_input) {
        SAY(prompt, "The input that failed is forgotten; you will be asked again.\n");
    }
    if (progress->reason == STOP_INTERRUPTED) {
        SAY(prompt, "\nInterrupted.\n");
    } else if (progress->reason == STOP_UNDONE) {
        SAY(prompt, "\nInterrupted; you are where you were.\n");
    } else if (progress->reason == STOP_AT_START) {
        SAY(prompt, "This is the start of the program.\n");
    }
    for (uint32_t i = 0; i < progress->hits.count; i++) {
        show_hit(prompt, &progress->hits.items[i]);
    }
    show_position(prompt);
    views_displays(prompt);
}

void views_list(Prompt *prompt, Text place) {
    const Program *program = prompt->cli->program;
    const Location here = debugger_location(prompt->debugger);
    Span span = here.frame.span.start != NO_SPAN.start ? here.frame.span : (Span){0, 0};
    uint32_t site = 0;
    if (place.length > 0 && !prompt_find_site(prompt, place, &site)) {
        return;
    }
    span = place.length > 0 ? program->sites.items[site] : span;
    const Source *source = sources_find(&program->sources, span);
    const uint32_t middle = source_line_number(source, span);
    const bool marks = !here.has_ended && span.start == here.frame.span.start;
    Text rest = source->text;
    for (uint32_t number = 1; rest.length > 0 && number <= middle + LISTED_AROUND; number++) {
        const Text line = text_next_line(&rest);
        if (number + LISTED_AROUND >= middle) {
            buffer_format(&prompt->line, "%s%4" PRIu32 " |%s",
                          marks && number == middle ? "=>" : "  ", number,
                          line.length > 0 ? " " : "");
            add_source_line(&prompt->line, line);
            say_line(prompt);
        }
    }
}

void views_where(Prompt *prompt, Text unused) {
    (void)unused;
    const Location here = debugger_location(prompt->debugger);
    const uint32_t first = here.frame.span.start != NO_SPAN.start ? 1 : 0;
    Frame frames[MAX_FRAMES];
    const uint32_t count = debugger_frames(prompt->debugger, first, frames, MAX_FRAMES) - first;
    show_position(prompt);
    if (here.has_ended && first > 0) {
        buffer_add_string(&prompt->line, "failed at ");
        say_place(prompt, here.frame.span);
    }
    for (uint32_t i = 0; i < count && i < MAX_FRAMES; i++) {
        buffer_format(&prompt->line, "%s ", describe_frame(&frames[i]).chars);
        say_place(prompt, frames[i].span);
    }
    if (count > MAX_FRAMES) {
        SAY(prompt, "... and %" PRIu32 " more\n", count - MAX_FRAMES);
    }
}
