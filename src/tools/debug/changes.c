#include "tools/debug/changes.h"

#include "core/player.h"
#include "tools/debug/conditions.h"
#include "tools/debug/history.h"
#include "tools/debug/hits.h"
#include "tools/debug/motion.h"
#include "tools/debug/moves.h"
#include "tools/debug/recording.h"
#include "tools/debug/values.h"

static void record(Debugger *debugger, Event event) {
    recording_add_event(debugger, event);
    history_cut(debugger, debugger->runtime.steps, SIZE_MAX);
}

/* The result lasts until a variable is next read. */
static Text literal_of(Debugger *debugger, const Frame *frame, Text value) {
    uint32_t variable = 0;
    if (is_literal(value) || !values_find(debugger, frame->span, value, &variable)) {
        return value;
    }
    buffer_clear(&debugger->value);
    values_add_literal(debugger, values_remap(debugger, frame->scope, variable), &debugger->value);
    return buffer_text(&debugger->value);
}

bool debugger_set(Debugger *debugger, const Frame *frame, Text name, Text value) {
    uint32_t written = 0;
    if (!require_running(debugger) || !values_find(debugger, frame->span, name, &written)) {
        return false;
    }
    const Event event = {.kind = EVENT_SET,
                         .subject = values_remap(debugger, frame->scope, written),
                         .value = literal_of(debugger, frame, value)};
    const char *wanted =
        debugger->inspector->set(debugger->runtime.machine, event.subject, event.value);
    if (wanted != NULL) {
        return REFUSE(debugger, "Cannot set %s to '%s': it takes %s.", shown(name).chars,
                      shown(event.value).chars, wanted);
    }
    record(debugger, event);
    hits_refresh(debugger);
    return true;
}

/* A program that has ended is run again up to its end, and pressed there. */
bool debugger_press(Debugger *debugger, Text name) {
    const Player *player = debugger->program->dialect->player;
    const bool has_ended = debugger->position.has_ended;
    if (!require_ticks(debugger)) {
        return false;
    }
    if (debugger->position.ending != POLYASM_OK) {
        return REFUSE(debugger, "The program has failed; go 'back' first.");
    }
    buffer_clear(&debugger->value);
    const uint32_t block = player->find_block(debugger->runtime.machine, name, &debugger->value);
    const char *obstacle = block != 0 ? player->press(debugger->runtime.machine, block)
                                      : buffer_string(&debugger->value);
    if (obstacle != NULL) {
        return REFUSE(debugger, "Cannot press: %s.", obstacle);
    }
    record(debugger, (Event){.kind = has_ended ? EVENT_IDLE_PRESS : EVENT_PRESS, .subject = block});
    if (has_ended) {
        moves_clear_progress(debugger);
        motion_rebuild(debugger, debugger->runtime.steps, hits_arrive);
    }
    return true;
}

void debugger_give_input(Debugger *debugger, Text text) {
    Recording *recording = &debugger->recording;
    if (!recording->input_ended) {
        buffer_add(&recording->input, text);
        recording->input_ended = text.length == 0;
    }
}
