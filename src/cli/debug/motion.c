#include "cli/debug/motion.h"

#include "cli/debug/history.h"
#include "cli/debug/replay.h"

typedef struct {
    Debugger *debugger;
    uint64_t limit;
    bool has_ended;
} Leg;

static uint64_t least(uint64_t one, uint64_t other) {
    return one < other ? one : other;
}

static bool look_out(Debugger *debugger) {
    const Lookout *lookout = &debugger->lookout;
    if (lookout->stops != NULL && debugger->last_look != debugger->runtime->steps) {
        debugger->last_look = debugger->runtime->steps;
        debugger->has_stopped = lookout->stops(debugger, lookout->context);
    }
    return debugger->has_stopped;
}

/* Such a step is a leg of its own, so that the lookout sees what it has done. */
static bool may_write_unseen(const Debugger *debugger) {
    return debugger->lookout.stops != NULL && !debugger->lookout.minds_every_step &&
           debugger->writing_sites[debugger->standing.site];
}

static bool halts(void *context, Runtime *runtime, uint32_t site) {
    Debugger *debugger = context;
    const bool is_new = debugger->last_look != runtime->steps;
    debugger->standing.site = site;
    return look_out(debugger) || (is_new && may_write_unseen(debugger));
}

static void on_idle(void *context, Runtime *runtime) {
    runtime->program->dialect->locate(runtime->machine);
    replay_events(context, true);
}

void motion_install(Debugger *debugger) {
    debugger->runtime->observer = (Observer){.context = debugger, .halts = halts, .idle = on_idle};
    debugger->runtime->pause = debugger->interrupted;
}

static void run_leg(void *context) {
    Leg *leg = context;
    Runtime *runtime = leg->debugger->runtime;
    const bool has_begun = leg->debugger->standing.has_begun;
    if (!has_begun) {
        runtime_apply_presets(runtime);
    }
    leg->has_ended = runtime_advance(runtime, leg->limit);
    if (leg->has_ended) {
        runtime->program->dialect->locate(runtime->machine);
    } else {
        runtime_check_step_limit(runtime);
    }
}

static uint64_t next_limit(Debugger *debugger, uint64_t goal) {
    const Recording *recording = &debugger->recording;
    if (!debugger->standing.has_begun) {
        return 0;
    }
    const uint64_t due = least(replay_next_event(debugger), history_next_due(debugger));
    const uint64_t limit = least(least(goal, due), runtime_next_duty(debugger->runtime));
    const uint64_t bounded =
        recording->is_repeating ? least(limit, recording->frontier - 1) : limit;
    return bounded > debugger->runtime->steps && !may_write_unseen(debugger)
               ? bounded
               : debugger->runtime->steps + 1;
}

/* Returns false if Ctrl-C has broken a step off, at the prompt for input. */
static bool make_leg(Debugger *debugger, uint64_t goal) {
    Runtime *runtime = debugger->runtime;
    Recording *recording = &debugger->recording;
    const uint64_t start = runtime->steps;
    recording->is_repeating = debugger_progress(debugger) < recording->frontier;
    Leg leg = {debugger, next_limit(debugger, goal), false};
    const PolyasmStatus status = escape_catch_within(&runtime->escape, run_leg, &leg);
    const Span place = status != POLYASM_OK && status != POLYASM_OUT_OF_MEMORY
                           ? runtime->program->dialect->locate(runtime->machine)
                           : NO_SPAN;
    if (status == POLYASM_INTERRUPTED) {
        recording->frontier = runtime->steps > 0 ? runtime->steps : 1;
        return false;
    }
    if (status == POLYASM_WRITE_FAILED || status == POLYASM_OUT_OF_MEMORY) {
        debugger->status = status;
        debugger->is_leaving = true;
    }
    debugger->standing =
        (Standing){true, leg.has_ended || status != POLYASM_OK, status, runtime->site, place};
    if (status == POLYASM_OK && runtime->steps > start) {
        runtime_apply_presets(runtime);
    }
    const uint64_t progress = debugger_progress(debugger);
    recording->frontier = progress > recording->frontier ? progress : recording->frontier;
    return true;
}

/* Without a lookout, optimised code has no need to stop at the breakpoints. */
static void prepare(Debugger *debugger, Lookout lookout) {
    Runtime *runtime = debugger->runtime;
    const bool *sites = lookout.stops != NULL ? debugger->stop_sites : NULL;
    runtime->stops.version += runtime->stops.sites != sites ? 1 : 0;
    runtime->stops.sites = sites;
    runtime->is_stepwise = lookout.minds_every_step;
    debugger->lookout = lookout;
    debugger->last_look = runtime->steps;
    debugger->has_stopped = false;
}

Motion motion_run(Debugger *debugger, uint64_t steps, Lookout lookout) {
    Runtime *runtime = debugger->runtime;
    prepare(debugger, lookout);
    while (!debugger->standing.has_ended) {
        if (debugger->standing.has_begun) {
            replay_events(debugger, false);
            history_extend(debugger);
            if (look_out(debugger)) {
                return MOTION_STOPPED;
            }
            if (runtime->steps >= steps || *debugger->interrupted != 0) {
                return runtime->steps >= steps ? MOTION_ARRIVED : MOTION_INTERRUPTED;
            }
        }
        if (!make_leg(debugger, steps)) {
            motion_rebuild(debugger, debugger->recording.frontier - 1);
            return MOTION_INTERRUPTED;
        }
    }
    return MOTION_ENDED;
}

bool motion_revisit(Debugger *debugger, uint64_t steps) {
    history_rewind(debugger, steps);
    return motion_run(debugger, steps, NO_LOOKOUT) != MOTION_INTERRUPTED;
}

void motion_rebuild(Debugger *debugger, uint64_t steps) {
    history_rewind(debugger, steps);
    do {
        *debugger->interrupted = 0;
    } while (motion_run(debugger, steps, NO_LOOKOUT) == MOTION_INTERRUPTED);
}
