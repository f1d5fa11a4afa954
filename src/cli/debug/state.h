/* The debugger. Its prompt runs inside the hook, while the program waits. To go back, it runs the
 * program again from the start, on a recording of all that came from outside.
 *
 *     debug.c           runs the program, and decides where it stops
 *     debug_replay.c    records and replays input, commands and presses
 *     debug_commands.c  the commands at the prompt
 *     debug_views.c     those of them that only show something
 */
#ifndef CLI_DEBUG_STATE_H
#define CLI_DEBUG_STATE_H

#include "cli/base/output.h"
#include "cli/base/session.h"
#include "core/run/runtime.h"

typedef enum {
    GOAL_STEP,     /* Until step number `goal_value`. */
    GOAL_REPLAY,   /* Likewise, and nothing stops it earlier. */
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
    ARRAY(bool) outcomes; /* Of its SYSCALLs. */
    ARRAY(RecordedPress) presses;
    /* How far the current run has come in each of the three. */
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

    Runtime *runtime; /* Of the current run, from its first step on. */
    uint32_t site;
    bool has_ended;
    PolyasmStatus ending;
    Goal goal;
    int64_t goal_value;
    bool wants_rerun;

    ARRAY(Trap) traps;
    uint32_t trap_count; /* Ever set. */
    Buffer command;      /* The last one. */
    bool may_repeat;     /* An empty line repeats it. */
    Buffer name;         /* Scratch, as are the next two. */
    Buffer value;
    Buffer line;
} Debugger;

#define SAY(debugger, ...) cli_print((debugger)->cli, STREAM_ERROR, __VA_ARGS__)

/* debug.c */

/* The number of the step that is about to run. */
static inline int64_t debugger_position(const Debugger *debugger) {
    return (int64_t)debugger->runtime->steps + (debugger->has_ended ? 1 : 0);
}

/* Abandons this run, for a new one that stops before step `step`. */
_Noreturn void debugger_rerun(Debugger *debugger, int64_t step);

_Noreturn void debugger_quit(Debugger *debugger);

/* debug_replay.c */

/* Routes the program's dealings with the outside through the recording. */
void replay_install(Debugger *debugger);

/* The next line of standard input, with its line end; empty at the end, or after Ctrl-C. */
Text replay_read_line(Debugger *debugger);

/* Records a press at the present, and forgets the future that it changes. */
void replay_record_press(Debugger *debugger, Text label);

/* Makes the next recorded press if it belongs here, and returns whether it did. */
bool replay_press(Debugger *debugger, bool when_idle);

/* debug_commands.c */

/* Takes commands until one lets the program go on. */
void debugger_prompt(Debugger *debugger);
void debugger_show_help(Cli *cli, Stream stream);

/* debug_views.c */

/* Leaves the variable's name and value in the debugger's scratch buffers. */
bool debugger_describe(Debugger *debugger, uint32_t variable);

/* Says so if there is none of that name. */
bool debugger_find_variable(Debugger *debugger, Text name, uint32_t *variable);

/* Finds a LINE, a FILE:LINE or a LABEL, or says why not. */
bool debugger_find_site(Debugger *debugger, Text place, uint32_t *site);

void debugger_show_position(Debugger *debugger);
void debugger_print(Debugger *debugger, Text name);
void debugger_state(Debugger *debugger, Text unused);
void debugger_list(Debugger *debugger, Text place);
void debugger_where(Debugger *debugger, Text unused);

#endif
