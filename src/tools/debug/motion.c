#include "tools/debug/motion.h"

#include "tools/debug/history.h"
#include "tools/debug/recording.h"

typedef struct {
    Debugger *debugger;
    uint64_t size;
    Slice result;
} Attempt;

static uint64_t least(uint64_t one, uint64_t other) {
    return one < other ? one : other;
}

static bool test_for_stop(Debugger *debugger) {
    Motion *motion = &debugger->motion;
    if (motion->stop_test.stops != NULL && debugger->runtime.steps > motion->last_test) {
        motion->last_test = debugger->runtime.steps;
        motion->has_stopped = motion->stop_test.stops(debugger);
    }
    return motion->has_stopped;
}

/* Such a step is a segment of its own, so that the stop test sees what it has done. */
static bool may_write_unseen(const Debugger *debugger) {
    const StopTest *stop_test = &debugger->motion.stop_test;
    return stop_test->stops != NULL && !stop_test->minds_every_step &&
           debugger->writing_sites[debugger->position.site];
}

static bool halts(void *context, Runtime *runtime, uint32_t site) {
    Debugger *debugger = context;
    const bool is_new = runtime->steps > debugger->motion.last_test;
    debugger->position.site = site;
    return test_for_stop(debugger) || (is_new && may_write_unseen(debugger));
}

static void on_idle(void *context, Runtime *runtime) {
    runtime->program->dialect->locate(runtime->machine);
    recording_repeat_events(context, true);
}

void motion_install(Debugger *debugger) {
    debugger->runtime.observer = (Observer){.context = debugger, .halts = halts, .idle = on_idle};
}

/* Without a stop test, optimised code has no need to stop at the breakpoints. */
void motion_begin(Debugger *debugger, uint64_t steps, StopTest stop_test, Continuation *then) {
    Runtime *runtime = &debugger->runtime;
    const bool *sites = stop_test.stops != NULL ? debugger->break_sites : NULL;
    runtime->breaks.version += runtime->breaks.sites != sites ? 1 : 0;
    runtime->breaks.sites = sites;
    runtime->breaks.tick = INT64_MAX;
    runtime->is_stepwise = stop_test.minds_every_step;
    debugger->motion =
        (Motion){.then = then, .goal = steps, .stop_test = stop_test, .last_test = runtime->steps};
}

void motion_rebuild(Debugger *debugger, uint64_t steps, Continuation *then) {
    history_rewind(debugger, steps);
    motion_begin(debugger, steps, NO_STOP_TEST, then);
    debugger->motion.valid_from = steps + 1;
}

static uint64_t next_limit(Debugger *debugger) {
    const Recording *recording = &debugger->recording;
    if (!debugger->position.has_begun) {
        return 0;
    }
    const uint64_t steps = debugger->runtime.steps;
    const uint64_t due = least(recording_next_event(debugger), history_next_due(debugger));
    const uint64_t limit =
        least(least(debugger->motion.goal, due), runtime_next_duty(&debugger->runtime));
    const uint64_t bounded =
        recording->is_repeating ? least(limit, recording->frontier - 1) : limit;
    return bounded > steps && !may_write_unseen(debugger) ? bounded : steps + 1;
}

static void begin_segment(Debugger *debugger) {
    Recording *recording = &debugger->recording;
    recording->is_repeating =
        debugger_progress(debugger) < recording->frontier || recording->has_broken_step;
    debugger->motion.segment_start = debugger->runtime.steps;
    debugger->motion.segment_limit = next_limit(debugger);
}

static void end_segment(Debugger *debugger, bool has_ended, PolyasmStatus status, Span failure) {
    Runtime *runtime = &debugger->runtime;
    Recording *recording = &debugger->recording;
    debugger->position = (RunPosition){true, has_ended, status, runtime->site, failure};
    if (status == POLYASM_OK && runtime->steps > debugger->motion.segment_start) {
        runtime_apply_presets(runtime);
    }
    const uint64_t progress = debugger_progress(debugger);
    recording->frontier = progress > recording->frontier ? progress : recording->frontier;
    recording->furthest =
        runtime->steps > recording->furthest ? runtime->steps : recording->furthest;
}

/* The step that has been broken off is counted, so the steps are the progress just before it. All
 * up to there has been looked at. */
static void undo_broken_step(Debugger *debugger) {
    Motion *motion = &debugger->motion;
    const uint64_t progress = debugger->runtime.steps;
    const uint64_t steps = progress > 0 ? progress - 1 : 0;
    debugger->recording.frontier = progress;
    motion->valid_from = progress > motion->valid_from ? progress : motion->valid_from;
    motion->last_test = steps;
    history_rewind(debugger, steps);
}

/* Runs up to the next step. If that is far off, as under --watch it can be, the last is undone. */
static Slice come_to_a_stand(Debugger *debugger) {
    enum { MOST_SLICES = 32 };
    Runtime *runtime = &debugger->runtime;
    runtime->program->dialect->locate(runtime->machine);
    debugger->motion.segment_limit = runtime->steps;
    for (uint32_t i = 0; i < MOST_SLICES; i++) {
        const Slice slice = runtime_slice(runtime, 1, runtime->steps);
        if (slice != SLICE_SPENT) {
            return slice;
        }
    }
    escape_throw(runtime->escape, POLYASM_INTERRUPTED);
}

static void attempt_slice(void *context) {
    Attempt *attempt = context;
    Debugger *debugger = attempt->debugger;
    Runtime *runtime = &debugger->runtime;
    Motion *motion = &debugger->motion;
    if (!debugger->position.has_begun && !motion->is_in_segment) {
        runtime_apply_presets(runtime);
    }
    attempt->result = debugger->is_interrupted && motion->is_in_segment
                          ? come_to_a_stand(debugger)
                          : runtime_slice(runtime, attempt->size, motion->segment_limit);
    if (attempt->result == SLICE_ENDED) {
        runtime->program->dialect->locate(runtime->machine);
    } else if (attempt->result == SLICE_STANDS) {
        runtime_check_step_limit(runtime);
    }
}

/* Returns the steps that it has made, and as many more as its effort is worth; or `size`, if
 * it has had all the effort that it may. */
static uint64_t run_slice(Debugger *debugger, uint64_t size) {
    enum { EFFORT_OF_STEP = 16 };
    Runtime *runtime = &debugger->runtime;
    const uint64_t start = runtime->steps;
    const uint64_t effort = runtime->effort;
    Attempt attempt = {debugger, size, SLICE_ENDED};
    const PolyasmStatus status = escape_catch_within(runtime->escape, attempt_slice, &attempt);
    if (status == POLYASM_WRITE_FAILED || status == POLYASM_OUT_OF_MEMORY) {
        escape_throw(runtime->escape, status);
    }
    const bool is_broken_off = status != POLYASM_OK;
    const Span place =
        is_broken_off ? runtime->program->dialect->locate(runtime->machine) : NO_SPAN;
    const uint64_t made = (runtime->steps > start ? runtime->steps - start : 1) +
                          (runtime->effort - effort) / EFFORT_OF_STEP;
    debugger->motion.is_in_segment = !is_broken_off && attempt.result == SLICE_SPENT;
    if (status == POLYASM_INTERRUPTED) {
        undo_broken_step(debugger);
    } else if (!debugger->motion.is_in_segment) {
        end_segment(debugger, is_broken_off || attempt.result == SLICE_ENDED, status, place);
    }
    return runtime_is_overworked(runtime) ? size : made;
}

/* Does what is due between two segments, and tells whether the motion ends there. */
static bool ends_here(Debugger *debugger, MotionEnd *end) {
    if (debugger->position.has_ended) {
        *end = MOTION_ENDED;
        return true;
    }
    if (!debugger->position.has_begun) {
        return false;
    }
    recording_repeat_events(debugger, false);
    history_extend(debugger);
    if (debugger_progress(debugger) < debugger->motion.valid_from) {
        return false;
    }
    if (test_for_stop(debugger)) {
        *end = MOTION_STOPPED;
        return true;
    }
    *end = debugger->runtime.steps >= debugger->motion.goal ? MOTION_ARRIVED : MOTION_INTERRUPTED;
    return *end == MOTION_ARRIVED || debugger->is_interrupted;
}

ProgressState motion_advance(Debugger *debugger, uint64_t budget) {
    Motion *motion = &debugger->motion;
    for (uint64_t spent = 0; motion->then != NULL;) {
        MotionEnd end = MOTION_ARRIVED;
        if (!motion->is_in_segment && ends_here(debugger, &end)) {
            Continuation *then = motion->then;
            motion->then = NULL;
            debugger->recording.has_broken_step = false;
            then(debugger, end);
            continue;
        }
        if (!motion->is_in_segment && recording_awaits_input(debugger) &&
            debugger_progress(debugger) == debugger->recording.frontier) {
            history_expect_input(debugger);
            return PROGRESS_NEEDS_INPUT;
        }
        if (spent >= budget) {
            return PROGRESS_RUNNING;
        }
        if (!motion->is_in_segment) {
            begin_segment(debugger);
        }
        spent += run_slice(debugger, budget - spent);
    }
    return PROGRESS_STOPPED;
}
