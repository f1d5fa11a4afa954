/* The engine's own state, which no front end sees. Each of these works on it, and uses only those
 * before it:
 *
 *     recording   what has come from outside, so that the past can be run again
 *     history     snapshots of that past
 *     motion      runs the machine on to a step
 *     places      where the machine stands, and where lines and labels are
 *     values      variables by their names
 *     conditions  reads and tests the condition of a breakpoint
 *     hits        what the traps make of a place
 *     traps       sets and removes them
 *     moves       begins and advances a move, forwards or back
 *     changes     set, press and input
 *     debugger    opens and closes
 *
 * Between moves the machine stands before a step, with `runtime.steps` behind it, or has ended. */
#ifndef TOOLS_DEBUG_STATE_H
#define TOOLS_DEBUG_STATE_H

#include "core/run/runtime.h"
#include "core/run/snapshot.h"
#include "tools/debug/types.h"

typedef enum { EVENT_SET, EVENT_PRESS, EVENT_IDLE_PRESS } EventKind;

/* What the user has done to the machine. */
typedef struct {
    EventKind kind;
    uint64_t steps; /* It came after this many; an idle press as soon as nothing was left to do. */
    uint32_t subject; /* The variable, or the block. */
    Text value;
} Event;

/* How much of the recording a run has used, and how much it has printed. */
typedef struct {
    size_t input;
    uint32_t outcomes;
    uint32_t events;
    uint64_t printed; /* As `debugger_printed`. */
} Cursor;

typedef struct {
    const PolyasmHost *outside;
    PolyasmHost host; /* What the machine gets in its place. */
    void (*echo)(void *context, Text line);
    Buffer input; /* All that the program has been given. */
    bool input_ended;
    bool is_input_fixed;  /* It was all given at the start. */
    ARRAY(bool) outcomes; /* Whether each of its SYSCALLs succeeded. */
    ARRAY(Event) events;
    Cursor used;
    /* The furthest `debugger_progress` so far. Up to there the run has had its effect outside. */
    uint64_t frontier;
    uint64_t furthest; /* The same in steps, which an end does not hide. */
    /* The step at the frontier was broken off when it wanted more than so many bytes of input, and
     * has had its effect up to that read. */
    bool has_broken_step;
    size_t exhausted_input;
    uint64_t printed_before_read;
    bool is_repeating; /* The machine is running, and has not got that far yet. */
    bool hides_errors; /* Even those are old news. */
    bool hides_notes;  /* They belong to something that was left out. */
} Recording;

/* Where the machine stands, beyond what the runtime knows. */
typedef struct {
    bool has_begun; /* It has been brought to its first step. */
    bool has_ended;
    PolyasmStatus ending;
    uint32_t site; /* Of the next step. */
    Span failure;  /* Where it failed, if that is known. */
} RunPosition;

typedef struct {
    Snapshot snapshot;
    Cursor used;
    RunPosition position;
} Checkpoint;

/* The present, kept while the past is searched. */
typedef struct {
    Checkpoint checkpoint;
    Runtime runtime; /* A machine that cannot be saved is put aside whole. */
} SavedPresent;

typedef struct {
    ARRAY(Checkpoint) checkpoints; /* In the order of the run. None if it cannot be saved. */
    size_t size;                   /* Of all their bytes. */
    uint64_t interval;             /* The least number of steps between two. */
    uint64_t spacing;              /* As in the setup. */
    uint64_t put_off_to;           /* None is taken before this step. */
    Checkpoint before_input;       /* From near the latest wait for input; at step 0 if none is. */
    SavedPresent present;
} History;

typedef enum { ORDER_LESS = 1, ORDER_EQUAL = 2, ORDER_GREATER = 4, ORDER_NONE = 8 } Order;

/* NAME OP VALUE. The variables are as the source has them, before any remap. */
typedef struct {
    uint32_t orders; /* Those for which it holds; 0 if there is no condition. */
    uint32_t left;
    Text literal; /* Empty if the value is the variable `right`. */
    uint32_t right;
} Condition;

typedef struct {
    Trap trap;
    uint32_t subject; /* The site, or the variable. */
    Condition condition;
    /* Of a watch: */
    Buffer value;        /* When it was last looked at. */
    Buffer changed_to;   /* What the latest change that a search has seen made of it, */
    uint64_t changed_at; /* and after how many steps. */
} ArmedTrap;

/* Is asked before some steps whether to stop there. */
typedef struct {
    bool (*stops)(Debugger *debugger); /* NULL for never. */
    bool minds_every_step; /* Else it sees the break sites, and what comes after a writing one. */
} StopTest;

#define NO_STOP_TEST ((StopTest){.stops = NULL})

typedef enum { MOTION_ARRIVED, MOTION_STOPPED, MOTION_ENDED, MOTION_INTERRUPTED } MotionEnd;

/* What follows a motion. The move is over, unless this begins another. */
typedef void Continuation(Debugger *debugger, MotionEnd end);

/* One run of the machine towards a step. A move is one of these, or several in a row. */
typedef struct {
    Continuation *then; /* NULL while there is no motion. */
    uint64_t goal;
    StopTest stop_test;
    uint64_t last_test; /* The steps after which the stop test was last asked, */
    bool has_stopped;   /* and what it said. */
    /* The machine has been put back, and is no good until its `debugger_progress` is this again. */
    uint64_t valid_from;
    bool is_in_segment; /* The machine does not stand, */
    uint64_t segment_start;
    uint64_t segment_limit; /* and will at this step at the latest. */
} Motion;

typedef enum {
    GOAL_NONE,
    GOAL_DEPTH,    /* At most `value` calls are open. */
    GOAL_TICK,     /* Tick `value` has come. */
    GOAL_INSTANCE, /* The instance `value` has made its last step, or has been killed. */
    GOAL_TURN,     /* That, or it has made a step and is about to make the next. */
} GoalKind;

/* Where a move forward ends. */
typedef struct {
    GoalKind kind;
    int64_t value;
    bool is_in_last_step;
    bool has_stepped;
    uint64_t steps; /* It ends here at the latest. */
} Goal;

/* A move back. */
typedef struct {
    Move move;
    bool is_latest;  /* No move forward has come since. */
    uint64_t origin; /* The steps where it began, */
    uint64_t target; /* and where it ends. */
    bool forgets_typo;
    /* If it looks for a trap: */
    bool searches;
    bool has_found;
    uint64_t stretch_start; /* The steps between which it is looking now. */
    uint64_t stretch_end;
} BackwardMove;

struct Debugger {
    Arena *arena;
    const Program *program;
    const Inspector *inspector;
    Runtime runtime;
    RunPosition position;
    Recording recording;
    History history;

    Motion motion;
    Goal goal;
    BackwardMove backward;
    bool is_interrupted;
    MoveProgress progress;
    Arena results; /* Holds what `progress` points at. */

    ARRAY(ArmedTrap) traps;
    uint32_t trap_count; /* How many were ever set, which numbers them. */
    /* For each site: whether it may write a watched variable; and whether it does that or has a
     * breakpoint. */
    bool *writing_sites;
    bool *break_sites;

    /* Room for the variable that was last described. */
    Buffer name;
    Buffer value;
    Buffer refusal;
};

/* Takes printf's arguments, and is false. */
#define REFUSE(debugger, ...) \
    (buffer_clear(&(debugger)->refusal), buffer_format(&(debugger)->refusal, __VA_ARGS__), false)

/* A number that grows with each place where the machine can stand. */
static inline uint64_t debugger_progress(const Debugger *debugger) {
    if (debugger->position.has_ended) {
        return UINT64_MAX;
    }
    return debugger->position.has_begun ? debugger->runtime.steps + 1 : 0;
}

static inline Moment debugger_moment(const Debugger *debugger) {
    return debugger->position.has_ended || !debugger->position.has_begun
               ? (Moment){.depth = 0}
               : runtime_moment(&debugger->runtime, debugger->position.site);
}

static inline bool require_running(Debugger *debugger) {
    return !debugger->position.has_ended ||
           REFUSE(debugger, "The program has ended; 'back' goes back into it.");
}

static inline bool require_ticks(Debugger *debugger) {
    const Dialect *dialect = debugger->program->dialect;
    return dialect->player != NULL ||
           REFUSE(debugger, "There are no ticks or blocks in %s.", dialect->title);
}

static inline Text keep_text(Arena *arena, Text text) {
    return (Text){text_copy(arena, text), text.length};
}

#endif
