#include "cli/debug/debug.h"

#include <inttypes.h>

#include "cli/base/files.h"
#include "cli/debug/commands.h"
#include "cli/debug/replay.h"
#include "cli/debug/views.h"

/* Returns true if the watched value has changed. */
static bool look_at_watch(Debugger *debugger, Trap *watch, bool silently) {
    debugger_describe(debugger, watch->subject);
    if (text_equals(buffer_text(&debugger->value), buffer_text(&watch->value))) {
        return false;
    }
    if (!silently) {
        SAY(debugger, "Watch %" PRIu32 ": %s = %s (was %s)\n", watch->number,
            shown(watch->name).chars, shown(buffer_text(&debugger->value)).chars,
            shown(buffer_text(&watch->value)).chars);
    }
    buffer_clear(&watch->value);
    buffer_add(&watch->value, buffer_text(&debugger->value));
    return true;
}

static bool springs_trap(Debugger *debugger, bool silently) {
    bool has_sprung = false;
    for (uint32_t i = 0; i < debugger->traps.count; i++) {
        Trap *trap = &debugger->traps.items[i];
        if (trap->is_watch) {
            has_sprung = look_at_watch(debugger, trap, silently) || has_sprung;
        } else if (trap->subject == debugger->site && !debugger->has_ended && !silently) {
            SAY(debugger, "Breakpoint %" PRIu32 "\n", trap->number);
            has_sprung = true;
        }
    }
    return has_sprung;
}

static bool has_arrived(Debugger *debugger) {
    if (debugger->goal == GOAL_REPLAY) {
        const bool is_there = debugger_position(debugger) >= debugger->goal_value;
        if (is_there) {
            springs_trap(debugger, true);
        }
        return is_there;
    }
    const Moment moment = runtime_moment(debugger->runtime, debugger->site);
    if (springs_trap(debugger, false) || moment.is_breakpoint) {
        return true;
    }
    return (debugger->goal == GOAL_STEP && debugger_position(debugger) >= debugger->goal_value) ||
           (debugger->goal == GOAL_DEPTH && moment.depth <= debugger->goal_value) ||
           (debugger->goal == GOAL_TICK && moment.tick >= debugger->goal_value);
}

static void on_step(void *context, Runtime *runtime, uint32_t site) {
    Debugger *debugger = context;
    Recording *recording = &debugger->recording;
    debugger->site = site;
    recording->frontier =
        runtime->steps > recording->frontier ? runtime->steps : recording->frontier;
    while (replay_press(debugger, false)) {
    }
    const bool is_interrupted = *debugger->interrupted != 0;
    if (is_interrupted) {
        SAY(debugger, "\nInterrupted.\n");
    }
    if (has_arrived(debugger) || is_interrupted) {
        debugger_show_position(debugger);
        debugger_prompt(debugger);
    }
}

static void on_idle(void *context, Runtime *runtime) {
    (void)runtime;
    replay_press(context, true);
}

static void on_finish(void *context, Runtime *runtime, PolyasmStatus status) {
    Debugger *debugger = context;
    if (status == POLYASM_INTERRUPTED || status == POLYASM_WRITE_FAILED) {
        return;
    }
    debugger->has_ended = true;
    debugger->ending = status;
    debugger->recording.frontier = runtime->steps + 1;
    springs_trap(debugger, false);
    debugger_show_position(debugger);
    debugger_prompt(debugger);
}

static void on_start(void *context, Runtime *runtime) {
    Debugger *debugger = context;
    Recording *recording = &debugger->recording;
    debugger->runtime = runtime;
    debugger->has_ended = debugger->wants_rerun = false;
    recording->input_used = recording->outcomes_used = recording->presses_used = 0;
}

PolyasmStatus command_debug(Cli *cli) {
    Arena *arena = &cli->arena;
    volatile sig_atomic_t never_raised = 0;
    Debugger debugger = {
        .cli = cli, .interrupted = &never_raised, .goal = GOAL_STEP, .goal_value = 1};
    debugger.typed.arena = debugger.recording.input.arena = debugger.command.arena = arena;
    debugger.name.arena = debugger.value.arena = debugger.line.arena = arena;
    session_start(&debugger.session, cli);
    PolyasmStatus status = session_compile(&debugger.session, cli_only_file(cli), true);
    if (status != POLYASM_OK) {
        return status;
    }
    debugger.program = cli->program;
    debugger.inspector = cli->program->dialect->inspector;
    replay_install(&debugger);
    if (cli->world->catch_interrupts != NULL) {
        debugger.interrupted = cli->world->catch_interrupts(false);
    }
    const Observer observer = {.context = &debugger,
                               .start = on_start,
                               .step = on_step,
                               .idle = on_idle,
                               .finish = on_finish};
    do {
        status = runtime_run(cli->program, &debugger.session.host, &observer);
    } while (status == POLYASM_INTERRUPTED && debugger.wants_rerun);
    return status == POLYASM_INTERRUPTED ? POLYASM_OK : status;
}
