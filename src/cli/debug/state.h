/* The debugger's state, and the two ways out of a run. */
#ifndef CLI_DEBUG_STATE_H
#define CLI_DEBUG_STATE_H

#include "cli/base/output.h"
#include "cli/base/session.h"
#include "core/run/runtime.h"

typedef enum {
    GOAL_STEP,     /* Until step number `goal_value`. */
    GOAL_REPLAY,   /* Until that step too, but no breakpoint or watch stops it earlier. */
    GOAL_DEPTH,    /* Until at most `goal_value` calls are open. */
    GOAL_TICK,     /* Until tick `goal_value`. */
    GOAL_CONTINUE, /* Until something stops it. */
} Goal;

/* A breakpoint or a watch. */
typedef struct {
    uint32_t number;
    bool is_watch;
    uint32_t subject; /* The site, or the variable. */
    Text name;
    Buffer value; /* When it was last looked at. */
} Trap;

typedef struct {
    Text label;
    uint64_t step; /* Before this step; or, if the program was idle, after it. */
    bool when_idle;
} RecordedPress;

typedef struct {
    Buffer input; /* All that the program has been given. */
    bool input_ended;
    ARRAY(bool) outcomes; /* Whether each of its SYSCALLs succeeded. */
    ARRAY(RecordedPress) presses;
    /* How much of the input, the outcomes and the presses the current run has used. */
    size_t input_used;
    uint32_t outcomes_used;
    uint32_t presses_used;
    uint64_t frontier; /* The steps before this one have already had their effect outside. */
} Recording;

typedef struct {
    Session session;
    Cli *cli;
    const Program *program;
    const Inspector *inspector;
    volatile sig_atomic_t *interrupted;
    Buffer typed; /* Read from standard input, and not used yet from `typed_used` on. */
    size_t typed_used;
    Recording recording;
    bool hides_notes; /* They belong to a warning that a replay has left out. */

    Runtime *runtime; /* Of the current run, from its first step on. */
    uint32_t site;
    bool has_ended;
    PolyasmStatus ending;
    Goal goal;
    int64_t goal_value;
    bool wants_rerun;

    ARRAY(Trap) traps;
    uint32_t trap_count; /* How many were ever set, which numbers them. */
    Buffer command;      /* The last command that was typed. */
    bool may_repeat;     /* An empty line repeats it. */

    /* Room for the variable that was last described, and for a line of an answer. */
    Buffer name;
    Buffer value;
    Buffer line;
} Debugger;

#define SAY(debugger, ...) cli_print((debugger)->cli, STREAM_ERROR, __VA_ARGS__)

/* The number of the step that is about to run. */
static inline int64_t debugger_position(const Debugger *debugger) {
    return (int64_t)debugger->runtime->steps + (debugger->has_ended ? 1 : 0);
}

/* Abandons this run, for a new one that stops before step `step`. */
_Noreturn void debugger_rerun(Debugger *debugger, int64_t step);

_Noreturn void debugger_quit(Debugger *debugger);

#endif
