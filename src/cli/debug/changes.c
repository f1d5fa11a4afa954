#include "cli/debug/changes.h"

#include "cli/debug/conditions.h"
#include "cli/debug/history.h"
#include "cli/debug/motion.h"
#include "cli/debug/replay.h"
#include "cli/debug/traps.h"
#include "cli/debug/views.h"
#include "core/run/variables.h"

static void record(Debugger *debugger, Event event) {
    replay_record(debugger, event);
    history_cut(debugger, debugger->runtime->steps, SIZE_MAX);
}

/* In gdb one writes `set var`. */
static Text without_keyword(Text name) {
    Text rest = name;
    const Text first = text_next_field(&rest, ' ');
    return rest.length > 0 && (text_is(first, "var") || text_is(first, "variable"))
               ? text_trim(rest)
               : name;
}

/* Leaves the text in the debugger's line. */
static Text resolve_value(Debugger *debugger, Text value) {
    uint32_t variable = 0;
    Phrase hint;
    buffer_clear(&debugger->line);
    if (!is_literal(value) && variables_find(debugger->inspector, debugger->runtime->machine,
                                             &debugger->cli->arena, value, &variable, &hint)) {
        debugger_add_literal(debugger, variable, &debugger->line);
    } else {
        buffer_add(&debugger->line, value);
    }
    return buffer_text(&debugger->line);
}

void changes_set(Debugger *debugger, Text assignment) {
    const Text name = without_keyword(text_trim(text_next_field(&assignment, '=')));
    Event event = {.kind = EVENT_SET, .text = text_trim(assignment)};
    if (name.length == 0 || event.text.length == 0) {
        SAY(debugger, "The form is: set NAME = VALUE\n");
        return;
    }
    if (!debugger_is_running(debugger)) {
        return;
    }
    if (!debugger_find_variable(debugger, name, &event.variable)) {
        return;
    }
    event.text = resolve_value(debugger, event.text);
    const char *wanted =
        debugger->inspector->set(debugger->runtime->machine, event.variable, event.text);
    if (wanted != NULL) {
        SAY(debugger, "Cannot set %s to '%s': it takes %s.\n", shown(name).chars,
            shown(event.text).chars, wanted);
        return;
    }
    record(debugger, event);
    traps_refresh(debugger);
    debugger_print(debugger, name);
}

/* A program that has ended is run again up to its end, and pressed there. */
void changes_press(Debugger *debugger, Text label) {
    const bool has_ended = debugger->standing.has_ended;
    if (!debugger_has_ticks(debugger)) {
        return;
    }
    if (has_ended && debugger->standing.ending != POLYASM_OK) {
        SAY(debugger, "The program has failed; go 'back' first.\n");
        return;
    }
    buffer_clear(&debugger->line);
    if (!debugger->inspector->press(debugger->runtime->machine, label, &debugger->line)) {
        SAY(debugger, "Cannot press: %s.\n", buffer_string(&debugger->line));
        return;
    }
    record(debugger, (Event){.kind = has_ended ? EVENT_IDLE_PRESS : EVENT_PRESS, .text = label});
    SAY(debugger, "Pressed '%s'.\n", shown(label).chars);
    if (has_ended) {
        motion_rebuild(debugger, debugger->runtime->steps);
        traps_refresh(debugger);
        traps_show_stop(debugger);
    }
}
