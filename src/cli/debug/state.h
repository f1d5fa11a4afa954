/* The debugger's state. Each of these works on it, and uses only those before it:
 *
 *     replay      what has come from outside, so that the past can be run again
 *     history     snapshots of that past
 *     motion      runs the machine on to a step
 *     views       shows and finds things
 *     conditions  reads and tests the condition of a breakpoint
 *     traps       breakpoints, watches and displays
 *     forward     continue, step and their like
 *     backward    back, reverse-continue, restart and retype
 *     changes     set and press
 *     commands    the prompt
 *
 * At the prompt the machine stands before a step, with `runtime->steps` behind it, or has ended. */
#ifndef CLI_DEBUG_STATE_H
#define CLI_DEBUG_STATE_H

#include "cli/base/output.h"
#include "cli/base/session.h"
#include "core/run/runtime.h"
#include "core/run/snapshot.h"

typedef enum { EVENT_SET, EVENT_PRESS, EVENT_IDLE_PRESS } EventKind;

/* What the user has done to the machine. */
typedef struct {
    EventKind kind;
    uint64_t steps; /* It came after this many; an idle press as soon as nothing was left to do. */
    uint32_t variable;
    Text text; /* The value, or the label. */
} Event;

/* How much of the recording a run has used. */
typedef struct {
    size_t input;
    uint32_t outcomes;
    uint32_t events;
} Cursor;

typedef struct {
    Buffer input; /* All that the program has been given. */
    bool input_ended;
    ARRAY(bool) outcomes; /* Whether each of its SYSCALLs succeeded. */
    ARRAY(Event) events;
    Cursor used;
    /* The furthest `debugger_progress` so far. Up to there the run has had its effect outside. */
    uint64_t frontier;
    bool is_repeating; /* The machine is running, and has not got there yet. */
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
} Standing;

typedef struct {
    Snapshot snapshot;
    Cursor used;
    Standing standing;
} Checkpoint;

typedef struct {
    ARRAY(Checkpoint) checkpoints; /* In the order of the run. None if it cannot be saved. */
    size_t size;                   /* Of all their bytes. */
    uint64_t interval;             /* The least number of steps between two. */
} History;

typedef enum { ORDER_LESS = 1, ORDER_EQUAL = 2, ORDER_GREATER = 4, ORDER_NONE = 8 } Order;

/* NAME OP VALUE. */
typedef struct {
    Text text; /* As it was typed; empty if there is no condition. */
    uint32_t left;
    uint32_t orders; /* Those for which it holds. */
    Text literal;    /* Empty if the value is the variable `right`. */
    uint32_t right;
} Condition;

typedef enum { TRAP_BREAKPOINT, TRAP_WATCH, TRAP_DISPLAY } TrapKind;

typedef struct {
    uint32_t number;
    TrapKind kind;
    uint32_t subject; /* The site, or the variable. */
    Text name;
    uint64_t hits;
    /* Of a breakpoint: */
    bool is_temporary;
    Condition condition;
    /* Of a watch: */
    Buffer value;        /* When it was last looked at. */
    Buffer changed_to;   /* What the latest change that a search has seen made of it, */
    uint64_t changed_at; /* and after how many steps. */
} Trap;

typedef struct Debugger Debugger;

/* Is asked before some steps whether to stop there. */
typedef struct {
    bool (*stops)(Debugger *debugger, void *context); /* NULL for never. */
    void *context;
    bool minds_every_step; /* Else it sees the stop sites, and what comes after a writing one. */
} Lookout;

#define NO_LOOKOUT ((Lookout){.stops = NULL})

struct Debugger {
    Session session;
    Cli *cli;
    const Program *program;
    const Inspector *inspector;
    Runtime *runtime;
    volatile sig_atomic_t *interrupted;
    Standing standing;
    Recording recording;
    History history;
    PolyasmStatus status; /* To end with. */
    bool is_leaving;

    Lookout lookout;    /* Of the motion that is under way, */
    uint64_t last_look; /* the steps after which it was last asked, */
    bool has_stopped;   /* and what it said. */

    ARRAY(Trap) traps;
    uint32_t trap_count; /* How many were ever set, which numbers them. */
    /* For each site: whether it may write a watched variable; and whether it does that or has a
     * breakpoint. */
    bool *writing_sites;
    bool *stop_sites;

    Buffer typed; /* Read from standard input, and not used yet from `typed_used` on. */
    size_t typed_used;
    Buffer command;  /* The last command that was typed. */
    bool may_repeat; /* An empty line repeats it. */

    /* Room for the variable that was last described, and for a line of an answer. */
    Buffer name;
    Buffer value;
    Buffer line;
};

#define SAY(debugger, ...) cli_print((debugger)->cli, STREAM_ERROR, __VA_ARGS__)

/* A number that grows with each place where the machine can stand. */
static inline uint64_t debugger_progress(const Debugger *debugger) {
    if (debugger->standing.has_ended) {
        return UINT64_MAX;
    }
    return debugger->standing.has_begun ? debugger->runtime->steps + 1 : 0;
}

static inline Moment debugger_moment(const Debugger *debugger) {
    return debugger->standing.has_ended
               ? (Moment){.depth = 0}
               : runtime_moment(debugger->runtime, debugger->standing.site);
}

/* A copy that lasts for as long as the debugger. */
static inline Text debugger_keep(const Debugger *debugger, Text text) {
    return (Text){text_copy(&debugger->cli->arena, text), text.length};
}

#endif
