/* The instances that wait for their tick, in the order in which they will act.
 *
 * Nearly all wait a tick or two, so those are appended to a small wheel of buckets, and a bucket is
 * put in order when its tick comes. Longer waits go to a heap, so idle ticks cost nothing. */
#ifndef TASM_QUEUE_H
#define TASM_QUEUE_H

#include "dialects/tasm/bytecode.h"

enum { WHEEL_SIZE = 4 };

typedef enum { FATE_RUNNING, FATE_PAUSED, FATE_KILLED } Fate;

typedef struct {
    Op *pc;
    uint64_t order; /* Lower acts first. */
    /* BECOME updates neither of these two. The code that it leads to is bound, and not of a
     * routine that KILL or PAUSE can reach, so it needs neither. */
    Remaps *remaps;
    uint32_t routine;
    uint32_t fate; /* A Fate: what becomes of a running instance when it next yields. */
} Instance;

typedef struct {
    Instance instance;
    int64_t tick;
} Sleeper;

typedef ARRAY(Instance) Bucket;

typedef struct {
    Arena *arena;
    Bucket due; /* On the current tick. Those before `position` have had their turn. */
    uint32_t position;
    Bucket wheel[WHEEL_SIZE]; /* By tick, for the next WHEEL_SIZE ticks. */
    Bucket spare;
    ARRAY(Sleeper) heap;
} Queue;

void queue_sleep(Queue *queue, const Instance *instance, int64_t tick);

/* `tick` is after `now`. */
static ALWAYS_INLINE void queue_add(Queue *queue, const Instance *instance, int64_t now,
                                    int64_t tick) {
    if (LIKELY(tick - now <= WHEEL_SIZE)) {
        Bucket *bucket = &queue->wheel[(uint64_t)tick % WHEEL_SIZE];
        ARRAY_PUSH(queue->arena, *bucket, *instance);
    } else {
        queue_sleep(queue, instance, tick);
    }
}

static inline size_t queue_count(const Queue *queue) {
    size_t count = (size_t)queue->due.count - queue->position + queue->heap.count;
    for (size_t i = 0; i < WHEEL_SIZE; i++) {
        count += queue->wheel[i].count;
    }
    return count;
}

/* The first tick after `now` on which an instance is due, or NEVER. */
static inline int64_t queue_next_tick(const Queue *queue, int64_t now) {
    const int64_t sleeper = queue->heap.count > 0 ? queue->heap.items[0].tick : NEVER;
    for (int64_t tick = now + 1; tick <= now + WHEEL_SIZE && tick < sleeper; tick++) {
        if (queue->wheel[(uint64_t)tick % WHEEL_SIZE].count > 0) {
            return tick;
        }
    }
    return sleeper;
}

/* Makes the instances of `tick` the due ones. None may be due before it. More may be added to
 * `due` before `queue_sort_due`. */
void queue_enter_tick(Queue *queue, int64_t tick);
void queue_sort_due(Queue *queue);

/* Calls `keep` on every waiting instance, and drops those for which it returns false. */
void queue_filter(Queue *queue, int64_t now, bool (*keep)(void *context, const Sleeper *sleeper),
                  void *context);

/* Calls `visit` on every waiting instance, in no particular order. */
void queue_visit(const Queue *queue, int64_t now,
                 void (*visit)(void *context, const Sleeper *sleeper), void *context);

#endif
