#include "cli/debug/traps.h"

#include <inttypes.h>

#include "cli/debug/conditions.h"
#include "cli/debug/views.h"
#include "core/excerpt.h"

static bool is_volatile(const Debugger *debugger, const Trap *watch) {
    const Inspector *inspector = debugger->inspector;
    return inspector->is_volatile != NULL &&
           inspector->is_volatile(debugger->runtime->machine, watch->subject);
}

static void mark_writing_sites(Debugger *debugger, uint32_t variable) {
    Arena *arena = &debugger->cli->arena;
    Indexes written = {0};
    for (uint32_t site = 0; site < debugger->program->sites.count; site++) {
        written.count = 0;
        if (debugger->program->sites.items[site].length > 0) {
            debugger->inspector->written(debugger->runtime->machine, site, arena, &written);
        }
        for (uint32_t i = 0; i < written.count; i++) {
            if (written.items[i] == variable) {
                debugger->writing_sites[site] = debugger->stop_sites[site] = true;
            }
        }
    }
    arena_release(arena, written.items);
}

static void mark_stop_sites(Debugger *debugger) {
    const Inspector *inspector = debugger->inspector;
    for (uint32_t site = 0; site < debugger->program->sites.count; site++) {
        debugger->writing_sites[site] = false;
        debugger->stop_sites[site] = inspector->is_breakpoint != NULL &&
                                     inspector->is_breakpoint(debugger->runtime->machine, site);
    }
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        const Trap *trap = &debugger->traps.items[i];
        if (trap->kind == TRAP_BREAKPOINT) {
            debugger->stop_sites[trap->subject] = true;
        } else if (trap->kind == TRAP_WATCH && !is_volatile(debugger, trap)) {
            mark_writing_sites(debugger, trap->subject);
        }
    }
    debugger->runtime->stops.version++;
}

void traps_install(Debugger *debugger) {
    const uint32_t count = debugger->program->sites.count + 1;
    debugger->stop_sites = ARENA_NEW(&debugger->cli->arena, bool, count);
    debugger->writing_sites = ARENA_NEW(&debugger->cli->arena, bool, count);
    mark_stop_sites(debugger);
}

static Trap *add_trap(Debugger *debugger, TrapKind kind, uint32_t subject, Text name) {
    Arena *arena = &debugger->cli->arena;
    const Trap trap = {.number = ++debugger->trap_count,
                       .kind = kind,
                       .subject = subject,
                       .name = debugger_keep(debugger, name),
                       .value = {.arena = arena},
                       .changed_to = {.arena = arena}};
    ARRAY_PUSH(arena, debugger->traps, trap);
    return &ARRAY_LAST(debugger->traps);
}

static void remove_trap(Debugger *debugger, uint32_t index) {
    Trap *trap = &debugger->traps.items[index];
    buffer_release(&trap->value);
    buffer_release(&trap->changed_to);
    memmove(trap, trap + 1, (--debugger->traps.count - index) * sizeof *trap);
}

static Phrase describe_breakpoint(const Debugger *debugger, const Trap *trap) {
    return phrase_format(
        "%s %" PRIu32 " at line %s%s%s", trap->is_temporary ? "Temporary breakpoint" : "Breakpoint",
        trap->number,
        describe_line(debugger->program, debugger->program->sites.items[trap->subject]).chars,
        trap->condition.text.length > 0 ? " if " : "", shown(trap->condition.text).chars);
}

/* PLACE, or PLACE if CONDITION. A place may have spaces in it. */
static void add_breakpoint(Debugger *debugger, Text argument, bool is_temporary) {
    size_t length = 1;
    while (length < argument.length && !text_starts_with(text_after(argument, length), " if ") &&
           !text_is(text_after(argument, length), " if")) {
        length++;
    }
    const Text place = text_trim((Text){argument.chars, length});
    Condition condition = {.orders = 0};
    uint32_t site = 0;
    if (debugger_find_site(debugger, place, &site) &&
        (length == argument.length ||
         condition_read(debugger, text_trim(text_after(argument, length + strlen(" if"))),
                        &condition))) {
        Trap *trap = add_trap(debugger, TRAP_BREAKPOINT, site, place);
        trap->is_temporary = is_temporary;
        trap->condition = condition;
        mark_stop_sites(debugger);
        SAY(debugger, "%s\n", describe_breakpoint(debugger, trap).chars);
    }
}

void traps_break(Debugger *debugger, Text argument) {
    add_breakpoint(debugger, argument, false);
}

void traps_break_once(Debugger *debugger, Text argument) {
    add_breakpoint(debugger, argument, true);
}

/* Leaves the present value in the debugger's scratch buffer. */
static bool has_changed(Debugger *debugger, const Trap *trap) {
    if (trap->kind != TRAP_WATCH) {
        return false;
    }
    debugger_describe(debugger, trap->subject);
    return !text_equals(buffer_text(&debugger->value), buffer_text(&trap->value));
}

static void keep_value(const Debugger *debugger, Buffer *kept) {
    buffer_clear(kept);
    buffer_add(kept, buffer_text(&debugger->value));
}

void traps_watch(Debugger *debugger, Text name) {
    uint32_t variable = 0;
    if (debugger_find_variable(debugger, name, &variable)) {
        const Trap *watch = add_trap(debugger, TRAP_WATCH, variable, name);
        mark_stop_sites(debugger);
        traps_refresh(debugger);
        SAY(debugger, "Watch %" PRIu32 " on %s\n", watch->number, shown(name).chars);
    }
}

static void show_display(Debugger *debugger, const Trap *trap) {
    SAY(debugger, "%" PRIu32 ": ", trap->number);
    debugger_print(debugger, trap->name);
}

static void show_displays(Debugger *debugger) {
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        if (debugger->traps.items[i].kind == TRAP_DISPLAY) {
            show_display(debugger, &debugger->traps.items[i]);
        }
    }
}

void traps_display(Debugger *debugger, Text name) {
    if (name.length == 0) {
        show_displays(debugger);
    } else if (debugger_can_print(debugger, name)) {
        show_display(debugger, add_trap(debugger, TRAP_DISPLAY, 0, name));
    }
}

/* Without a number, all that are displays, or all that are not. */
static void delete_traps(Debugger *debugger, Text argument, bool displays) {
    uint64_t number = 0;
    if (!debugger_read_count(debugger, argument, &number)) {
        return;
    }
    const uint32_t count = debugger->traps.count;
    for (uint32_t i = count; i-- > 0;) {
        const Trap *trap = &debugger->traps.items[i];
        const bool is_display = trap->kind == TRAP_DISPLAY;
        if (argument.length > 0 ? trap->number == number && (is_display || !displays)
                                : is_display == displays) {
            remove_trap(debugger, i);
        }
    }
    mark_stop_sites(debugger);
    if (argument.length == 0) {
        SAY(debugger, "Deleted all %s.\n", displays ? "displays" : "breakpoints and watches");
    } else if (debugger->traps.count < count) {
        SAY(debugger, "Deleted number %" PRIu64 ".\n", number);
    } else {
        SAY(debugger, "No %s has the number %" PRIu64 ".\n",
            displays ? "display" : "breakpoint or watch", number);
    }
}

void traps_delete(Debugger *debugger, Text number) {
    delete_traps(debugger, number, false);
}

void traps_undisplay(Debugger *debugger, Text number) {
    delete_traps(debugger, number, true);
}

void traps_list(Debugger *debugger) {
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        const Trap *trap = &debugger->traps.items[i];
        const Phrase what =
            trap->kind == TRAP_BREAKPOINT
                ? describe_breakpoint(debugger, trap)
                : phrase_format(trap->kind == TRAP_WATCH ? "Watch %" PRIu32 " on %s"
                                                         : "Display %" PRIu32 " of %s",
                                trap->number, shown(trap->name).chars);
        const Phrase hits =
            phrase_format(", hit %" PRIu64 " time%s", trap->hits, trap->hits == 1 ? "" : "s");
        SAY(debugger, "%s%s\n", what.chars, trap->hits > 0 ? hits.chars : "");
    }
    if (debugger->traps.count == 0) {
        SAY(debugger, "There are no breakpoints, watches or displays.\n");
    }
}

bool traps_mind_every_step(const Debugger *debugger) {
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        const Trap *trap = &debugger->traps.items[i];
        if (trap->kind == TRAP_WATCH && is_volatile(debugger, trap)) {
            return true;
        }
    }
    return false;
}

static bool holds_here(Debugger *debugger, const Trap *trap) {
    return trap->kind == TRAP_BREAKPOINT && !debugger->standing.has_ended &&
           trap->subject == debugger->standing.site && condition_holds(debugger, &trap->condition);
}

static bool is_at_own_breakpoint(const Debugger *debugger) {
    const Inspector *inspector = debugger->inspector;
    return inspector->is_breakpoint != NULL && !debugger->standing.has_ended &&
           inspector->is_breakpoint(debugger->runtime->machine, debugger->standing.site);
}

static void say_change(Debugger *debugger, Trap *watch, const Buffer *now, const char *verb,
                       const Buffer *other) {
    watch->hits++;
    SAY(debugger, "Watch %" PRIu32 ": %s = %s (%s %s)\n", watch->number, shown(watch->name).chars,
        shown(buffer_text(now)).chars, verb, shown(buffer_text(other)).chars);
}

bool traps_spring(Debugger *debugger) {
    bool has_sprung = is_at_own_breakpoint(debugger);
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        Trap *trap = &debugger->traps.items[i];
        if (has_changed(debugger, trap)) {
            say_change(debugger, trap, &debugger->value, "was", &trap->value);
            keep_value(debugger, &trap->value);
            has_sprung = true;
        } else if (holds_here(debugger, trap)) {
            SAY(debugger, "%s %" PRIu32 "\n",
                trap->is_temporary ? "Temporary breakpoint" : "Breakpoint", trap->number);
            trap->hits++;
            has_sprung = true;
        }
    }
    return has_sprung;
}

bool traps_note_changes(Debugger *debugger) {
    bool is_any_changed = false;
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        Trap *trap = &debugger->traps.items[i];
        if (has_changed(debugger, trap)) {
            keep_value(debugger, &trap->value);
            keep_value(debugger, &trap->changed_to);
            trap->changed_at = debugger->runtime->steps;
            is_any_changed = true;
        }
    }
    return is_any_changed;
}

bool traps_break_here(Debugger *debugger) {
    bool holds = is_at_own_breakpoint(debugger);
    for (uint32_t i = 0; i < debugger->traps.count && !holds; i++) {
        holds = holds_here(debugger, &debugger->traps.items[i]);
    }
    return holds;
}

void traps_explain_find(Debugger *debugger) {
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        Trap *trap = &debugger->traps.items[i];
        if (trap->kind == TRAP_WATCH && trap->changed_at == debugger->runtime->steps + 1) {
            debugger_describe(debugger, trap->subject);
            say_change(debugger, trap, &debugger->value, "becomes", &trap->changed_to);
        }
    }
    traps_refresh(debugger);
    traps_spring(debugger);
}

void traps_refresh(Debugger *debugger) {
    traps_note_changes(debugger);
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        debugger->traps.items[i].changed_at = 0;
    }
}

void traps_show_stop(Debugger *debugger) {
    for (uint32_t i = debugger->traps.count; i-- > 0;) {
        if (debugger->traps.items[i].is_temporary && debugger->traps.items[i].hits > 0) {
            remove_trap(debugger, i);
            mark_stop_sites(debugger);
        }
    }
    if (!debugger->is_leaving) {
        debugger_show_position(debugger);
        show_displays(debugger);
    }
}
