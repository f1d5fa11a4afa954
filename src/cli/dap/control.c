#include "cli/dap/control.h"

#include "cli/dap/breakpoints.h"
#include "cli/dap/console.h"
#include "cli/dap/launch.h"
#include "cli/dap/messages.h"
#include "cli/dap/places.h"
#include "cli/debug/views.h"

/* The steps between two looks for a request. More would delay a pause, and fewer slow
 * woven code down. */
enum { BUDGET = 1 << 16 };

static void note_move(Adapter *adapter, bool is_from_console) {
    Debuggee *debuggee = &adapter->debuggee;
    adapter->has_terminated = false;
    debuggee->state = RUN_MOVING;
    debuggee->is_from_console = is_from_console;
    debuggee->is_held = debuggee->is_pausing = false;
}

void control_announce_move(Adapter *adapter, bool is_from_console) {
    event_queue_continued(adapter);
    note_move(adapter, is_from_console);
}

/* `reason` is the members that tell why. */
static void report_stop(Adapter *adapter, Json reason) {
    event_queue(adapter, "stopped",
                JSON_MAKE(&adapter->scratch, "{$, threadId: $, allThreadsStopped: true}", reason,
                          current_thread_id(adapter)));
}

static void report_exit(Adapter *adapter) {
    const uint32_t status = debugger_location(debugger_of(adapter)).ending;
    event_queue(adapter, "exited", JSON_MAKE(&adapter->scratch, "{exitCode: $}", status));
    event_queue_terminated(adapter);
}

/* A step into goes to whichever instance acts next, unless the editor has chosen one that waits.
 * Without a thread, a move is the prompt's. */
static bool aim_at_thread(Adapter *adapter, Move *move) {
    if (program_of(adapter)->dialect->concurrency == NULL ||
        !has_argument(adapter->arguments, "threadId")) {
        return true;
    }
    const FrameList list = list_frames(adapter, MAX_FRAMES_SHOWN);
    uint32_t index = 0;
    if (!find_thread(adapter, &list, &index)) {
        return false;
    }
    move->kind = move->kind == MOVE_STEP && index > 0 ? MOVE_NEXT : move->kind;
    move->instance = &list.frames[index];
    return true;
}

void control_move(Adapter *adapter, MoveKind kind) {
    Debugger *debugger = debugger_of(adapter);
    const bool is_step = kind == MOVE_STEP || kind == MOVE_NEXT || kind == MOVE_FINISH;
    Move move = {kind, 1, NULL};
    if (kind == MOVE_CONTINUE) {
        JSON_ADD(&adapter->body, "allThreadsContinued: true");
    }
    if ((is_step || kind == MOVE_CONTINUE) && debugger_location(debugger).has_ended) {
        report_exit(adapter);
    } else if ((!is_step || aim_at_thread(adapter, &move)) &&
               (debugger_begin(debugger, move) || reply_refusal(adapter))) {
        note_move(adapter, false);
    } else if (!adapter->console.is_transcript) {
        /* nvim-dap takes the program to be running, whatever the response is. */
        report_stop(adapter, JSON_MAKE(&adapter->scratch, "reason: 'step'"));
    }
}

void control_seek(Adapter *adapter) {
    int64_t step = 0;
    if (!json_integer(json_member(adapter->arguments, "step"), &step) || step < 0) {
        reply_failure(adapter, phrase_format("\"step\" must be a whole number from 0 on."));
        return;
    }
    debugger_begin(debugger_of(adapter), (Move){MOVE_SEEK, (uint64_t)step, NULL});
    note_move(adapter, false);
}

void control_tell_position(Adapter *adapter) {
    const Location here = debugger_location(debugger_of(adapter));
    JSON_ADD(&adapter->body, "step: $, furthest: $", (int64_t)here.steps, (int64_t)here.furthest);
}

void control_pause(Adapter *adapter) {
    adapter->debuggee.is_pausing = adapter->debuggee.state == RUN_MOVING;
}

/* dape answers the event with this request. */
void control_terminate(Adapter *adapter) {
    launch_close(adapter);
    if (!adapter->has_terminated) {
        event_queue_terminated(adapter);
    }
}

void control_describe_failure(Adapter *adapter) {
    if (debugger_location(debugger_of(adapter)).ending == POLYASM_OK) {
        reply_failure(adapter, phrase_format("The program has not failed."));
        return;
    }
    JSON_ADD(&adapter->body, "exceptionId: 'run-time error', description: $, breakMode: 'always'",
             adapter->debuggee.error.chars);
}

/* A move that stops by itself meanwhile is reported after the response, as if nothing had held it.
 */
void control_hold(Adapter *adapter, bool changes_machine) {
    Debuggee *debuggee = &adapter->debuggee;
    if (debuggee->state != RUN_MOVING && !(debuggee->state == RUN_NEEDS_INPUT && changes_machine)) {
        return;
    }
    debugger_interrupt(debugger_of(adapter));
    MoveProgress progress = {.state = PROGRESS_RUNNING};
    while (progress.state == PROGRESS_RUNNING) {
        progress = debugger_advance(debugger_of(adapter), BUDGET);
    }
    debuggee->state = progress.state == PROGRESS_STOPPED ? RUN_MOVING : debuggee->state;
    debuggee->is_held = progress.state == PROGRESS_STOPPED && !debuggee->is_pausing &&
                        (progress.reason == STOP_INTERRUPTED || progress.reason == STOP_UNDONE);
    if (progress.state != PROGRESS_STOPPED && changes_machine) {
        reply_failure(adapter, phrase_format("The program needs input before it can begin."));
    }
}

void control_release(Adapter *adapter) {
    if (adapter->debuggee.is_held && debugger_of(adapter) != NULL) {
        debugger_begin(debugger_of(adapter), (Move){.kind = MOVE_RESUME});
    }
    adapter->debuggee.is_held = false;
}

static void report_wait(Adapter *adapter) {
    adapter->debuggee.state = RUN_NEEDS_INPUT;
    SAY(&adapter->debuggee.prompt,
        "The program is waiting for input. Type it here, or ^D for its end.\n");
    report_stop(adapter,
                JSON_MAKE(&adapter->scratch, "reason: 'input', description: 'Waiting for input'"));
}

static void put_reason(const Adapter *adapter, Buffer *body, const MoveProgress *progress) {
    static const char *const reasons[] = {
        [STOP_ARRIVED] = "step",   [STOP_INTERRUPTED] = "pause", [STOP_UNDONE] = "pause",
        [STOP_AT_START] = "entry", [STOP_ENDED] = "end",         [STOP_FAILED] = "exception"};
    if (progress->reason == STOP_TRAP) {
        breakpoints_put_hits(adapter, body, progress);
        return;
    }
    const bool is_entry = progress->reason == STOP_ARRIVED && adapter->debuggee.is_entering;
    JSON_ADD(body, "reason: $", is_entry ? "entry" : reasons[progress->reason]);
    if (progress->reason == STOP_FAILED) {
        JSON_ADD(body, "description: 'Run-time error', text: $", adapter->debuggee.error.chars);
    } else if (progress->reason == STOP_ENDED) {
        JSON_ADD(body, "description: 'The program has ended'");
    }
}

/* The editor shows the line, but not how a watched value has changed. */
static void show_in_console(Debuggee *debuggee, const MoveProgress *progress) {
    bool has_news = progress->has_forgotten_input ||
                    (debuggee->is_from_console && !debuggee->prompt.hides_stop);
    for (uint32_t i = 0; i < progress->hits.count; i++) {
        has_news = has_news || progress->hits.items[i].trap.kind == TRAP_WATCH;
    }
    if (has_news) {
        views_stop(&debuggee->prompt, progress);
    } else {
        views_displays(&debuggee->prompt);
    }
}

static void end_move(Adapter *adapter, const MoveProgress *progress) {
    Debuggee *debuggee = &adapter->debuggee;
    const bool is_started =
        debuggee->is_entering && progress->reason == STOP_ARRIVED && !debuggee->stops_on_entry;
    if (is_started || (progress->reason == STOP_TRAP && debuggee->ignores_breakpoints)) {
        debuggee->is_entering = false;
        debugger_begin(debugger_of(adapter),
                       (Move){.kind = is_started ? MOVE_START : MOVE_CONTINUE});
        return;
    }
    debuggee->state = RUN_STOPPED;
    show_in_console(debuggee, progress);
    if ((progress->reason == STOP_ENDED && !debuggee->stops_at_end) ||
        (progress->reason == STOP_FAILED && debuggee->ignores_breakpoints)) {
        report_exit(adapter);
    } else {
        Buffer reason = {.arena = &adapter->scratch};
        put_reason(adapter, &reason, progress);
        report_stop(adapter, (Json){buffer_text(&reason)});
    }
    debuggee->is_entering = false;
}

int32_t control_work(Adapter *adapter) {
    Debuggee *debuggee = &adapter->debuggee;
    if (debuggee->state == RUN_LAUNCHED && adapter->editor.is_configured) {
        debuggee->state = RUN_MOVING;
    }
    if (debuggee->state != RUN_MOVING) {
        return IDLE_MILLISECONDS;
    }
    const int32_t rest = console_pace(adapter);
    if (debuggee->is_pausing) {
        debugger_interrupt(debugger_of(adapter));
    } else if (rest > 0) {
        return rest;
    }
    const MoveProgress progress = debugger_advance(debugger_of(adapter), BUDGET);
    if (progress.state == PROGRESS_NEEDS_INPUT) {
        report_wait(adapter);
    } else if (progress.state == PROGRESS_STOPPED) {
        end_move(adapter, &progress);
    }
    return 0;
}
