/* Someone who follows a run from inside. The machine then makes only generic code, and tells of
 * each statement and each new instance. Without one, none of these calls is even on the way. */
#ifndef TASM_MACHINE_WATCHER_H
#define TASM_MACHINE_WATCHER_H

#include "dialects/tasm/time/queue.h"

typedef enum {
    CAUSE_INIT,
    CAUSE_STATEMENT,
    CAUSE_BLOCK,
    CAUSE_TIMER,
    CAUSE_LISTENER,
    CAUSE_PAUSE
} Cause;

typedef struct {
    const Instance *instance; /* NULL if a timer has rung for no routine. */
    Cause cause;
    uint32_t source;        /* The statement, the block or the timer's ID. */
    uint32_t arm;           /* Which of a statement's targets it is. */
    const Instance *former; /* What a paused instance is a copy of. */
} Birth;

typedef struct {
    void *context;
    /* The current instance is about to carry out a statement. */
    void (*step)(void *context, uint32_t statement);
    /* An instance has been spawned or called. */
    void (*born)(void *context, Birth birth);
    /* Nothing is left to happen, unless a block is pressed. */
    void (*rest)(void *context);
} Watcher;

#endif
