#include "tools/debug/hits.h"

#include "tools/debug/conditions.h"
#include "tools/debug/values.h"

static bool is_volatile(const Debugger *debugger, const ArmedTrap *watch) {
    const Inspector *inspector = debugger->inspector;
    return inspector->is_volatile != NULL &&
           inspector->is_volatile(debugger->runtime.machine, watch->subject);
}

static void mark_writing_sites(Debugger *debugger, uint32_t variable) {
    if (debugger->inspector->mark_writers != NULL) {
        debugger->inspector->mark_writers(debugger->runtime.machine, variable,
                                          debugger->writing_sites);
        return;
    }
    Arena *arena = debugger->arena;
    Indexes written = {0};
    for (uint32_t site = 0; site < debugger->program->sites.count; site++) {
        written.count = 0;
        if (debugger->program->sites.items[site].length > 0) {
            debugger->inspector->written(debugger->runtime.machine, site, arena, &written);
        }
        for (uint32_t i = 0; i < written.count; i++) {
            if (written.items[i] == variable) {
                debugger->writing_sites[site] = true;
            }
        }
    }
    arena_release(arena, written.items);
}

void hits_mark_sites(Debugger *debugger) {
    const Inspector *inspector = debugger->inspector;
    for (uint32_t site = 0; site < debugger->program->sites.count; site++) {
        debugger->writing_sites[site] = false;
        debugger->break_sites[site] = inspector->is_breakpoint != NULL &&
                                      inspector->is_breakpoint(debugger->runtime.machine, site);
    }
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        const ArmedTrap *armed = &debugger->traps.items[i];
        if (armed->trap.kind == TRAP_BREAKPOINT) {
            debugger->break_sites[armed->subject] = true;
        } else if (armed->trap.kind == TRAP_WATCH && !is_volatile(debugger, armed)) {
            mark_writing_sites(debugger, armed->subject);
        }
    }
    for (uint32_t site = 0; site < debugger->program->sites.count; site++) {
        debugger->break_sites[site] = debugger->break_sites[site] || debugger->writing_sites[site];
    }
    debugger->runtime.breaks.version++;
}

void hits_install(Debugger *debugger) {
    const uint32_t count = debugger->program->sites.count + 1;
    debugger->break_sites = ARENA_NEW(debugger->arena, bool, count);
    debugger->writing_sites = ARENA_NEW(debugger->arena, bool, count);
    hits_mark_sites(debugger);
}

bool hits_mind_every_step(const Debugger *debugger) {
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        const ArmedTrap *armed = &debugger->traps.items[i];
        if (armed->trap.kind == TRAP_WATCH && is_volatile(debugger, armed)) {
            return true;
        }
    }
    return false;
}

static Text present_value(Debugger *debugger, const ArmedTrap *watch) {
    Reading reading;
    debugger_read_variable(debugger, watch->subject, &reading);
    return reading.value;
}

static bool has_changed(Debugger *debugger, const ArmedTrap *armed) {
    return armed->trap.kind == TRAP_WATCH &&
           !text_equals(present_value(debugger, armed), buffer_text(&armed->value));
}

static void keep_value(Debugger *debugger, const ArmedTrap *watch, Buffer *kept) {
    buffer_clear(kept);
    buffer_add(kept, present_value(debugger, watch));
}

static bool holds_here(Debugger *debugger, const ArmedTrap *armed) {
    return armed->trap.kind == TRAP_BREAKPOINT && !debugger->position.has_ended &&
           armed->subject == debugger->position.site &&
           condition_holds(debugger, &armed->condition);
}

static bool is_at_own_breakpoint(const Debugger *debugger) {
    const Inspector *inspector = debugger->inspector;
    return inspector->is_breakpoint != NULL && !debugger->position.has_ended &&
           inspector->is_breakpoint(debugger->runtime.machine, debugger->position.site);
}

static void add_hit(Debugger *debugger, ArmedTrap *armed, bool is_ahead) {
    Arena *results = &debugger->results;
    armed->trap.hits++;
    Hit hit = {.trap = armed->trap, .is_ahead = is_ahead};
    if (armed->trap.kind == TRAP_WATCH) {
        hit.value = keep_text(results, present_value(debugger, armed));
        hit.other_value =
            keep_text(results, buffer_text(is_ahead ? &armed->changed_to : &armed->value));
    }
    ARRAY_PUSH(results, debugger->progress.hits, hit);
}

bool hits_collect(Debugger *debugger) {
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        ArmedTrap *armed = &debugger->traps.items[i];
        if (has_changed(debugger, armed)) {
            add_hit(debugger, armed, false);
            keep_value(debugger, armed, &armed->value);
        } else if (holds_here(debugger, armed)) {
            add_hit(debugger, armed, false);
        }
    }
    return debugger->progress.hits.count > 0 || is_at_own_breakpoint(debugger);
}

bool hits_note_changes(Debugger *debugger) {
    bool is_any_changed = false;
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        ArmedTrap *armed = &debugger->traps.items[i];
        if (has_changed(debugger, armed)) {
            keep_value(debugger, armed, &armed->value);
            buffer_clear(&armed->changed_to);
            buffer_add(&armed->changed_to, buffer_text(&armed->value));
            armed->changed_at = debugger->runtime.steps;
            is_any_changed = true;
        }
    }
    return is_any_changed;
}

bool hits_break_here(Debugger *debugger) {
    bool holds = is_at_own_breakpoint(debugger);
    for (uint32_t i = 0; i < debugger->traps.count && !holds; i++) {
        holds = holds_here(debugger, &debugger->traps.items[i]);
    }
    return holds;
}

void hits_collect_ahead(Debugger *debugger) {
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        ArmedTrap *armed = &debugger->traps.items[i];
        if (armed->trap.kind == TRAP_WATCH && armed->changed_at == debugger->runtime.steps + 1) {
            add_hit(debugger, armed, true);
        }
    }
    hits_refresh(debugger);
    hits_collect(debugger);
}

void hits_refresh(Debugger *debugger) {
    hits_note_changes(debugger);
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        debugger->traps.items[i].changed_at = 0;
    }
}

void hits_arrive(Debugger *debugger, MotionEnd end) {
    (void)end;
    hits_refresh(debugger);
}
