/* The instances that wait for their tick, in the order in which they will act.
 *
 * Nearly all wait a tick or two, so those go on a small wheel of ordered lists, one a tick. The
 * rest go to a heap, so idle ticks cost nothing. To take an instance out of the middle would need a
 * search, so it is only marked as gone. No list and no heap starts with such a one. */
#ifndef TASM_TIME_QUEUE_H
#define TASM_TIME_QUEUE_H

#include "dialects/tasm/code/bytecode.h"

enum { WHEEL_SIZE = 4 };

/* FATE_GONE marks what is left in the queue of an instance that was stopped as it waited. */
typedef enum { FATE_RUNNING, FATE_PAUSED, FATE_KILLED, FATE_GONE } Fate;

typedef struct Instance Instance;
struct Instance {
    Op *pc;
    union {
        Instance *next;   /* While it waits, or is spare: the one after it in its list. */
        Instance *caller; /* While it runs: NULL unless a same-tick call made it. */
    };
    uint64_t order; /* Lower acts first. */
    union {
        int64_t tick;         /* While it waits: when it is due. */
        int64_t rest_of_wait; /* While it is paused. */
    };
    Instance *next_member; /* In the circular list of its routine's members, or NULL. */
    Instance *previous_member;
    Remaps *remaps;
    uint32_t routine;
    Fate fate; /* What becomes of a running instance when it next yields. */
};

typedef ARRAY(Instance *) Instances;

/* An entry of the heap. It repeats the instance's keys, so that to compare two misses no cache. */
typedef struct {
    int64_t tick;
    uint64_t order;
    Instance *instance;
} Sleeper;

typedef struct {
    Instance *first;
    Instance *last;
    /* Where the last insertion was, and on which tick. The instances of one tick come in their
     * order, so all their insertions together walk the list only once. */
    Instance *finger;
    int64_t finger_tick;
} Bucket;

typedef struct {
    Arena *arena;
    uint64_t *effort;         /* The run's. */
    Instance *due;            /* The rest of the current tick. */
    Bucket wheel[WHEEL_SIZE]; /* The next WHEEL_SIZE ticks, each at tick % WHEEL_SIZE. */
    ARRAY(Sleeper) heap;      /* All others, with the one that acts first on top. */
    Instance *spare;          /* A list of instances that have ended, for reuse. */
    uint32_t gone_count;
} Queue;

/* The slow way in, for any instance and any `tick` that has not been entered yet. */
void queue_sleep(Queue *queue, Instance *instance, int64_t tick);

/* The same, but the tick `now` has been entered, and `tick` may be that one. */
void queue_put(Queue *queue, Instance *instance, int64_t now, int64_t tick);

/* Puts an instance between two others of a bucket, searching from `previous` on, or from the start
 * if that is NULL. */
static ALWAYS_INLINE void bucket_insert(Bucket *bucket, Instance *previous, Instance *instance) {
    Instance **link = previous != NULL ? &previous->next : &bucket->first;
    while (*link != NULL && (*link)->order < instance->order) {
        link = &(*link)->next;
    }
    instance->next = *link;
    *link = instance;
    bucket->last = instance->next == NULL ? instance : bucket->last;
}

/* `tick` is after `now`. */
static ALWAYS_INLINE void queue_add(Queue *queue, Instance *instance, int64_t now, int64_t tick) {
    Bucket *bucket = &queue->wheel[(uint64_t)tick % WHEEL_SIZE];
    instance->tick = tick;
    instance->next = NULL;
    if (UNLIKELY(tick - now > WHEEL_SIZE)) {
        queue_sleep(queue, instance, tick);
    } else if (bucket->first == NULL) {
        bucket->first = bucket->last = instance;
    } else if (bucket->last->order < instance->order) {
        bucket->last = bucket->last->next = instance;
    } else {
        Instance *finger = bucket->finger_tick == now ? bucket->finger : NULL;
        if (finger != NULL && finger->order > instance->order) {
            queue_sleep(queue, instance, tick);
            return;
        }
        bucket_insert(bucket, finger, instance);
        bucket->finger = instance;
        bucket->finger_tick = now;
    }
}

static ALWAYS_INLINE int64_t queue_first_sleeper(const Queue *queue) {
    return queue->heap.count > 0 ? queue->heap.items[0].tick : NEVER;
}

/* The first tick after `now` on which an instance is due, or NEVER. */
static ALWAYS_INLINE int64_t queue_next_tick(const Queue *queue, int64_t now) {
    const int64_t sleeper = queue_first_sleeper(queue);
    for (int64_t tick = now + 1; tick <= now + WHEEL_SIZE; tick++) {
        if (queue->wheel[(uint64_t)tick % WHEEL_SIZE].first != NULL) {
            return tick < sleeper ? tick : sleeper;
        }
    }
    return sleeper;
}

/* Takes the first out of the heap. */
Instance *queue_take_sleeper(Queue *queue);

/* Moves the heap's instances for `tick` to their bucket. */
void queue_wake(Queue *queue, int64_t tick);

/* Makes the instances of `tick` the due ones. None may be due before it. */
static ALWAYS_INLINE void queue_enter_tick(Queue *queue, int64_t tick) {
    Bucket *bucket = &queue->wheel[(uint64_t)tick % WHEEL_SIZE];
    if (queue_first_sleeper(queue) == tick) {
        queue_wake(queue, tick);
    }
    queue->due = bucket->first;
    bucket->first = bucket->finger = NULL;
}

enum { EFFORT_OF_SIFTING = 10 }; /* Each instance in a pass over all. */

/* Whether so many leave the queue faster in one pass over it. One by one, a million would take half
 * a second, in which nothing could stop the run. */
static inline bool queue_is_crowd(uint32_t count, uint32_t total) {
    return count >= 1024 && count >= total / 32;
}

/* Calls `keep` on every waiting instance, in no particular order. Those for which it returns false
 * leave the queue, and are the caller's from then on. */
void queue_filter(Queue *queue, bool (*keep)(void *context, Instance *instance), void *context);

/* Waiting instances, among them the `most` that act first. Those of the current tick lead, in their
 * order; the others have none. The caller releases the items. */
Instances queue_list(const Queue *queue, uint32_t most);

/* Forgets every instance, the spare ones too. */
static inline void queue_clear(Queue *queue) {
    *queue = (Queue){.arena = queue->arena, .effort = queue->effort, .heap = queue->heap};
    queue->heap.count = 0;
}

/* The instance that acts next, or NULL. */
const Instance *queue_first(const Queue *queue, int64_t now);

/* Marks a waiting instance as gone. `queue_tidy` must follow before the queue is used again. */
static inline void queue_strike(Queue *queue, Instance *instance) {
    instance->fate = FATE_GONE;
    instance->remaps = NULL;
    queue->gone_count++;
}

/* `live_count` is about how many instances there are; once the gone are many, all go. */
void queue_tidy(Queue *queue, uint32_t live_count);

static ALWAYS_INLINE void queue_recycle(Queue *queue, Instance *instance) {
    instance->next = queue->spare;
    queue->spare = instance;
}

#endif
