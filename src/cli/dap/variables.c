#include "cli/dap/variables.h"

#include <inttypes.h>

#include "cli/dap/control.h"
#include "cli/dap/messages.h"
#include "cli/dap/places.h"
#include "cli/debug/commands.h"
#include "core/text/number_read.h"
#include "core/text/unicode.h"

/* A frame's aliases have the last of these plus its ID. */
enum { REFERENCE_VARIABLES = 1, REFERENCE_SEQUENCE = 2, REFERENCE_ALIASES = 2 };

static bool is_sequence(const Adapter *adapter, Text name) {
    const char *sequence = debugger_sequence(debugger_of(adapter)).name;
    return sequence != NULL && text_is(name, sequence);
}

/* Puts the value under `key`, and the way to what is in it. */
static void put_value(Adapter *adapter, const char *key, const Reading *reading) {
    Buffer *out = &adapter->body;
    Buffer value = {.arena = &adapter->scratch};
    const Sequence sequence = debugger_sequence(debugger_of(adapter));
    const bool has_parts = is_sequence(adapter, reading->name) &&
                           (reading->variable.length == 0 || sequence.value_at != NULL);
    if (has_parts && sequence.value_at == NULL) {
        buffer_format(&value, "%s, pointer at %" PRId64, counted(sequence.count, "cell").chars,
                      (int64_t)sequence.pointer);
    } else {
        buffer_add(&value, reading->value);
    }
    if (reading->is_remapped) {
        buffer_format(&value, " (%s)", shown(reading->variable).chars);
    }
    const uint32_t reference = has_parts && sequence.count > 0 ? REFERENCE_SEQUENCE : 0;
    JSON_ADD(out, "$: $, variablesReference: $", key, buffer_text(&value), reference);
    if (has_parts) {
        /* The hint lets an editor draw a stack as one, and mark the cell at a pointer. */
        JSON_ADD(out, "indexedVariables: $, presentationHint: {kind: $}", (int64_t)sequence.count,
                 sequence.value_at != NULL ? "stack" : "memory");
    }
}

static void put_variable(Adapter *adapter, Text name, const Reading *reading, bool is_pointed_at) {
    JSON_ADD(&adapter->body, is_pointed_at ? "{presentationHint: {kind: 'pointer'}" : "{");
    JSON_ADD(&adapter->body, "name: $", name);
    put_value(adapter, "value", reading);
    if (reading->name.length > 0) {
        JSON_ADD(&adapter->body, "evaluateName: $", reading->name);
    }
    JSON_ADD(&adapter->body, "}");
}

static void put_scope(Buffer *out, const char *name, int64_t reference) {
    JSON_ADD(out, "{name: $, variablesReference: $, expensive: false}", name, reference);
}

void variables_list_scopes(Adapter *adapter) {
    uint32_t id = 0;
    if (!argument_count(adapter, adapter->arguments, "frameId", &id) ||
        !select_frame(adapter, id)) {
        return;
    }
    const Frame frame = prompt_frame(&adapter->debuggee.prompt);
    Text alias = {NULL, 0};
    for (uint32_t i = 0;
         alias.length == 0 && debugger_alias(debugger_of(adapter), &frame, i, &alias); i++) {
    }
    JSON_ADD(&adapter->body, "scopes: [");
    put_scope(&adapter->body, "Variables", REFERENCE_VARIABLES);
    if (alias.length > 0) {
        put_scope(&adapter->body, "Aliases", REFERENCE_ALIASES + (int64_t)id);
    }
    JSON_ADD(&adapter->body, "]");
}

/* Counts a named variable, and puts it if it lies in the page. */
static void offer(Adapter *adapter, Page page, uint32_t *count, const Reading *reading) {
    if (*count >= page.start && *count < page.end) {
        put_variable(adapter, reading->name, reading, false);
    }
    ++*count;
}

static void put_variables(Adapter *adapter, Page page) {
    Debugger *debugger = debugger_of(adapter);
    const Sequence sequence = debugger_sequence(debugger);
    uint32_t count = 0;
    for (uint32_t i = 0; i < debugger_variable_count(debugger); i++) {
        Reading reading;
        if (debugger_read_variable(debugger, i, &reading)) {
            offer(adapter, page, &count, &reading);
        }
    }
    if (sequence.name != NULL && sequence.value_at == NULL) {
        offer(adapter, page, &count, &(Reading){.name = text_of(sequence.name)});
    }
}

static void put_aliases(Adapter *adapter, Page page) {
    Debugger *debugger = debugger_of(adapter);
    const Frame frame = prompt_frame(&adapter->debuggee.prompt);
    uint32_t count = 0;
    Text name;
    for (uint32_t i = 0; count < page.end && debugger_alias(debugger, &frame, i, &name); i++) {
        Reading reading;
        if (name.length > 0 && debugger_evaluate(debugger, &frame, name, &reading)) {
            offer(adapter, page, &count, &reading);
        }
    }
}

static Phrase name_element(Sequence sequence, uint32_t index) {
    if (sequence.slot_at == NULL) {
        return phrase_format("[%" PRIu32 "]", index);
    }
    const Slot slot = sequence.slot_at(sequence.machine, index);
    return slot.function.length == 0
               ? phrase_format("[%" PRIu32 "] (%s)", index, slot.access.chars)
               : phrase_format("[%" PRIu32 "] %s: %s (%s)", index, shown(slot.function).chars,
                               slot.role.chars, slot.access.chars);
}

static void put_elements(Adapter *adapter, Page page) {
    const Sequence sequence = debugger_sequence(debugger_of(adapter));
    for (uint32_t i = page.start; i < page.end && i < sequence.count; i++) {
        Phrase value;
        Reading reading;
        if (sequence.value_at != NULL) {
            value = phrase_format("%" PRId64, sequence.value_at(sequence.items, i));
            reading = (Reading){.value = text_of(value.chars)};
        } else {
            debugger_read_variable(debugger_of(adapter), sequence.first_variable + i, &reading);
        }
        put_variable(adapter, text_of(name_element(sequence, i).chars), &reading,
                     sequence.value_at == NULL && i == sequence.pointer);
    }
}

/* Selects the frame too, if the reference has one. */
static bool read_reference(Adapter *adapter, uint32_t *reference) {
    if (!argument_count(adapter, adapter->arguments, "variablesReference", reference)) {
        return false;
    }
    return *reference == REFERENCE_VARIABLES || *reference == REFERENCE_SEQUENCE ||
           (*reference > REFERENCE_ALIASES &&
            select_frame(adapter, *reference - REFERENCE_ALIASES)) ||
           reply_failure(adapter,
                         phrase_format("Nothing has the reference %" PRIu32 " now.", *reference));
}

void variables_list_page(Adapter *adapter) {
    uint32_t reference = 0;
    Page page;
    if (!read_reference(adapter, &reference) ||
        !argument_page(adapter, "start", "count", UINT32_MAX, &page)) {
        return;
    }
    const bool is_indexed = reference == REFERENCE_SEQUENCE;
    if (json_is_string(json_member(adapter->arguments, "filter"),
                       is_indexed ? "named" : "indexed")) {
        page.end = 0;
    }
    JSON_ADD(&adapter->body, "variables: [");
    (is_indexed                         ? put_elements
     : reference == REFERENCE_VARIABLES ? put_variables
                                        : put_aliases)(adapter, page);
    JSON_ADD(&adapter->body, "]");
}

/* Finds the variable that the request names within a reference, or else within a frame. A list of
 * variables shows each under its own name, so no remap counts there. */
static bool find_named(Adapter *adapter, Frame *frame, Text *name) {
    uint32_t reference = 0;
    if (!argument_text(adapter, adapter->arguments, "name", name) ||
        !(has_argument(adapter->arguments, "variablesReference")
              ? read_reference(adapter, &reference)
              : select_requested_frame(adapter))) {
        return false;
    }
    const bool is_listed = reference == REFERENCE_VARIABLES || reference == REFERENCE_SEQUENCE;
    *frame = is_listed ? (Frame){.span = NO_SPAN} : prompt_frame(&adapter->debuggee.prompt);
    const Sequence sequence = debugger_sequence(debugger_of(adapter));
    int64_t index = 0;
    if (reference == REFERENCE_SEQUENCE && sequence.value_at != NULL) {
        *name = text_of(sequence.name);
    } else if (reference == REFERENCE_SEQUENCE && name->length > 2 &&
               number_read_integer((Text){name->chars + 1, name->length - 2}, 0,
                                   (int64_t)sequence.count - 1, &index) == NUMBER_OK) {
        Reading cell;
        debugger_read_variable(debugger_of(adapter), sequence.first_variable + (uint32_t)index,
                               &cell);
        *name = text_of(text_copy(&adapter->scratch, cell.name));
    }
    return true;
}

void variables_set(Adapter *adapter) {
    Debugger *debugger = debugger_of(adapter);
    Frame frame;
    Text name;
    Text value;
    Reading reading;
    if (!find_named(adapter, &frame, &name) ||
        !argument_text(adapter, adapter->arguments, "value", &value)) {
        return;
    }
    if (debugger_set(debugger, &frame, name, text_trim(value)) &&
        debugger_evaluate(debugger, &frame, name, &reading)) {
        put_value(adapter, "value", &reading);
    } else {
        reply_refusal(adapter);
    }
}

void variables_describe_watch(Adapter *adapter) {
    Buffer *out = &adapter->body;
    Frame frame;
    Text name;
    Reading reading;
    if (!find_named(adapter, &frame, &name)) {
        return;
    }
    const bool is_known = debugger_evaluate(debugger_of(adapter), &frame, name, &reading);
    if (!is_known || reading.variable.length == 0) {
        JSON_ADD(out, "dataId: null, description: $",
                 is_known ? text_of("Only one value can be watched.")
                          : debugger_refusal(debugger_of(adapter)));
        return;
    }
    JSON_ADD(out, "dataId: $, description: $, accessTypes: ['write']", reading.variable,
             reading.variable);
}

static void put_answer(Adapter *adapter, Text answer) {
    JSON_ADD(&adapter->body, "result: $, variablesReference: 0", answer);
}

static void give_input(Adapter *adapter, Text line) {
    Buffer input = {.arena = &adapter->scratch};
    if (!text_is(text_trim(line), "^D")) {
        buffer_add(&input, line);
        buffer_add_char(&input, '\n');
    }
    debugger_give_input(debugger_of(adapter), buffer_text(&input));
    control_announce_move(adapter, adapter->debuggee.is_from_console);
    put_answer(adapter, text_of(""));
}

static void obey_command(Adapter *adapter, Text line) {
    Prompt *prompt = &adapter->debuggee.prompt;
    Buffer *answer = ARENA_NEW(&adapter->scratch, Buffer, 1);
    answer->arena = &adapter->scratch;
    adapter->console.answer = answer;
    commands_obey(prompt, line);
    adapter->console.answer = NULL;
    put_answer(adapter, (Text){answer->bytes.items,
                               buffer_length(answer) > 0 ? buffer_length(answer) - 1 : 0});
    if (prompt->is_leaving) {
        control_terminate(adapter);
    } else if (prompt->is_moving) {
        control_announce_move(adapter, true);
    } else if (adapter->editor.takes_invalidation && adapter->debuggee.state == RUN_STOPPED) {
        event_queue(adapter, "invalidated", EMPTY_BODY);
    }
}

/* In the console a line is the input that the program waits for; else a name; else a command. */
void variables_evaluate(Adapter *adapter) {
    const bool is_typed = json_is_string(json_member(adapter->arguments, "context"), "repl");
    Text line;
    if (!argument_text(adapter, adapter->arguments, "expression", &line)) {
        return;
    }
    if (is_typed && adapter->debuggee.state == RUN_NEEDS_INPUT) {
        give_input(adapter, line);
        return;
    }
    if (!select_requested_frame(adapter)) {
        return;
    }
    const Frame frame = prompt_frame(&adapter->debuggee.prompt);
    Reading reading;
    line = text_trim(line);
    if (debugger_evaluate(debugger_of(adapter), &frame, line, &reading)) {
        put_value(adapter, "result", &reading);
    } else if (is_typed && line.length > 0) {
        obey_command(adapter, line);
    } else {
        reply_refusal(adapter);
    }
}
