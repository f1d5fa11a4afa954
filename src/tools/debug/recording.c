#include "tools/debug/recording.h"

#include "core/player.h"
#include "core/run/input.h"

/* What was typed is read a line at a time, as it was the first time. */
static size_t read_input(void *context, char *bytes, size_t capacity) {
    Debugger *debugger = context;
    Recording *recording = &debugger->recording;
    Text rest = text_after(buffer_text(&recording->input), recording->used.input);
    if (rest.length == 0 && !recording->input_ended) {
        recording->has_broken_step = true;
        recording->exhausted_input = recording->used.input;
        recording->printed_before_read = recording->used.printed;
        escape_throw(debugger->runtime.escape, POLYASM_INTERRUPTED);
    }
    const bool is_typed = !recording->is_input_fixed && rest.length > 0;
    const char *line_end = is_typed ? memchr(rest.chars, '\n', rest.length) : NULL;
    rest = line_end != NULL ? text_between(rest.chars, line_end + 1) : rest;
    const size_t count = text_read(&rest, bytes, capacity);
    recording->used.input += count;
    const bool is_news = count == 0 || recording->used.input > recording->exhausted_input;
    if (recording->has_broken_step && is_news) {
        recording->has_broken_step = recording->is_repeating = false;
    }
    if (is_typed && !recording->is_repeating && recording->echo != NULL) {
        recording->echo(recording->outside->context, (Text){bytes, count});
    }
    recording->used.printed += is_typed ? 1 : 0;
    return count;
}

static bool write_output(void *context, const char *bytes, size_t size) {
    Recording *recording = &((Debugger *)context)->recording;
    const PolyasmHost *outside = recording->outside;
    const bool is_written = recording->is_repeating || outside->write == NULL ||
                            outside->write(outside->context, bytes, size);
    recording->used.printed += size;
    return is_written;
}

static bool flush(void *context) {
    return host_flush(((const Debugger *)context)->recording.outside);
}

static void prompt(void *context, const char *line) {
    Recording *recording = &((Debugger *)context)->recording;
    if (!recording->is_repeating && recording->outside->prompt != NULL) {
        recording->outside->prompt(recording->outside->context, line);
    }
    recording->used.printed++;
}

/* A warning is not given again, and nor are its notes. */
static void report(void *context, const PolyasmDiagnostic *diagnostic) {
    Recording *recording = &((Debugger *)context)->recording;
    if (diagnostic->severity != POLYASM_NOTE) {
        recording->hides_notes =
            recording->is_repeating &&
            (diagnostic->severity == POLYASM_WARNING || recording->hides_errors);
    }
    if (!recording->hides_notes && recording->outside->report != NULL) {
        recording->outside->report(recording->outside->context, diagnostic);
    }
    recording->used.printed++;
}

static bool execute(void *context, const char *command) {
    Debugger *debugger = context;
    Recording *recording = &debugger->recording;
    const PolyasmHost *outside = recording->outside;
    if (recording->used.outcomes == recording->outcomes.count) {
        const bool outcome =
            outside->execute != NULL && outside->execute(outside->context, command);
        ARRAY_PUSH(debugger->arena, recording->outcomes, outcome);
    }
    return recording->outcomes.items[recording->used.outcomes++];
}

void recording_install(Debugger *debugger, const PolyasmHost *outside, const Text *input) {
    debugger->recording = (Recording){.outside = outside,
                                      .host = {.context = debugger,
                                               .write = write_output,
                                               .flush = flush,
                                               .read = read_input,
                                               .prompt = prompt,
                                               .report = report,
                                               .execute = execute},
                                      .input = {.arena = debugger->arena},
                                      .input_ended = input != NULL,
                                      .is_input_fixed = input != NULL};
    buffer_add(&debugger->recording.input, input != NULL ? *input : text_of(""));
}

bool recording_awaits_input(const Debugger *debugger) {
    const Recording *recording = &debugger->recording;
    return recording->has_broken_step && !recording->input_ended &&
           buffer_length(&recording->input) == recording->exhausted_input;
}

void recording_forget_future(Debugger *debugger) {
    Recording *recording = &debugger->recording;
    recording->events.count = recording->used.events;
    recording->outcomes.count = recording->used.outcomes;
    recording->frontier = debugger->runtime.steps + 1;
    recording->furthest = debugger->runtime.steps;
}

void recording_add_event(Debugger *debugger, Event event) {
    recording_forget_future(debugger);
    event.steps = debugger->runtime.steps;
    event.value = keep_text(debugger->arena, event.value);
    ARRAY_PUSH(debugger->arena, debugger->recording.events, event);
    debugger->recording.used.events++;
}

uint64_t recording_next_event(const Debugger *debugger) {
    const Recording *recording = &debugger->recording;
    return recording->used.events < recording->events.count
               ? recording->events.items[recording->used.events].steps
               : UINT64_MAX;
}

void recording_repeat_events(Debugger *debugger, bool is_idle) {
    Recording *recording = &debugger->recording;
    Runtime *runtime = &debugger->runtime;
    while (recording_next_event(debugger) == runtime->steps &&
           (recording->events.items[recording->used.events].kind == EVENT_IDLE_PRESS) == is_idle) {
        const Event *event = &recording->events.items[recording->used.events++];
        if (event->kind == EVENT_SET) {
            debugger->inspector->set(runtime->machine, event->subject, event->value);
        } else {
            debugger->program->dialect->player->press(runtime->machine, event->subject);
        }
    }
}

bool recording_forget_input(Debugger *debugger, size_t *unchanged) {
    Recording *recording = &debugger->recording;
    const char *bytes = recording->input.bytes.items;
    const Input *input = &debugger->runtime.input;
    /* The reader may have looked at the first character of the next word. */
    size_t end = recording->used.input - input->pending.length;
    while (input->has_peeked && end > 0 && (uint8_t)bytes[end - 1] > ' ') {
        end--;
    }
    if (end == buffer_length(&recording->input) && !recording->input_ended) {
        return false;
    }
    recording->input.bytes.count = (uint32_t)end;
    recording->input_ended = false;
    for (*unchanged = end; *unchanged > 0 && bytes[*unchanged - 1] != '\n';) {
        --*unchanged;
    }
    if (*unchanged < end) {
        buffer_add_char(&recording->input, '\n');
    }
    return true;
}
