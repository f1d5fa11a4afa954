#include "web/view.h"

#include <inttypes.h>

#include "cli/dap/places.h"
#include "cli/play/picture.h"
#include "core/excerpt.h"

enum { MAX_VARIABLES = 200, MAX_STACKED = 32 };

/* -------------------------------------------------------------------------------------------------
 * The variables, in groups. */

typedef struct {
    Debugger *debugger;
    Buffer *out;
    Indexes own;  /* In the order in which the dialect has given them. */
    bool *is_own; /* This and the next are by the variable's number. */
    Text *names;
    uint32_t count; /* In the group that is open, with those that are left out. */
} Groups;

static void note_own(void *context, uint32_t variable, Text name) {
    Groups *groups = context;
    if (!groups->is_own[variable]) {
        groups->is_own[variable] = true;
        ARRAY_PUSH(groups->out->arena, groups->own, variable);
    }
    groups->names[variable] = groups->names[variable].length > 0 ? groups->names[variable] : name;
}

static void put_variable(Buffer *out, Text name, const Reading *reading) {
    JSON_ADD(out, "{id: $, name: $, value: $}", reading->variable,
             name.length > 0 ? name : reading->name, reading->value);
}

static void offer(Groups *groups, Text name, const Reading *reading) {
    if (groups->count++ < MAX_VARIABLES) {
        put_variable(groups->out, name, reading);
    }
}

static void close_group(Groups *groups) {
    JSON_ADD(groups->out, "], total: $}", groups->count);
    groups->count = 0;
}

/* The aliases that mean more on this line than the program's own list tells. */
static void offer_local_aliases(Groups *groups, const Program *program, const Frame *frame) {
    const bool is_in_module =
        frame->span.start != NO_SPAN.start &&
        sources_find(&program->sources, frame->span) != program->sources.items[0];
    Text name;
    for (uint32_t i = 0;
         groups->count <= MAX_VARIABLES && debugger_alias(groups->debugger, frame, i, &name); i++) {
        Reading reading;
        if (name.length > 0 && debugger_evaluate(groups->debugger, frame, name, &reading) &&
            (is_in_module || reading.is_remapped)) {
            offer(groups, name, &reading);
        }
    }
}

/* The stack or the memory has a picture of its own. */
static void offer_the_rest(Groups *groups) {
    const Sequence sequence = debugger_sequence(groups->debugger);
    for (uint32_t i = 0; i < debugger_variable_count(groups->debugger); i++) {
        Reading reading;
        if (!groups->is_own[i] && debugger_read_variable(groups->debugger, i, &reading) &&
            !(sequence.value_at != NULL ? text_is(reading.name, sequence.name)
                                        : i - sequence.first_variable < sequence.count)) {
            offer(groups, text_of(""), &reading);
        }
    }
}

static void put_variables(Adapter *adapter, const Frame *frame, Buffer *out) {
    Debugger *debugger = debugger_of(adapter);
    const uint32_t count = debugger_variable_count(debugger);
    Groups groups = {debugger, out, .is_own = ARENA_NEW(out->arena, bool, count + 1),
                     .names = ARENA_NEW(out->arena, Text, count + 1)};
    debugger_own_variables(debugger, &(OwnVariables){&groups, note_own});
    JSON_ADD(out, "own: {variables: [");
    for (uint32_t i = 0; i < groups.own.count; i++) {
        Reading reading;
        debugger_read_variable(debugger, groups.own.items[i], &reading);
        offer(&groups, groups.names[groups.own.items[i]], &reading);
    }
    close_group(&groups);
    JSON_ADD(out, "local: {variables: [");
    offer_local_aliases(&groups, program_of(adapter), frame);
    close_group(&groups);
    JSON_ADD(out, "others: {variables: [");
    offer_the_rest(&groups);
    close_group(&groups);
}

static void put_sequence(Debugger *debugger, Buffer *out) {
    const Sequence sequence = debugger_sequence(debugger);
    if (sequence.value_at != NULL) {
        JSON_ADD(out, "stack: {total: $, values: [", (int64_t)sequence.count);
        for (size_t i = 1; i <= sequence.count && i <= MAX_STACKED; i++) {
            JSON_ADD(
                out, "$",
                phrase_format("%" PRId64, sequence.value_at(sequence.items, sequence.count - i))
                    .chars);
        }
        JSON_ADD(out, "], slots: [");
        for (size_t i = 1; sequence.slot_at != NULL && i <= sequence.count && i <= MAX_STACKED;
             i++) {
            const Slot slot = sequence.slot_at(sequence.machine, sequence.count - i);
            JSON_ADD(out, "{call: $, name: $, role: $, access: $}", slot.call, slot.function,
                     slot.role.chars, slot.access.chars);
        }
        JSON_ADD(out, "]}");
    } else if (sequence.name != NULL) {
        JSON_ADD(out, "memory: {pointer: $, cells: [", (int64_t)sequence.pointer);
        for (uint32_t i = 0; i < sequence.count; i++) {
            Reading reading;
            debugger_read_variable(debugger, sequence.first_variable + i, &reading);
            put_variable(out, text_of(phrase_format("[%" PRIu32 "]", i).chars), &reading);
        }
        JSON_ADD(out, "]}");
    }
}

/* -------------------------------------------------------------------------------------------------
 * Where the run is, and why it has stopped there. */

static void put_frames(Adapter *adapter, Buffer *out) {
    const Program *program = program_of(adapter);
    const FrameList list = list_frames(adapter, MAX_STACKED);
    const Frame *current = &list.frames[0];
    /* A wrong option is no line's fault. */
    const bool has_place = current->span.start != NO_SPAN.start &&
                           debugger_location(debugger_of(adapter)).ending != POLYASM_BAD_USAGE;
    if (has_place) {
        JSON_ADD(out, "place: {");
        put_extent(adapter, out, current->span);
        JSON_ADD(out, "}");
    }
    const uint32_t call_count = list.own < list.count ? list.own : list.total;
    JSON_ADD(out, "calls: {total: $, values: [", has_place ? call_count : 0);
    for (uint32_t i = 0; has_place && i < list.own && i < MAX_STACKED; i++) {
        JSON_ADD(out, "$",
                 phrase_format("%s, line %s", shown(frame_name(adapter, &list, i)).chars,
                               describe_line(program, list.frames[i].span).chars)
                     .chars);
    }
    JSON_ADD(out, "]}, instances: {total: $, values: [", list.total - call_count);
    for (uint32_t i = list.own; i < list.count && i - list.own < MAX_STACKED; i++) {
        JSON_ADD(out, "$", picture_instance(program, &list.frames[i]).chars);
    }
    JSON_ADD(out, "]}");
    if (has_place && current->routine.length > 0) {
        JSON_ADD(out, "turn: {tick: $, routine: $, instance: $}", current->tick, current->routine,
                 (int64_t)current->instance);
    }
}

static void put_loop_note(void *context, const PolyasmDiagnostic *note) {
    Buffer *out = context;
    JSON_ADD(out, "{line: $, message: $}", note->line, note->message);
}

static void put_causes(Adapter *adapter, Buffer *out) {
    Debugger *debugger = debugger_of(adapter);
    const MoveProgress progress = adapter->debuggee.state == RUN_STOPPED
                                      ? debugger_advance(debugger, 0)
                                      : (MoveProgress){.reason = STOP_ARRIVED};
    JSON_ADD(out, "hasForgottenInput: $, changes: [", progress.has_forgotten_input);
    for (uint32_t i = 0; i < progress.hits.count; i++) {
        const Hit *hit = &progress.hits.items[i];
        if (hit->trap.kind == TRAP_WATCH) {
            JSON_ADD(out, "{id: $, value: $, other: $, isAhead: $}", hit->trap.name, hit->value,
                     hit->other_value, hit->is_ahead);
        }
    }
    JSON_ADD(out, "], loops: [");
    if (progress.reason == STOP_INTERRUPTED) {
        debugger_explain_loops(debugger, &(PolyasmHost){.context = out, .report = put_loop_note});
    }
    JSON_ADD(out, "]");
}

void view_add(Adapter *adapter, Buffer *out) {
    Debugger *debugger = debugger_of(adapter);
    const Location here = debugger_location(debugger);
    JSON_ADD(out, "{step: $, furthest: $, printed: $, hasEnded: $, wordBits: $",
             (int64_t)here.steps, (int64_t)here.furthest, (int64_t)debugger_printed(debugger),
             here.has_ended, program_of(adapter)->dialect->inspector->word_bits);
    put_frames(adapter, out);
    put_causes(adapter, out);
    put_variables(adapter, &here.frame, out);
    put_sequence(debugger, out);
    JSON_ADD(out, "}");
}
