/* The debug adapter's state. Each of these works on it, and uses only those before it:
 *
 *     messages     the arguments of a request, its failure, and events
 *     places       files, lines and frames, as the editor counts them
 *     console      what the program prints, in batches
 *     breakpoints  those of the editor, which outlast a run
 *     launch       compiles the program, and opens the debugger on it
 *     control      begins a move, advances it, and tells where it has stopped
 *     variables    scopes, values, and the debug console
 *     adapter      takes one message: threads and their frames, and the table of requests
 *     dap          the command, which reads the messages and writes the replies */
#ifndef CLI_DAP_STATE_H
#define CLI_DAP_STATE_H

#include "cli/base/session.h"
#include "cli/debug/prompt.h"
#include "cli/rpc/json.h"
#include "cli/rpc/json_writer.h"

typedef enum {
    RUN_NONE,
    RUN_LAUNCHED, /* It waits for the editor to finish its configuration. */
    RUN_MOVING,   /* Or it has stopped, and the editor is yet to be told. */
    RUN_NEEDS_INPUT,
    RUN_STOPPED
} RunState;

/* A launched program. It has a command line of its own, whose world prints to the editor. */
typedef struct {
    Cli cli;
    World world;
    Prompt prompt; /* Its debugger is NULL until the program has compiled. */
    RunState state;
    bool ignores_breakpoints;
    bool stops_on_entry;
    bool stops_at_end;
    bool is_entering;     /* The move is the one to the first step. */
    bool is_pausing;      /* The editor has asked for the interrupt. */
    bool is_held;         /* The move was interrupted only for the current request. */
    bool is_from_console; /* The move was typed there, so its end is shown there. */
    Phrase error;         /* The first of the compiler's, or the latest of the run's. */
} Debuggee;

typedef enum { BREAK_AT_LINE, BREAK_AT_LABEL, BREAK_ON_CHANGE } BreakpointKind;

/* What one request has set, and the next of its kind and file replaces. */
typedef struct {
    BreakpointKind kind;
    Buffer path;
    Buffer list;      /* The JSON of the request's breakpoints. */
    int64_t first_id; /* The others follow in a row. */
    Indexes traps;    /* For each: the debugger's number, or 0. */
} BreakpointSet;

typedef struct {
    Buffer text;    /* What waits to be sent, */
    Stream stream;  /* all from this stream. */
    uint64_t start; /* What `debugger_printed` was before it. */
    /* For the page: output says between which counts of `debugger_printed` it lies, and typed
     * lines are sent back as they are read. */
    bool is_transcript;
    size_t batch_size;
    int64_t next_time; /* In milliseconds: no batch goes out before this. */
    Buffer *answer;    /* If it is not NULL, it gets what the prompt says. */
} Console;

typedef struct {
    const char *name;
    Json body;
} EditorEvent;

typedef struct {
    Session session; /* The debuggee's. Its host's context is thereby the adapter. */
    Cli *cli;
    struct {
        bool is_initialized;
        bool is_configured;
        uint32_t first_line;
        uint32_t first_column;
        bool uses_uris;
        bool takes_invalidation;
    } editor;
    bool is_leaving;
    bool has_terminated; /* The editor has been told so, and nothing has moved since. */
    int64_t message_count;
    Buffer launch; /* The JSON of its arguments, for a restart. */
    Debuggee debuggee;
    Console console;
    ARRAY(BreakpointSet) breakpoints;
    int64_t breakpoint_count; /* How many were ever set, which numbers them. */

    /* The rest is about the current message. */
    Arena scratch;
    Json arguments;
    Buffer body;               /* Of the response: an open object. */
    Phrase complaint;          /* Empty unless the request has failed. */
    ARRAY(EditorEvent) events; /* They come after the response. */
    ARRAY(Text) replies;
} Adapter;

static inline Debugger *debugger_of(const Adapter *adapter) {
    return adapter->debuggee.prompt.debugger;
}

static inline const Program *program_of(const Adapter *adapter) {
    return adapter->debuggee.cli.program;
}

#endif
