/* What is going on in a run: its open calls, and in some dialects instances that run side by side.
 */
#ifndef CORE_FRAMES_H
#define CORE_FRAMES_H

#include "core/dialect.h"

/* Where a run stands, beyond its site. */
typedef struct {
    uint32_t depth; /* Calls that have not returned. */
    /* Only with a Concurrency: */
    int64_t tick;
    uint64_t instance;
    Text routine;
    bool is_last; /* In that routine. */
    uint32_t instance_count;
} Moment;

/* What gives names their meaning at a line, beyond the source: an instance's remaps. NULL
 * if nothing does. It is good until the machine goes on. */
typedef const void *Scope;

typedef enum { FRAME_CURRENT, FRAME_CALLING, FRAME_DUE, FRAME_PAUSED } FrameState;

/* A line at which the run has something going on: the current one, an open call, or an instance
 * that waits. */
typedef struct {
    Span span;
    FrameState state;
    /* Only with a Concurrency: */
    uint64_t instance; /* Its number. */
    Text routine;
    int64_t tick; /* On which it acts, unless it is paused. */
    Scope scope;
} Frame;

/* Takes frames, one after the other. */
struct Frames {
    void *context;
    void (*add)(void *context, const Frame *frame);
};

/* How the tools look at instances. Such a machine heeds an interrupt by itself, and ends its run in
 * good order. */
struct Concurrency {
    Moment (*moment)(const void *machine, uint32_t site);
    /* Returns how many instances wait, and adds the first `most` of them: those that are due, in
     * the order in which they act, and then the paused ones. */
    uint32_t (*list_waiting)(const void *machine, uint32_t most, const Frames *frames);
    Scope (*current_scope)(const void *machine);
    /* The variable that one of the source stands for in that scope. */
    uint32_t (*remap)(Scope scope, uint32_t variable);
    /* After `find_races`, which must come before the run, `race` tells whether the instruction
     * about to run is in one: with which instance, and for which variable, or UINT32_MAX if it is
     * for something else. */
    void (*find_races)(void *machine);
    bool (*race)(const void *machine, uint64_t *rival, uint32_t *variable);
};

#endif
