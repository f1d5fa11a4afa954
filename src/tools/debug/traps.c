#include "tools/debug/traps.h"

#include "tools/debug/conditions.h"
#include "tools/debug/hits.h"
#include "tools/debug/values.h"

static const Trap *add(Debugger *debugger, ArmedTrap armed) {
    armed.trap.number = ++debugger->trap_count;
    armed.trap.name = keep_text(debugger->arena, armed.trap.name);
    armed.value = armed.changed_to = (Buffer){.arena = debugger->arena};
    ARRAY_PUSH(debugger->arena, debugger->traps, armed);
    hits_mark_sites(debugger);
    hits_refresh(debugger);
    return &ARRAY_LAST(debugger->traps).trap;
}

const Trap *debugger_break(Debugger *debugger, uint32_t site, const Text *condition,
                           bool is_temporary) {
    ArmedTrap armed = {.trap = {.kind = TRAP_BREAKPOINT,
                                .place = debugger->program->sites.items[site],
                                .is_temporary = is_temporary},
                       .subject = site};
    if (condition != NULL) {
        armed.trap.condition = keep_text(debugger->arena, *condition);
        if (!condition_read(debugger, armed.trap.place, armed.trap.condition.chars,
                            &armed.condition)) {
            return NULL;
        }
    }
    return add(debugger, armed);
}

const Trap *debugger_watch(Debugger *debugger, const Frame *frame, Text name) {
    uint32_t written = 0;
    if (!values_find(debugger, frame->span, name, &written)) {
        return NULL;
    }
    ArmedTrap armed = {.trap = {.kind = TRAP_WATCH, .name = name},
                       .subject = values_remap(debugger, frame->scope, written)};
    if (armed.subject != written) {
        Reading reading;
        debugger_read_variable(debugger, armed.subject, &reading);
        armed.trap.remapped = keep_text(debugger->arena, reading.name);
    }
    return add(debugger, armed);
}

const Trap *debugger_display(Debugger *debugger, const Frame *frame, Text expression) {
    Reading reading;
    return debugger_evaluate(debugger, frame, expression, &reading)
               ? add(debugger, (ArmedTrap){.trap = {.kind = TRAP_DISPLAY, .name = expression}})
               : NULL;
}

const Trap *debugger_trap(const Debugger *debugger, uint32_t index) {
    return index < debugger->traps.count ? &debugger->traps.items[index].trap : NULL;
}

void debugger_remove_trap(Debugger *debugger, uint32_t index) {
    ArmedTrap *armed = &debugger->traps.items[index];
    buffer_release(&armed->value);
    buffer_release(&armed->changed_to);
    memmove(armed, armed + 1, (--debugger->traps.count - index) * sizeof *armed);
    hits_mark_sites(debugger);
}
