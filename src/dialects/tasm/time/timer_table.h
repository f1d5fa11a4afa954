/* The timers that TSPAWN has started. Time passes without a look at any of them: a running timer's
 * value follows from the tick, so no error builds up, and the tick on which it reaches its stop is
 * known in advance.
 *
 * So the item of a running timer is out of date, except on a tick on which it was set or written.
 * What the program has written there is taken in at the end of that tick. */
#ifndef TASM_TIME_TIMER_TABLE_H
#define TASM_TIME_TIMER_TABLE_H

#include "core/run/snapshot.h"
#include "dialects/tasm/code/remap.h"
#include "dialects/tasm/model/formula.h"

/* The call of a timer that has reached its stop. Nothing can take it back or change it. */
typedef struct Ring Ring;
struct Ring {
    Ring *next;
    Remaps *remaps;
    uint32_t routine;
    uint16_t timer_id;
};

typedef struct Timer Timer;
struct Timer {
    uint16_t id;
    bool is_running;
    bool is_written;
    int64_t shown_tick; /* On this tick its item is up to date, */
    float shown;        /* and was this before the program wrote to it. */
    double base;        /* The value on `base_tick`. */
    int64_t base_tick;
    const TimerSpawn *spawn; /* The last that started it, for its rate and its stop, */
    int64_t duration; /* and its ticks to the ring, since a game starts it again and again. */
    int64_t due;      /* When it reaches its stop, or NEVER. */
    uint32_t routine; /* What it then calls. */
    Remaps *remaps;
    Ring ring; /* Its last. */
    /* While it has a `due`: its children in the heap of alarms, and the pointer to it there. */
    Timer *left;
    Timer *right;
    Timer **link;
};

typedef ARRAY(Timer *) Timers;

/* Start with `{.arena = arena, .effort = effort, .items = items}`. */
typedef struct {
    Arena *arena;
    uint64_t *effort; /* The run's. */
    float *items;     /* By ID. */
    Timer **of_id;    /* NULL until the first is started. */
    Timers all;
    Timer *alarms;  /* A skew heap, with the one that rings first at its root. */
    Timers written; /* All on one tick. */
} TimerTable;

/* NULL unless it has ever been started. */
static ALWAYS_INLINE Timer *timer_find(const TimerTable *table, uint32_t id) {
    return table->of_id != NULL ? table->of_id[id] : NULL;
}

static ALWAYS_INLINE bool timer_runs(const TimerTable *table, uint32_t id) {
    const Timer *timer = timer_find(table, id);
    return timer != NULL && timer->is_running;
}

static ALWAYS_INLINE double timer_gain(const Timer *timer, int64_t tick) {
    return (double)(tick - timer->base_tick) * timer->spawn->rate / TICKS_PER_SECOND;
}

static ALWAYS_INLINE float timer_value_on(const Timer *timer, int64_t tick) {
    return timer_value(timer->base + timer_gain(timer, tick));
}

/* Both are for any timer item, started or not. */
static ALWAYS_INLINE float timer_read(const TimerTable *table, uint32_t id, int64_t now) {
    const Timer *timer = timer_find(table, id);
    return timer != NULL && timer->is_running && timer->shown_tick != now
               ? timer_value_on(timer, now)
               : table->items[id];
}
void timer_write(TimerTable *table, uint32_t id, int64_t now, float value);

/* TSPAWN, of the timer `id`. */
void timer_start(TimerTable *table, uint16_t id, int64_t now, const TimerSpawn *spawn,
                 uint32_t routine, Remaps *remaps);

/* TSTOP, or TSTART. */
void timer_halt(TimerTable *table, uint32_t id, int64_t now, bool halts);

/* The next tick on which the timer's value changes, or NEVER. */
int64_t timer_next_change(const TimerTable *table, uint32_t id, int64_t now);

/* Moves the timers that the program has written to, if that was before `tick`. */
void timers_take_in(TimerTable *table, int64_t tick);

static inline int64_t timers_first_due(const TimerTable *table) {
    return table->alarms != NULL ? table->alarms->due : NEVER;
}

/* Takes the timers that reach their stop on `now`. Returns their rings, in the order of the IDs. */
const Ring *timers_ring(TimerTable *table, int64_t now);

/* Halts them all, and forgets that they were started. */
void timers_end_all(TimerTable *table, int64_t now);

/* For a snapshot. It leaves out the items. */
void timers_transfer(TimerTable *table, Transfer *transfer);

#endif
