/* TASM's time. An instance that is alone runs many ticks in a row without the scheduler, and the
 * clock says how far it may go:
 *
 *              now                        limit     quiet_until
 *     ──────────┼───────────────────────────┼──┬─────────┼──────────────► ticks
 *               │◄───────── slack ─────────►│  │         │
 *               only the current instance acts │         a timer, a press or --ticks
 *                                              │         needs the scheduler
 *                                       another instance is due
 *
 * These hold whenever an instance is running:
 *
 *   1. now <= limit.
 *   2. No other instance is due after `now` and up to `limit`. If one is still due on `now`
 *      itself, limit == now.
 *   3. limit < quiet_until, unless limit == now.
 *   4. `end` never falls, except when --ticks cuts the run off.
 *
 * The dispatch loop does not keep `now`. It keeps the slack in a register, takes each op's ticks
 * off that, and makes the instance yield when it falls below 0. So `now` may lag behind inside the
 * loop. Before a call that reads the time or may move the limit, the loop calls `clock_catch_up`,
 * and after it, `clock_slack`. */
#ifndef TASM_TIME_CLOCK_H
#define TASM_TIME_CLOCK_H

#include "core/base/extensions.h"

typedef struct {
    int64_t now; /* The current tick. `_init` runs on tick -1. */
    int64_t limit;
    int64_t quiet_until;
    int64_t unscripted_until; /* What that would be without timers. */
    /* The first tick on which all instances that have ended are done. An instance's last
     * instruction still takes its time, so this may lie ahead of `now`. */
    int64_t end;
} Clock;

static inline int64_t earlier(int64_t one, int64_t other) {
    return one < other ? one : other;
}

static inline int64_t later(int64_t one, int64_t other) {
    return one > other ? one : other;
}

static inline Clock clock_before_init(void) {
    return (Clock){.now = -1, .limit = -1, .quiet_until = -1, .end = 0};
}

/* For the dispatch loop. */

static ALWAYS_INLINE int64_t clock_slack(const Clock *clock) {
    return clock->limit - clock->now;
}

/* The tick that an instance has reached when it has this much slack left. */
static ALWAYS_INLINE int64_t clock_tick_at(const Clock *clock, int64_t slack) {
    return clock->limit - slack;
}

static ALWAYS_INLINE void clock_catch_up(Clock *clock, int64_t slack) {
    clock->now = clock_tick_at(clock, slack);
}

/* For the scheduler. */

static ALWAYS_INLINE void clock_enter_tick(Clock *clock, int64_t tick) {
    clock->now = clock->limit = tick;
}

/* The current instance is the last of its tick, and no other is due before `next_due`. */
static ALWAYS_INLINE void clock_run_alone(Clock *clock, int64_t next_due) {
    clock->limit = later(earlier(next_due, clock->quiet_until) - 1, clock->now);
}

/* The run ends after this many ticks, whatever was still taking its time. */
static inline void clock_cut_off(Clock *clock, int64_t ticks) {
    clock->end = ticks;
}

/* For instructions that change what is due. */

/* Another instance will be due on `tick`, which is after `now`. */
static ALWAYS_INLINE void clock_expect(Clock *clock, int64_t tick) {
    clock->limit = earlier(clock->limit, tick - 1);
}

/* A timer will ring on `tick`. */
static ALWAYS_INLINE void clock_expect_alarm(Clock *clock, int64_t tick) {
    clock->quiet_until = earlier(clock->quiet_until, tick);
    clock_expect(clock, tick);
}

/* The current instance must yield as soon as it spends a tick. */
static inline void clock_end_turn(Clock *clock) {
    clock->limit = clock->now;
}

/* Ends the turn, and has the scheduler look at timers and presses before the next tick. */
static inline void clock_end_quiet(Clock *clock) {
    clock->limit = clock->quiet_until = clock->now;
}

/* An instance ends now, and its time lasts for `ticks` more. */
static ALWAYS_INLINE void clock_occupy(Clock *clock, int64_t ticks) {
    clock->end = later(clock->end, clock->now + ticks);
}

#endif
