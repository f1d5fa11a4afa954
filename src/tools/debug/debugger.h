/* The debugger's engine. It never prints and never waits. A front end opens it, begins a move, and
 * advances that a budget at a time, with whatever else it has to do in between:
 *
 *     debugger_begin(debugger, (Move){.kind = MOVE_STEP, .count = 3});
 *     while (debugger_advance(debugger, 10000).state == PROGRESS_RUNNING) {}
 *
 * While a move is running it takes only input, an interrupt, or its closing. While it needs input,
 * the machine can also be looked at, and given breakpoints. A function that
 * returns false has changed nothing, and `debugger_refusal` says why.
 *
 * To go back, it runs the program again from a snapshot, on a recording of all that came from
 * outside. A front end includes only this header. */
#ifndef TOOLS_DEBUG_DEBUGGER_H
#define TOOLS_DEBUG_DEBUGGER_H

#include "tools/debug/changes.h"
#include "tools/debug/moves.h"
#include "tools/debug/places.h"
#include "tools/debug/traps.h"
#include "tools/debug/values.h"

typedef struct {
    const Program *program; /* It must be stepwise. */
    /* It gets the program's output, diagnostics and commands, each once however often a step is
     * made again. Its `read` is not used. */
    const PolyasmHost *host;
    const Text *input;         /* All of it; or NULL, and it is asked for. */
    uint64_t snapshot_spacing; /* In steps, at least. 0 lets the machine's size decide. */
    /* Optional: gets each line that was asked for when the program reads it, as the host gets
     * output. */
    void (*echo)(void *context, Text line);
} DebugSetup;

/* The first move, up to the first step, is under way afterwards. If memory runs out or the host
 * cannot write, any function of the engine throws to the arena's escape; it must then be closed. */
Debugger *debugger_open(Arena *arena, const DebugSetup *setup);

/* Frees the machine. The rest stays in the arena. NULL is allowed. */
void debugger_close(Debugger *debugger);

/* A sentence. It lasts until the next refusal. */
Text debugger_refusal(const Debugger *debugger);

#endif
