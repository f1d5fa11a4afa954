#include "tools/debug/forward.h"

#include "tools/debug/hits.h"
#include "tools/debug/motion.h"

typedef struct {
    uint64_t instance;
    bool is_found;
} Search;

static void look_for_instance(void *context, const Frame *frame) {
    Search *search = context;
    search->is_found = search->is_found || frame->instance == search->instance;
}

static bool is_alive(const Debugger *debugger, uint64_t instance, Moment moment) {
    Search search = {instance, moment.instance == instance};
    debugger->inspector->where(debugger->runtime.machine, &(Frames){&search, look_for_instance});
    return search.is_found;
}

static bool has_instance_ended(Debugger *debugger, Moment moment) {
    Goal *goal = &debugger->goal;
    const uint64_t instance = (uint64_t)goal->value;
    const bool was_in_last_step = goal->is_in_last_step;
    const bool may_be_killed = moment.kill_count != goal->kill_count;
    goal->is_in_last_step =
        was_in_last_step || (moment.instance == instance && moment.depth == 0 && moment.is_last);
    goal->kill_count = moment.kill_count;
    return (was_in_last_step && moment.depth == 0) ||
           (may_be_killed && !is_alive(debugger, instance, moment));
}

static bool has_turn_come(Debugger *debugger, Moment moment) {
    Goal *goal = &debugger->goal;
    const bool is_its_turn = moment.instance == (uint64_t)goal->value;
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

static void conclude(Debugger *debugger, MotionEnd end) {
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
                      is_current && moment.is_last, moment.kill_count, .has_stepped = is_current};
    }
    return move.kind == MOVE_TICK
               ? (Goal){.kind = GOAL_TICK, .value = moment.tick + (int64_t)move.count}
               : (Goal){.kind = GOAL_NONE};
}

void forward_resume(Debugger *debugger) {
    const Goal *goal = &debugger->goal;
    const bool minds_every_step =
        (goal->kind != GOAL_NONE && goal->kind != GOAL_TICK) || hits_mind_every_step(debugger);
    motion_begin(debugger, goal->steps, (Lookout){stops, minds_every_step}, conclude);
    if (goal->kind == GOAL_TICK) {
        debugger->runtime.stops.tick = goal->value;
    }
}

bool forward_begin(Debugger *debugger, Move move) {
    if ((move.kind == MOVE_TICK && !require_ticks(debugger)) || !require_running(debugger)) {
        return false;
    }
    Goal goal = goal_of(move, debugger_moment(debugger));
    if (goal.kind == GOAL_INSTANCE && !debugger->program->dialect->has_ticks) {
        return REFUSE(debugger, "No call is open; 'continue' runs to the end.");
    }
    goal.steps = move.kind == MOVE_STEP ? debugger->runtime.steps + move.count : UINT64_MAX;
    debugger->goal = goal;
    debugger->retreat.is_latest = false;
    if (move.kind != MOVE_START || !stops(debugger)) {
        forward_resume(debugger);
    }
    return true;
}
