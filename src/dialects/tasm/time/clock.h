/* TASM's time. An instance in its own code yields whenever it spends a tick. Woven code runs many
 * ticks in a row, and does not keep `now`:
 *
 *              now                       limit
 *     ──────────┼──────────────────────────┼──┬────────────► ticks
 *               │◄──────── slack ─────────►│  │
 *               only woven code acts          a timer, a sleeper or the script is due
 *
 * It keeps the slack in a register, and takes each block's ticks off that. Before a call that reads
 * the time or may move the limit, it calls `clock_catch_up`, and after it, `clock_slack`. */
#ifndef TASM_TIME_CLOCK_H
#define TASM_TIME_CLOCK_H

#include "core/base/extensions.h"
#include "dialects/tasm/model/program.h"

typedef struct {
    int64_t now;              /* The current tick. `_init` runs on tick -1. */
    int64_t limit;            /* Only while woven code runs. */
    int64_t quiet_until;      /* Before this tick only instances act, without the scheduler. */
    int64_t unscripted_until; /* What that would be without timers and the weaver's next try. */
    /* The first tick on which all instances that have ended are done. An instance's last
     * instruction still takes its time, so this may lie ahead of `now`. Only --ticks and a retry
     * lower it. */
    int64_t end;
    int64_t attempt_start; /* The first tick of this attempt. */
} Clock;

static inline int64_t earlier(int64_t one, int64_t other) {
    return one < other ? one : other;
}

static inline int64_t later(int64_t one, int64_t other) {
    return one > other ? one : other;
}

static inline Clock clock_before_init(void) {
    return (Clock){.now = -1, .quiet_until = -1, .end = 0};
}

/* MAINTIME on that tick. */
static ALWAYS_INLINE double clock_seconds(const Clock *clock, int64_t tick) {
    return (double)later(tick - clock->attempt_start, 0) / TICKS_PER_SECOND;
}

/* For woven code. */

static ALWAYS_INLINE int64_t clock_slack(const Clock *clock) {
    return clock->limit - clock->now;
}

/* The tick that it has reached when it has this much slack left. */
static ALWAYS_INLINE int64_t clock_tick_at(const Clock *clock, int64_t slack) {
    return clock->limit - slack;
}

static ALWAYS_INLINE void clock_catch_up(Clock *clock, int64_t slack) {
    clock->now = clock_tick_at(clock, slack);
}

/* Something will be due on `tick`, which is after `now`. */
static ALWAYS_INLINE void clock_expect(Clock *clock, int64_t tick) {
    clock->limit = earlier(clock->limit, tick - 1);
}

/* For all code. */

/* The run ends after this many ticks, whatever was still taking its time. */
static inline void clock_cut_off(Clock *clock, int64_t ticks) {
    clock->end = ticks;
}

/* Has timers and presses looked at before the next tick. */
static inline void clock_end_quiet(Clock *clock) {
    clock->limit = clock->quiet_until = clock->now;
}

/* An instance ends now, and its time lasts for `ticks` more. */
static ALWAYS_INLINE void clock_occupy(Clock *clock, int64_t ticks) {
    clock->end = later(clock->end, clock->now + ticks);
}

#endif
