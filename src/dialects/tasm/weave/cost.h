/* What a stretch of woven code uses up: ticks, steps and instance numbers. All three are kept in
 * one word, so that the loop pays and checks with one addition and one test:
 *
 *     | guard | births:20 | guard | steps:20 | guard | ticks:20 |
 *
 * The loop's count of what it has `spent` starts each field as far below its guard as is allowed,
 * and counts up. */
#ifndef TASM_WEAVE_COST_H
#define TASM_WEAVE_COST_H

#include "polyasm/polyasm.h"

enum { COST_BITS = 21, MAX_COST = (1 << (COST_BITS - 1)) - 1 };

#define COST_GUARDS UINT64_C(0x4000020000100000)

typedef struct {
    int64_t ticks;
    int64_t steps;
    int64_t births;
} Cost;

/* Each part must be from 0 to MAX_COST. */
static inline uint64_t cost_pack(Cost cost) {
    return (uint64_t)cost.ticks | (uint64_t)cost.steps << COST_BITS |
           (uint64_t)cost.births << 2 * COST_BITS;
}

static inline Cost cost_unpack(uint64_t word) {
    return (Cost){(int64_t)(word & MAX_COST), (int64_t)(word >> COST_BITS & MAX_COST),
                  (int64_t)(word >> 2 * COST_BITS & MAX_COST)};
}

/* The ticks that can still be spent. They end at the clock's limit. */
static inline int64_t spent_slack(uint64_t spent) {
    return (int64_t)(~spent & MAX_COST);
}

static inline uint64_t spent_with_slack(uint64_t spent, int64_t slack) {
    return (spent | MAX_COST) - (uint64_t)slack;
}

static inline bool is_overspent(uint64_t spent) {
    return (spent & COST_GUARDS) != 0;
}

static inline bool lacks_only_ticks(uint64_t spent) {
    return (spent & COST_GUARDS) == MAX_COST + 1;
}

#endif
