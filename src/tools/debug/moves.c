#include "tools/debug/moves.h"

#include "tools/debug/history.h"
#include "tools/debug/hits.h"
#include "tools/debug/motion.h"
#include "tools/debug/recording.h"
#include "tools/debug/state.h"
#include "tools/debug/traps.h"

/* -------------------------------------------------------------------------------------------------
 * The moves that let the program go on. */

static bool has_instance_ended(Debugger *debugger, Moment moment) {
    Goal *goal = &debugger->goal;
    const uint64_t instance = (uint64_t)goal->value;
    const bool was_in_last_step = goal->is_in_last_step;
    goal->is_in_last_step =
        was_in_last_step || (moment.instance == instance && moment.depth == 0 && moment.is_last);
    return (was_in_last_step && moment.depth == 0) || debugger->runtime.followed.is_killed;
}

/* A call has the number of its caller. */
static bool has_turn_come(Debugger *debugger, Moment moment) {
    Goal *goal = &debugger->goal;
    const bool is_its_turn = moment.instance == (uint64_t)goal->value && moment.depth == 0;
    const bool has_stepped = goal->has_stepped;
    goal->has_stepped = has_stepped || is_its_turn;
    return (is_its_turn && has_stepped) || has_instance_ended(debugger, moment);
}

static bool is_at_goal(Debugger *debugger) {
    switch (debugger->goal.kind) {
    case GOAL_DEPTH:
        return debugger_moment(debugger).depth <= debugger->goal.value;
    case GOAL_TICK:
        return debugger_moment(debugger).tick >= debugger->goal.value;
    case GOAL_INSTANCE:
        return has_instance_ended(debugger, debugger_moment(debugger));
    case GOAL_TURN:
        return has_turn_come(debugger, debugger_moment(debugger));
    default:
        return false;
    }
}

static bool stops(Debugger *debugger) {
    if (hits_collect(debugger)) {
        debugger->progress.reason = STOP_TRAP;
        return true;
    }
    return is_at_goal(debugger);
}

static void end_forward(Debugger *debugger, MotionEnd end) {
    if (end == MOTION_INTERRUPTED) {
        debugger->progress.reason = STOP_INTERRUPTED;
        hits_refresh(debugger);
    } else if (end == MOTION_ENDED) {
        hits_collect(debugger);
    }
}

static Goal goal_of(Move move, Moment moment) {
    const uint64_t instance = move.instance != NULL ? move.instance->instance : moment.instance;
    const bool is_current = instance == moment.instance;
    const bool follows = move.instance != NULL && !(is_current && moment.depth > 0);
    if (move.kind == MOVE_NEXT && !follows) {
        return (Goal){.kind = GOAL_DEPTH, .value = moment.depth};
    }
    if (move.kind == MOVE_FINISH && !follows && moment.depth > 0) {
        return (Goal){.kind = GOAL_DEPTH, .value = moment.depth - 1};
    }
    if (move.kind == MOVE_NEXT || move.kind == MOVE_FINISH) {
        return (Goal){move.kind == MOVE_NEXT ? GOAL_TURN : GOAL_INSTANCE, (int64_t)instance,
                      is_current && moment.is_last, .has_stepped = is_current};
    }
    return move.kind == MOVE_TICK
               ? (Goal){.kind = GOAL_TICK, .value = moment.tick + (int64_t)move.count}
               : (Goal){.kind = GOAL_NONE};
}

/* Sets out for the goal of the last such move. */
static void forward_resume(Debugger *debugger) {
    const Goal *goal = &debugger->goal;
    const bool minds_every_step =
        (goal->kind != GOAL_NONE && goal->kind != GOAL_TICK) || hits_mind_every_step(debugger);
    motion_begin(debugger, goal->steps, (StopTest){stops, minds_every_step}, end_forward);
    if (goal->kind == GOAL_TICK) {
        debugger->runtime.breaks.tick = goal->value;
    }
}

static bool forward_begin(Debugger *debugger, Move move) {
    if ((move.kind == MOVE_TICK && !require_ticks(debugger)) || !require_running(debugger)) {
        return false;
    }
    Goal goal = goal_of(move, debugger_moment(debugger));
    if (goal.kind == GOAL_INSTANCE && debugger->program->dialect->concurrency == NULL) {
        return REFUSE(debugger, "No call is open; 'continue' runs to the end.");
    }
    goal.steps = move.kind == MOVE_STEP ? debugger->runtime.steps + move.count : UINT64_MAX;
    debugger->goal = goal;
    debugger->runtime.followed = (Followed){(uint64_t)goal.value, false};
    debugger->backward.is_latest = false;
    if (move.kind != MOVE_START || !stops(debugger)) {
        forward_resume(debugger);
    }
    return true;
}

/* -------------------------------------------------------------------------------------------------
 * The moves that go back in time. */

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
    if (debugger->backward.has_found) {
        debugger->progress.reason = STOP_TRAP;
        hits_collect_ahead(debugger);
    } else if (debugger->backward.searches) {
        debugger->progress.reason = STOP_AT_START;
    }
    hits_refresh(debugger);
}

/* From here on the move cannot be undone. */
static void leave_present(Debugger *debugger, MotionEnd end) {
    debugger->recording.hides_errors = false;
    history_release_present(debugger, end == MOTION_INTERRUPTED);
    if (end == MOTION_INTERRUPTED) {
        debugger->progress.reason = STOP_UNDONE;
        hits_refresh(debugger);
    } else if (debugger->backward.forgets_typo) {
        forget_input(debugger);
        debugger->progress.has_forgotten_input = true;
        motion_rebuild(debugger, debugger->backward.target, arrive);
    } else {
        arrive(debugger, end);
    }
}

/* A typo is forgotten just before the step that failed over it. */
static void head_for_target(Debugger *debugger) {
    const BackwardMove *backward = &debugger->backward;
    const uint64_t steps = backward->forgets_typo ? backward->origin - 1 : backward->target;
    history_rewind(debugger, steps);
    motion_begin(debugger, steps, NO_STOP_TEST, leave_present);
}

/* Going back, a watch stops before the step that changes it. */
static bool note_stop(Debugger *debugger) {
    BackwardMove *backward = &debugger->backward;
    const uint64_t steps = debugger->runtime.steps;
    if (hits_note_changes(debugger) && steps > 0) {
        backward->has_found = true;
        backward->target = steps - 1;
    }
    if (steps < backward->stretch_end && hits_break_here(debugger)) {
        backward->has_found = true;
        backward->target = steps;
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
    search_before(debugger, debugger->backward.stretch_start);
}

static void run_stretch(Debugger *debugger, MotionEnd end) {
    (void)end;
    hits_refresh(debugger);
    note_stop(debugger);
    motion_begin(debugger, debugger->backward.stretch_end,
                 (StopTest){note_stop, hits_mind_every_step(debugger)}, end_stretch);
}

/* Runs the stretches between the snapshots, the latest first, until one has a stop in it. */
static void search_before(Debugger *debugger, uint64_t steps) {
    BackwardMove *backward = &debugger->backward;
    if (backward->has_found || steps == 0) {
        head_for_target(debugger);
        return;
    }
    history_rewind(debugger, steps - 1);
    backward->stretch_start = debugger->runtime.steps;
    backward->stretch_end = steps;
    motion_begin(debugger, backward->stretch_start, NO_STOP_TEST, run_stretch);
}

/* A run that has failed over what was typed would do so again and again. */
static bool has_failed_on_typo(const Debugger *debugger) {
    return debugger->position.has_ended && debugger->runtime.input.is_at_fault &&
           !debugger->recording.is_input_fixed;
}

/* MOVE_BACK or MOVE_REVERSE_CONTINUE. */
static bool backward_begin(Debugger *debugger, Move move) {
    const uint64_t present = debugger->runtime.steps;
    if (present == 0) {
        return REFUSE(debugger, "This is the start of the program.");
    }
    const bool searches = move.kind == MOVE_REVERSE_CONTINUE;
    debugger->backward =
        (BackwardMove){.move = move,
                       .is_latest = true,
                       .origin = present,
                       .target = !searches && present > move.count ? present - move.count : 0,
                       .forgets_typo = has_failed_on_typo(debugger),
                       .searches = searches};
    history_keep_present(debugger);
    debugger->recording.hides_errors = true;
    search_before(debugger, searches ? present : 0);
    return true;
}

static void end_seek(Debugger *debugger, MotionEnd end) {
    debugger->recording.hides_errors = false;
    hits_arrive(debugger, end);
}

static void backward_seek(Debugger *debugger, uint64_t steps) {
    const uint64_t furthest = debugger->recording.furthest;
    debugger->recording.hides_errors = true;
    motion_rebuild(debugger, steps < furthest ? steps : furthest, end_seek);
}

static void backward_restart(Debugger *debugger) {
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

static bool backward_retype(Debugger *debugger) {
    if (debugger->recording.is_input_fixed) {
        return REFUSE(debugger, "The input comes from the file of --input.");
    }
    if (debugger->position.has_ended || !forget_input(debugger)) {
        return REFUSE(debugger,
                      "Nothing has been typed for later steps; go 'back' to before it was read.");
    }
    motion_rebuild(debugger, debugger->runtime.steps, hits_arrive);
    return true;
}

/* -------------------------------------------------------------------------------------------------
 * Any move. */

void moves_clear_progress(Debugger *debugger) {
    arena_free(&debugger->results);
    debugger->progress = (MoveProgress){.reason = STOP_ARRIVED};
    debugger->is_interrupted = false;
}

bool debugger_begin(Debugger *debugger, Move move) {
    moves_clear_progress(debugger);
    switch (move.kind) {
    case MOVE_BACK:
    case MOVE_REVERSE_CONTINUE:
        return backward_begin(debugger, move);
    case MOVE_SEEK:
        backward_seek(debugger, move.count);
        return true;
    case MOVE_RESTART:
        backward_restart(debugger);
        return true;
    case MOVE_RETYPE:
        return backward_retype(debugger);
    case MOVE_RESUME:
        if (debugger->backward.is_latest) {
            return backward_begin(debugger, debugger->backward.move);
        }
        forward_resume(debugger);
        return true;
    default:
        return forward_begin(debugger, move);
    }
}

static void conclude(Debugger *debugger) {
    const RunPosition *position = &debugger->position;
    if (position->has_ended && debugger->progress.reason != STOP_UNDONE) {
        debugger->progress.reason = position->ending == POLYASM_OK ? STOP_ENDED : STOP_FAILED;
    }
    for (uint32_t i = debugger->traps.count; i-- > 0;) {
        const Trap *trap = debugger_trap(debugger, i);
        if (trap->is_temporary && trap->hits > 0) {
            debugger_remove_trap(debugger, i);
        }
    }
}

MoveProgress debugger_advance(Debugger *debugger, uint64_t budget) {
    debugger->progress.state = motion_advance(debugger, budget);
    if (debugger->progress.state == PROGRESS_STOPPED) {
        conclude(debugger);
    }
    return debugger->progress;
}

void debugger_interrupt(Debugger *debugger) {
    debugger->is_interrupted = true;
}
