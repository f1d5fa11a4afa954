/* The calls that have not returned. The machine itself has no frames, only a stack that a program
 * may treat as it likes, so this record is kept beside it. It never changes what a program does. It
 * serves the debugger, and lets an error say how the run got there.
 *
 *     stack:   ... argument, count, address, ... argument, count, address, ...
 *                                      ▲                             ▲
 *     calls:   {none},     {address, depth},             {address, depth}
 *              bottom                                          top
 *
 * The depths rise strictly, so there are never more calls than the stack has room for values. */
#ifndef STACKVM_CALLS_H
#define STACKVM_CALLS_H

#include "core/run/image.h"

typedef struct {
    const Runnable *next; /* Where it returns to, */
    uint32_t address;     /* and that as the program sees it. */
    uint32_t depth;       /* Of the stack as the CALL left it, with that address on top. */
} OpenCall;

typedef struct {
    OpenCall *bottom; /* No call: its depth is 0, and its address is none. */
    OpenCall *top;
} OpenCalls;

/* Both return the new top. A call that stood no lower on the stack than a new one has been left for
 * good, without a return. */
static ALWAYS_INLINE OpenCall *calls_open(OpenCall *top, OpenCall call) {
    while (UNLIKELY(top->depth >= call.depth)) {
        top--;
    }
    *++top = call;
    return top;
}

/* The run jumps to `address`, which is in the code, with `depth` values on the stack. */
static ALWAYS_INLINE OpenCall *calls_return(OpenCall *top, uint32_t address, size_t depth) {
    if (LIKELY(top->address == address)) {
        return top - 1;
    }
    while (top->depth > depth) {
        top--;
    }
    return top;
}

#endif
