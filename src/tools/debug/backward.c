#include "tools/debug/backward.h"

#include "tools/debug/history.h"
#include "tools/debug/hits.h"
#include "tools/debug/motion.h"
#include "tools/debug/recording.h"

/* The machine is no good afterwards, until it has been rebuilt. */
static bool forget_input(Debugger *debugger) {
    size_t unchanged = 0;
    if (!recording_forget_input(debugger, &unchanged)) {
        return false;
    }
    recording_forget_future(debugger);
    history_cut(debugger, debugger->runtime.steps, unchanged);
    return true;
}

static void arrive(Debugger *debugger, MotionEnd end) {
    (void)end;
    if (debugger->retreat.has_found) {
        debugger->progress.reason = STOP_TRAP;
        hits_collect_ahead(debugger);
    } else if (debugger->retreat.searches) {
        debugger->progress.reason = STOP_AT_START;
    }
    hits_refresh(debugger);
}

/* From here on the move cannot be undone. */
static void leave_present(Debugger *debugger, MotionEnd end) {
    debugger->recording.hides_errors = false;
    history_close_bookmark(debugger, end == MOTION_INTERRUPTED);
    if (end == MOTION_INTERRUPTED) {
        debugger->progress.reason = STOP_UNDONE;
        hits_refresh(debugger);
    } else if (debugger->retreat.forgets_typo) {
        forget_input(debugger);
        debugger->progress.has_forgotten_input = true;
        motion_rebuild(debugger, debugger->retreat.target, arrive);
    } else {
        arrive(debugger, end);
    }
}

/* A typo is forgotten just before the step that failed over it. */
static void head_for_target(Debugger *debugger) {
    const Retreat *retreat = &debugger->retreat;
    const uint64_t steps = retreat->forgets_typo ? retreat->origin - 1 : retreat->target;
    history_rewind(debugger, steps);
    motion_begin(debugger, steps, NO_LOOKOUT, leave_present);
}

/* Going back, a watch stops before the step that changes it. */
static bool note_stop(Debugger *debugger) {
    Retreat *retreat = &debugger->retreat;
    const uint64_t steps = debugger->runtime.steps;
    if (hits_note_changes(debugger) && steps > 0) {
        retreat->has_found = true;
        retreat->target = steps - 1;
    }
    if (steps < retreat->stretch_end && hits_break_here(debugger)) {
        retreat->has_found = true;
        retreat->target = steps;
    }
    return false;
}

static void search_before(Debugger *debugger, uint64_t steps);

static void end_stretch(Debugger *debugger, MotionEnd end) {
    if (end == MOTION_INTERRUPTED) {
        leave_present(debugger, end);
        return;
    }
    if (end == MOTION_ENDED) {
        note_stop(debugger);
    }
    search_before(debugger, debugger->retreat.stretch_start);
}

static void run_stretch(Debugger *debugger, MotionEnd end) {
    (void)end;
    hits_refresh(debugger);
    note_stop(debugger);
    motion_begin(debugger, debugger->retreat.stretch_end,
                 (Lookout){note_stop, hits_mind_every_step(debugger)}, end_stretch);
}

/* Runs the stretches between the snapshots, the latest first, until one has a stop in it. */
static void search_before(Debugger *debugger, uint64_t steps) {
    Retreat *retreat = &debugger->retreat;
    if (retreat->has_found || steps == 0) {
        head_for_target(debugger);
        return;
    }
    history_rewind(debugger, steps - 1);
    retreat->stretch_start = debugger->runtime.steps;
    retreat->stretch_end = steps;
    motion_begin(debugger, retreat->stretch_start, NO_LOOKOUT, run_stretch);
}

/* A run that has failed over what was typed would do so again and again. */
static bool has_failed_on_typo(const Debugger *debugger) {
    return debugger->standing.has_ended && debugger->runtime.input.is_at_fault &&
           !debugger->recording.is_input_fixed;
}

bool backward_begin(Debugger *debugger, Move move) {
    const uint64_t present = debugger->runtime.steps;
    if (present == 0) {
        return REFUSE(debugger, "This is the start of the program.");
    }
    const bool searches = move.kind == MOVE_REVERSE_CONTINUE;
    debugger->retreat =
        (Retreat){.move = move,
                  .is_latest = true,
                  .origin = present,
                  .target = !searches && present > move.count ? present - move.count : 0,
                  .forgets_typo = has_failed_on_typo(debugger),
                  .searches = searches};
    history_open_bookmark(debugger);
    debugger->recording.hides_errors = true;
    search_before(debugger, searches ? present : 0);
    return true;
}

static void end_seek(Debugger *debugger, MotionEnd end) {
    debugger->recording.hides_errors = false;
    hits_arrive(debugger, end);
}

void backward_seek(Debugger *debugger, uint64_t steps) {
    const uint64_t furthest = debugger->recording.furthest;
    debugger->recording.hides_errors = true;
    motion_rebuild(debugger, steps < furthest ? steps : furthest, end_seek);
}

void backward_restart(Debugger *debugger) {
    Recording *recording = &debugger->recording;
    if (!recording->is_input_fixed) {
        buffer_clear(&recording->input);
        recording->input_ended = false;
    }
    recording->events.count = recording->outcomes.count = 0;
    recording->frontier = recording->furthest = 0;
    history_cut(debugger, 0, 0);
    motion_rebuild(debugger, 0, hits_arrive);
}

bool backward_retype(Debugger *debugger) {
    if (debugger->recording.is_input_fixed) {
        return REFUSE(debugger, "The input comes from the file of --input.");
    }
    if (debugger->standing.has_ended || !forget_input(debugger)) {
        return REFUSE(debugger,
                      "Nothing has been typed for later steps; go 'back' to before it was read.");
    }
    motion_rebuild(debugger, debugger->runtime.steps, hits_arrive);
    return true;
}
