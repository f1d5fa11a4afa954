#include "cli/debug/forward.h"

#include "cli/debug/motion.h"
#include "cli/debug/traps.h"
#include "cli/debug/views.h"

typedef enum {
    GOAL_NONE,
    GOAL_DEPTH,    /* At most `value` calls are open. */
    GOAL_TICK,     /* Tick `value` has come. */
    GOAL_INSTANCE, /* The instance `value` has made its last step. */
} GoalKind;

typedef struct {
    GoalKind kind;
    int64_t value;
    bool is_in_last_step;
} Goal;

static bool is_reached(Goal *goal, Moment moment) {
    if (goal->kind == GOAL_INSTANCE) {
        const bool was_in_last_step = goal->is_in_last_step;
        goal->is_in_last_step = was_in_last_step || (moment.instance == (uint64_t)goal->value &&
                                                     moment.depth == 0 && moment.is_last);
        return was_in_last_step && moment.depth == 0;
    }
    return goal->kind == GOAL_DEPTH ? moment.depth <= goal->value : moment.tick >= goal->value;
}

static bool stops(Debugger *debugger, void *context) {
    Goal *goal = context;
    return traps_spring(debugger) ||
           (goal->kind != GOAL_NONE && is_reached(goal, debugger_moment(debugger)));
}

static void head_for(Debugger *debugger, uint64_t steps, Goal goal) {
    if (!debugger_is_running(debugger)) {
        return;
    }
    const Lookout lookout = {stops, &goal,
                             goal.kind != GOAL_NONE || traps_mind_every_step(debugger)};
    const Motion motion = motion_run(debugger, steps, lookout);
    if (motion == MOTION_INTERRUPTED) {
        SAY(debugger, "\nInterrupted.\n");
        traps_refresh(debugger);
    } else if (motion == MOTION_ENDED) {
        traps_spring(debugger);
    }
    traps_show_stop(debugger);
}

void forward_continue(Debugger *debugger, Text unused) {
    (void)unused;
    head_for(debugger, UINT64_MAX, (Goal){.kind = GOAL_NONE});
}

void forward_step(Debugger *debugger, Text count) {
    uint64_t steps = 0;
    if (debugger_read_count(debugger, count, &steps)) {
        head_for(debugger, debugger->runtime->steps + steps, (Goal){.kind = GOAL_NONE});
    }
}

void forward_next(Debugger *debugger, Text unused) {
    (void)unused;
    head_for(debugger, UINT64_MAX, (Goal){GOAL_DEPTH, debugger_moment(debugger).depth, false});
}

void forward_finish(Debugger *debugger, Text unused) {
    (void)unused;
    const Moment moment = debugger_moment(debugger);
    if (moment.depth > 0 || debugger->standing.has_ended) {
        head_for(debugger, UINT64_MAX, (Goal){GOAL_DEPTH, (int64_t)moment.depth - 1, false});
    } else if (debugger->program->dialect->has_ticks) {
        head_for(debugger, UINT64_MAX,
                 (Goal){GOAL_INSTANCE, (int64_t)moment.instance, moment.is_last});
    } else {
        SAY(debugger, "No call is open; 'continue' runs to the end.\n");
    }
}

void forward_tick(Debugger *debugger, Text count) {
    uint64_t ticks = 0;
    if (debugger_has_ticks(debugger) && debugger_read_count(debugger, count, &ticks)) {
        head_for(debugger, UINT64_MAX,
                 (Goal){GOAL_TICK, debugger_moment(debugger).tick + (int64_t)ticks, false});
    }
}
