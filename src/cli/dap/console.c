#include "cli/dap/console.h"

#include "cli/base/output.h"
#include "cli/dap/messages.h"
#include "cli/dap/places.h"
#include "cli/rpc/positions.h"
#include "core/text/unicode.h"

/* A batch goes out this often. Once it has its size the program rests, and the longer the more it
 * has gone beyond. */
enum { BATCH_MILLISECONDS = 50 };

static int64_t now(const Adapter *adapter) {
    return adapter->cli->world->milliseconds();
}

/* A diagnostic counts characters. Its excerpt tells how many of those take two units, unless that
 * has been cut. */
static uint32_t column_in_units(const PolyasmDiagnostic *diagnostic) {
    const Text excerpt = text_of(diagnostic->excerpt);
    Text rest = excerpt;
    uint32_t column = 1;
    for (; column < diagnostic->column && rest.length > 0; column++) {
        utf8_next(&rest);
    }
    Walker walker = {.text = excerpt};
    return walk_to_offset(&walker, excerpt.length - rest.length).column + diagnostic->column -
           column;
}

/* What a piece of output counts for in `debugger_printed`. */
typedef struct {
    uint64_t start;
    uint64_t size; /* 0 if it is not the run's. */
} Extent;

static Extent next_extent(const Adapter *adapter, uint64_t size) {
    return debugger_of(adapter) != NULL ? (Extent){debugger_printed(debugger_of(adapter)), size}
                                        : (Extent){0, 0};
}

/* `place` is the diagnostic that the text shows, or NULL. */
static void send_output(Adapter *adapter, const char *category, Text text, Extent extent,
                        const PolyasmDiagnostic *place) {
    Buffer body = {.arena = &adapter->scratch};
    JSON_ADD(&body, "{category: $, output: $", category, text);
    if (place != NULL && place->line > 0) {
        put_place(adapter, &body, place->file, place->line, column_in_units(place));
    }
    if (adapter->console.is_transcript && extent.size > 0) {
        JSON_ADD(&body, "printed: [$, $]", (int64_t)extent.start,
                 (int64_t)(extent.start + extent.size));
    }
    JSON_ADD(&body, "}");
    event_send(adapter, "output", (Json){buffer_text(&body)});
}

void console_flush(Adapter *adapter) {
    Console *console = &adapter->console;
    const Text text = buffer_text(&console->text);
    if (text.length > 0) {
        const bool is_output = console->stream == STREAM_OUTPUT;
        send_output(adapter, is_output ? "stdout" : "console", text,
                    (Extent){console->start, is_output ? text.length : 0}, NULL);
        const size_t size = text.length > console->batch_size ? text.length : console->batch_size;
        console->next_time =
            now(adapter) + (int64_t)(size * BATCH_MILLISECONDS / console->batch_size);
        buffer_clear(&console->text);
    }
}

const char *console_write(void *context, Stream stream, Text text) {
    Adapter *adapter = context;
    Console *console = &adapter->console;
    if (stream == STREAM_ERROR && console->answer != NULL) {
        buffer_add(console->answer, text);
        return NULL;
    }
    if (stream != console->stream) {
        console_flush(adapter);
        console->stream = stream;
    }
    if (buffer_length(&console->text) == 0) {
        console->start = next_extent(adapter, 0).start;
    }
    buffer_add(&console->text, text);
    return NULL;
}

void console_prompt(void *context, const char *line) {
    Adapter *adapter = context;
    Buffer text = {.arena = &adapter->scratch};
    buffer_format(&text, "%s\n", line);
    console_flush(adapter);
    send_output(adapter, "stderr", buffer_text(&text), next_extent(adapter, 1), NULL);
}

void console_echo(void *context, Text line) {
    Adapter *adapter = context;
    console_flush(adapter);
    send_output(adapter, "stdin", line, next_extent(adapter, 1), NULL);
}

void console_report(void *context, const PolyasmDiagnostic *diagnostic) {
    Adapter *adapter = context;
    Debuggee *debuggee = &adapter->debuggee;
    if (diagnostic->severity == POLYASM_ERROR &&
        (debuggee->error.chars[0] == '\0' || debugger_of(adapter) != NULL)) {
        debuggee->error = phrase_format("%s", diagnostic->message);
    }
    console_flush(adapter);
    send_output(adapter, "stderr", cli_format_report(&debuggee->cli, diagnostic),
                next_extent(adapter, 1), diagnostic);
}

/* The clock can be set back, so no rest is longer than the largest batch has earned. */
int32_t console_pace(Adapter *adapter) {
    Console *console = &adapter->console;
    if (buffer_length(&console->text) == 0) {
        return 0;
    }
    const int64_t rest = console->next_time - now(adapter);
    if (rest <= 0 || rest >= IDLE_MILLISECONDS) {
        console_flush(adapter);
        return 0;
    }
    return buffer_length(&console->text) >= console->batch_size ? (int32_t)rest : 0;
}
