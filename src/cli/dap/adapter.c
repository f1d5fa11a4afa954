#include "cli/dap/adapter.h"

#include <inttypes.h>

#include "cli/dap/breakpoints.h"
#include "cli/dap/console.h"
#include "cli/dap/control.h"
#include "cli/dap/launch.h"
#include "cli/dap/messages.h"
#include "cli/dap/places.h"
#include "cli/dap/state.h"
#include "cli/dap/variables.h"
#include "core/text/unicode.h"

/* -------------------------------------------------------------------------------------------------
 * Threads and their frames. A TASM instance is a thread; any other program has one. */

static void stack_list_threads(Adapter *adapter) {
    Buffer *out = &adapter->body;
    const FrameList list = debugger_of(adapter) != NULL
                               ? list_frames(adapter, MAX_FRAMES_SHOWN)
                               : (FrameList){&(Frame){.instance = 0}, 1, 1, 1};
    JSON_ADD(out, "threads: [");
    for (uint32_t i = list.own - 1; i < list.count; i++) {
        const Frame *frame = &list.frames[i];
        const Phrase name =
            phrase_format("%s #%" PRIu64, shown(frame->routine).chars, frame->instance);
        JSON_ADD(out, "{id: $, name: $}", thread_id(&list, i),
                 frame->routine.length > 0 ? name.chars : "main");
    }
    JSON_ADD(out, "]");
}

static void put_frame(Adapter *adapter, const FrameList *list, uint32_t index) {
    Buffer *out = &adapter->body;
    const Frame *frame = &list->frames[index];
    JSON_ADD(out, "{id: $, name: $", index + 1, frame_name(adapter, list, index));
    if (frame->span.start != NO_SPAN.start) {
        put_extent(adapter, out, frame->span);
    } else {
        JSON_ADD(out, "line: 0, column: 0");
    }
    JSON_ADD(out, "}");
}

static void stack_list_frames(Adapter *adapter) {
    const FrameList list = list_frames(adapter, MAX_FRAMES_SHOWN);
    uint32_t first = 0;
    Page page;
    if (!find_thread(adapter, &list, &first)) {
        return;
    }
    const uint32_t total = first == 0 ? list.own : 1;
    if (!argument_page(adapter, "startFrame", "levels", total, &page)) {
        return;
    }
    JSON_ADD(&adapter->body, "stackFrames: [");
    for (uint32_t i = page.start; i < page.end; i++) {
        put_frame(adapter, &list, first + i);
    }
    JSON_ADD(&adapter->body, "], totalFrames: $", total);
}

/* -------------------------------------------------------------------------------------------------
 * The table of requests. */

static uint32_t first_number(const Adapter *adapter, const char *name) {
    const Json starts_at_1 = json_member(adapter->arguments, name);
    return json_kind(starts_at_1) == JSON_TRUTH && !json_is_true(starts_at_1) ? 0 : 1;
}

static void initialize(Adapter *adapter) {

    adapter->editor.is_initialized = true;
    adapter->editor.first_line = first_number(adapter, "linesStartAt1");
    adapter->editor.first_column = first_number(adapter, "columnsStartAt1");
    adapter->editor.uses_uris =
        json_is_string(json_member(adapter->arguments, "pathFormat"), "uri");
    adapter->editor.takes_invalidation =
        json_is_true(json_member(adapter->arguments, "supportsInvalidatedEvent"));
    JSON_ADD(&adapter->body,
             "supportsConfigurationDoneRequest: true, supportsConditionalBreakpoints: true, "
             "supportsFunctionBreakpoints: true, supportsDataBreakpoints: true, supportsStepBack: "
             "true, supportsRestartRequest: true, supportsSetVariable: true, "
             "supportsEvaluateForHovers: true, supportsExceptionInfoRequest: true, "
             "supportsDelayedStackTraceLoading: true, supportsTerminateRequest: true");
    event_queue(adapter, "initialized", EMPTY_BODY);
}

static void end_configuration(Adapter *adapter) {
    adapter->editor.is_configured = true;
}

/* A run-time error is always a stop, so there is nothing to choose. */
static void set_exception_filters(Adapter *adapter) {
    argument_is(adapter, adapter->arguments, "filters", JSON_ARRAY);
}

static void disconnect(Adapter *adapter) {
    adapter->is_leaving = true;
}

/* What a request needs. */
typedef enum {
    NEEDS_NOTHING,
    NEEDS_PROGRAM = 1,
    NEEDS_STANDSTILL = 2, /* A move is held for it, and goes on afterwards. */
    NEEDS_NO_MOVE = 4,    /* So is one that waits for input. */
    NEEDS_STOP = 8,       /* It is refused while the program runs. */
    LOOKS = NEEDS_PROGRAM | NEEDS_STANDSTILL,
    CHANGES = LOOKS | NEEDS_NO_MOVE,
    MOVES = CHANGES | NEEDS_STOP
} Needs;

typedef struct {
    const char *name;
    void (*handle)(Adapter *adapter); /* NULL for a move. */
    uint32_t needs;
    MoveKind move;
} Request;

static const Request requests[] = {
    {"initialize", initialize, .needs = NEEDS_NOTHING},
    {"launch", launch_program, .needs = NEEDS_NOTHING},
    {"configurationDone", end_configuration, .needs = NEEDS_NOTHING},
    {"restart", launch_again, .needs = NEEDS_NOTHING},
    {"terminate", control_terminate, .needs = NEEDS_NOTHING},
    {"disconnect", disconnect, .needs = NEEDS_NOTHING},
    {"setBreakpoints", breakpoints_at_lines, .needs = NEEDS_STANDSTILL},
    {"setFunctionBreakpoints", breakpoints_at_labels, .needs = NEEDS_STANDSTILL},
    {"setDataBreakpoints", breakpoints_on_changes, .needs = NEEDS_STANDSTILL | NEEDS_NO_MOVE},
    {"setExceptionBreakpoints", set_exception_filters, .needs = NEEDS_NOTHING},
    {"continue", NULL, MOVES, MOVE_CONTINUE},
    {"next", NULL, MOVES, MOVE_NEXT},
    {"stepIn", NULL, MOVES, MOVE_STEP},
    {"stepOut", NULL, MOVES, MOVE_FINISH},
    {"stepBack", NULL, MOVES, MOVE_BACK},
    {"reverseContinue", NULL, MOVES, MOVE_REVERSE_CONTINUE},
    {"polyasm/seek", control_seek, .needs = MOVES},
    {"polyasm/position", control_tell_position, .needs = LOOKS},
    {"pause", control_pause, .needs = NEEDS_PROGRAM},
    {"exceptionInfo", control_describe_failure, .needs = LOOKS},
    {"threads", stack_list_threads, .needs = NEEDS_STANDSTILL},
    {"stackTrace", stack_list_frames, .needs = LOOKS},
    {"scopes", variables_list_scopes, .needs = LOOKS},
    {"variables", variables_list_page, .needs = LOOKS},
    {"setVariable", variables_set, .needs = CHANGES},
    {"dataBreakpointInfo", variables_describe_watch, .needs = LOOKS},
    {"evaluate", variables_evaluate, .needs = LOOKS},
};

static const Request *find_request(Json command) {
    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        if (json_is_string(command, requests[i].name)) {
            return &requests[i];
        }
    }
    return NULL;
}

/* Why the request cannot be taken now, or NULL. */
static const char *obstacle(const Adapter *adapter, const Request *request) {
    const RunState state = adapter->debuggee.state;
    if (adapter->editor.is_initialized == (request->handle == initialize)) {
        return "'initialize' comes first, and only once.";
    }
    if ((request->needs & NEEDS_PROGRAM) != 0 && state == RUN_NONE) {
        return "No program has been launched.";
    }
    if ((request->needs & NEEDS_STOP) != 0 && (state == RUN_LAUNCHED || state == RUN_MOVING)) {
        return state == RUN_MOVING ? "The program is running; pause it first."
                                   : "'configurationDone' comes first.";
    }
    return NULL;
}

/* A request, or else a slice of work. */
typedef struct {
    Adapter *adapter;
    const Request *request;
    int32_t pause;
} Job;

static void perform(void *context) {
    Job *job = context;
    Adapter *adapter = job->adapter;
    const Request *request = job->request;
    if (request == NULL) {
        job->pause = control_work(adapter);
        return;
    }
    if ((request->needs & NEEDS_STANDSTILL) != 0) {
        control_hold(adapter, (request->needs & NEEDS_NO_MOVE) != 0);
    }
    if (adapter->complaint.chars[0] == '\0' && request->handle != NULL) {
        request->handle(adapter);
    } else if (adapter->complaint.chars[0] == '\0') {
        control_move(adapter, request->move);
    }
    control_release(adapter);
}

/* If the debuggee runs out of memory, that ends its run, and not the adapter. */
static void attempt(Job *job) {
    Adapter *adapter = job->adapter;
    if (escape_catch(&adapter->debuggee.cli.escape, perform, job) != POLYASM_OK) {
        adapter->console.answer = NULL;
        console_write(adapter, STREAM_ERROR, text_of("polyasm: error: out of memory\n"));
        reply_failure(adapter, phrase_format("Out of memory."));
        control_terminate(adapter);
    }
    adapter->debuggee.prompt.frame = 0;
}

static void take_request(Adapter *adapter, Json message) {
    const Json command = json_member(message, "command");
    const Request *request = find_request(command);
    uint32_t number = 0;
    adapter->arguments = json_member(message, "arguments");
    if (!json_is_string(json_member(message, "type"), "request")) {
        reply_failure(adapter, phrase_format("A message is an object with \"type\": \"request\"."));
    } else if (!argument_count(adapter, message, "seq", &number) ||
               !argument_is(adapter, message, "command", JSON_STRING) ||
               (has_argument(message, "arguments") &&
                !argument_is(adapter, message, "arguments", JSON_OBJECT))) {
        return;
    } else if (request == NULL) {
        reply_failure(adapter, phrase_format("There is no request '%s'.",
                                             shown(json_text(&adapter->scratch, command)).chars));
    } else if (obstacle(adapter, request) != NULL) {
        reply_failure(adapter, phrase_format("%s", obstacle(adapter, request)));
    } else {
        attempt(&(Job){.adapter = adapter, .request = request});
    }
}

static void respond(Adapter *adapter, Json message) {
    const bool has_failed = adapter->complaint.chars[0] != '\0';
    int64_t number = 0;
    json_integer(json_member(message, "seq"), &number);
    Buffer response = {.arena = &adapter->scratch};
    JSON_ADD(&response, "request_seq: $, command: $, success: $", number,
             json_text(&adapter->scratch, json_member(message, "command")), (bool)!has_failed);
    JSON_ADD(&adapter->body, "}");
    if (has_failed) {
        JSON_ADD(&response, "message: $, body: {}", adapter->complaint.chars);
    } else {
        JSON_ADD(&response, "body: $", (Json){buffer_text(&adapter->body)});
    }
    message_send(adapter, "response", (Json){buffer_text(&response)});
}

static void forget_last_message(Adapter *adapter) {
    arena_free(&adapter->scratch);
    memset(&adapter->replies, 0, sizeof adapter->replies);
    memset(&adapter->events, 0, sizeof adapter->events);
    adapter->complaint.chars[0] = '\0';
}

/* What the program has printed comes before the news of its stop. */
static void flush_unless_running(Adapter *adapter) {
    if (adapter->debuggee.state != RUN_MOVING) {
        console_flush(adapter);
    }
}

void adapter_take(Adapter *adapter, Framing framing, Text body) {
    forget_last_message(adapter);
    const Json message = framing_json(framing, body, &adapter->complaint);
    if (json_is_string(json_member(message, "type"), "response")) {
        return;
    }
    adapter->body = (Buffer){.arena = &adapter->scratch};
    JSON_ADD(&adapter->body, "{");
    if (json_kind(message) != JSON_MISSING) {
        take_request(adapter, message);
    }
    flush_unless_running(adapter);
    respond(adapter, message);
    events_send(adapter);
}

int32_t adapter_work(Adapter *adapter) {
    forget_last_message(adapter);
    Job job = {.adapter = adapter};
    attempt(&job);
    flush_unless_running(adapter);
    events_send(adapter);
    return job.pause;
}

void adapter_open(Adapter *adapter, Cli *cli, size_t batch_size) {
    *adapter = (Adapter){.cli = cli,
                         .launch = {.arena = &cli->arena},

                         .console = {.text = {.arena = &cli->arena}, .batch_size = batch_size},
                         .scratch = arena_create(NULL, &cli->escape)};
    cli_open(&adapter->debuggee.cli, cli->world);
}

void adapter_close(Adapter *adapter) {
    launch_close(adapter);
    arena_free(&adapter->scratch);
}
