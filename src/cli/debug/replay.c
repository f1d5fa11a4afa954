#include "cli/debug/replay.h"

#include "cli/base/files.h"

enum { READ_SIZE = 4096, MAX_TYPED_LINE = 1 << 20 };

Text replay_read_line(Debugger *debugger) {
    const World *world = debugger->cli->world;
    Buffer *typed = &debugger->typed;
    if (debugger->typed_used == buffer_length(typed)) {
        buffer_clear(typed);
        debugger->typed_used = 0;
    }
    size_t end = debugger->typed_used;
    for (bool is_whole = false; !is_whole && end - debugger->typed_used < MAX_TYPED_LINE; end++) {
        if (end == buffer_length(typed)) {
            ARRAY_RESERVE(typed->arena, typed->bytes, READ_SIZE);
            typed->bytes.count +=
                (uint32_t)world->read(world->context, typed->bytes.items + end, READ_SIZE);
        }
        if (end == buffer_length(typed)) {
            break;
        }
        is_whole = typed->bytes.items[end] == '\n';
    }
    const Text line = {typed->bytes.items + debugger->typed_used, end - debugger->typed_used};
    debugger->typed_used = end;
    return line;
}

/* The program gets a line at a time, so that it leaves the commands after its input alone. */
static size_t read_input(void *context, char *bytes, size_t capacity) {
    Debugger *debugger = context;
    Recording *recording = &debugger->recording;
    if (recording->used.input == buffer_length(&recording->input) && !recording->input_ended) {
        SAY(debugger, "(input) ");
        const Text line = replay_read_line(debugger);
        if (line.length == 0 && *debugger->interrupted != 0) {
            escape_throw(&debugger->runtime->escape, POLYASM_INTERRUPTED);
        }
        buffer_add(&recording->input, line);
        recording->input_ended = line.length == 0;
    }
    Text rest = text_after(buffer_text(&recording->input), recording->used.input);
    const size_t count = text_read(&rest, bytes, capacity);
    recording->used.input += count;
    return count;
}

static bool write_output(void *context, const char *bytes, size_t size) {
    return ((const Debugger *)context)->recording.is_repeating ||
           session_write(context, bytes, size);
}

static void prompt(void *context, const char *line) {
    if (!((const Debugger *)context)->recording.is_repeating) {
        session_prompt(context, line);
    }
}

/* A warning is not given again, and nor are its notes. */
static void report(void *context, const PolyasmDiagnostic *diagnostic) {
    Recording *recording = &((Debugger *)context)->recording;
    if (diagnostic->severity != POLYASM_NOTE) {
        recording->hides_notes =
            recording->is_repeating &&
            (diagnostic->severity == POLYASM_WARNING || recording->hides_errors);
    }
    if (!recording->hides_notes) {
        session_report(context, diagnostic);
    }
}

static bool execute(void *context, const char *command) {
    Debugger *debugger = context;
    Recording *recording = &debugger->recording;
    if (recording->used.outcomes == recording->outcomes.count) {
        const bool outcome = session_execute(context, command);
        ARRAY_PUSH(&debugger->cli->arena, recording->outcomes, outcome);
    }
    return recording->outcomes.items[recording->used.outcomes++];
}

void replay_install(Debugger *debugger) {
    PolyasmHost *host = &debugger->session.host;
    host->read = read_input;
    host->write = write_output;
    host->prompt = prompt;
    host->report = report;
    host->execute = execute;
    const char *path = debugger->cli->options.values[OPTION_INPUT];
    if (path != NULL) {
        Buffer *input = &debugger->recording.input;
        const char *reason = cli_load(debugger->cli, path, input);
        if (reason != NULL || buffer_length(input) > POLYASM_MAX_SOURCE_SIZE) {
            cli_fail(debugger->cli, POLYASM_BAD_USAGE, path, "cannot read the file: %s",
                     reason != NULL ? reason : "it is above the limit of 64 MiB");
        }
        debugger->recording.input_ended = true;
    }
}

void replay_forget_future(Debugger *debugger) {
    Recording *recording = &debugger->recording;
    recording->events.count = recording->used.events;
    recording->outcomes.count = recording->used.outcomes;
    recording->frontier = debugger->runtime->steps + 1;
}

void replay_record(Debugger *debugger, Event event) {
    replay_forget_future(debugger);
    event.steps = debugger->runtime->steps;
    event.text = debugger_keep(debugger, event.text);
    ARRAY_PUSH(&debugger->cli->arena, debugger->recording.events, event);
    debugger->recording.used.events++;
}

uint64_t replay_next_event(const Debugger *debugger) {
    const Recording *recording = &debugger->recording;
    return recording->used.events < recording->events.count
               ? recording->events.items[recording->used.events].steps
               : UINT64_MAX;
}

void replay_events(Debugger *debugger, bool is_idle) {
    Recording *recording = &debugger->recording;
    Runtime *runtime = debugger->runtime;
    while (replay_next_event(debugger) == runtime->steps &&
           (recording->events.items[recording->used.events].kind == EVENT_IDLE_PRESS) == is_idle) {
        const Event *event = &recording->events.items[recording->used.events++];
        if (event->kind == EVENT_SET) {
            debugger->inspector->set(runtime->machine, event->variable, event->text);
        } else {
            debugger->inspector->press(runtime->machine, event->text, &debugger->line);
        }
    }
}

bool replay_forget_input(Debugger *debugger, size_t *unchanged) {
    Recording *recording = &debugger->recording;
    const char *bytes = recording->input.bytes.items;
    const Input *input = &debugger->runtime->input;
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
