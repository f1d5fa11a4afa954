#include "cli/debug/replay.h"

#include "cli/base/files.h"

enum { READ_SIZE = 4096, MAX_TYPED_LINE = 1 << 20 };

static bool is_repeating(const Debugger *debugger) {
    return debugger->runtime->steps < debugger->recording.frontier;
}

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
    if (recording->input_used == buffer_length(&recording->input) && !recording->input_ended) {
        SAY(debugger, "(input) ");
        const Text line = replay_read_line(debugger);
        if (line.length == 0 && *debugger->interrupted != 0) {
            *debugger->interrupted = 0;
            SAY(debugger, "\nInterrupted.\n");
            debugger_rerun(debugger, debugger_position(debugger));
        }
        buffer_add(&recording->input, line);
        recording->input_ended = line.length == 0;
    }
    Text rest = text_after(buffer_text(&recording->input), recording->input_used);
    const size_t count = text_read(&rest, bytes, capacity);
    recording->input_used += count;
    return count;
}

static bool write_output(void *context, const char *bytes, size_t size) {
    return is_repeating(context) || session_write(context, bytes, size);
}

static void prompt(void *context, const char *line) {
    if (!is_repeating(context)) {
        session_prompt(context, line);
    }
}

/* A warning is not given again, and nor are its notes. */
static void report(void *context, const PolyasmDiagnostic *diagnostic) {
    Debugger *debugger = context;
    if (diagnostic->severity != POLYASM_NOTE) {
        debugger->hides_notes = is_repeating(debugger) && diagnostic->severity == POLYASM_WARNING;
    }
    if (!debugger->hides_notes) {
        session_report(context, diagnostic);
    }
}

static bool execute(void *context, const char *command) {
    Debugger *debugger = context;
    Recording *recording = &debugger->recording;
    if (recording->outcomes_used == recording->outcomes.count) {
        const bool outcome = session_execute(context, command);
        ARRAY_PUSH(&debugger->cli->arena, recording->outcomes, outcome);
    }
    return recording->outcomes.items[recording->outcomes_used++];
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

void replay_record_press(Debugger *debugger, Text label) {
    Arena *arena = &debugger->cli->arena;
    Recording *recording = &debugger->recording;
    const RecordedPress press = {text_of(text_copy(arena, label)), debugger->runtime->steps,
                                 debugger->has_ended};
    recording->presses.count = recording->presses_used;
    ARRAY_PUSH(arena, recording->presses, press);
    recording->presses_used++;
    if (!press.when_idle) {
        recording->frontier = press.step;
    }
}

bool replay_press(Debugger *debugger, bool when_idle) {
    Recording *recording = &debugger->recording;
    if (recording->presses_used == recording->presses.count) {
        return false;
    }
    const RecordedPress *press = &recording->presses.items[recording->presses_used];
    if (press->step != debugger->runtime->steps || press->when_idle != when_idle) {
        return false;
    }
    recording->presses_used++;
    return debugger->inspector->press(debugger->runtime->machine, press->label, &debugger->line);
}
