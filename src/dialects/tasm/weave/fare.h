/* What a stretch of woven code uses up: ticks, steps and instance numbers. All three are kept in
 * one word, so that the loop pays and checks with one addition and one test:
 *
 *     | guard | births:20 | guard | steps:20 | guard | ticks:20 |
 *
 * The loop's tally starts each field as far below its guard as is allowed, and counts up. */
#ifndef TASM_WEAVE_FARE_H
#define TASM_WEAVE_FARE_H

#include "polyasm/polyasm.h"

enum { FARE_BITS = 21, MAX_FARE = (1 << (FARE_BITS - 1)) - 1 };

#define FARE_GUARDS UINT64_C(0x4000020000100000)

typedef struct {
    int64_t ticks;
    int64_t steps;
    int64_t births;
} Fare;

/* Each part must be from 0 to MAX_FARE. */
static inline uint64_t fare_pack(Fare fare) {
    return (uint64_t)fare.ticks | (uint64_t)fare.steps << FARE_BITS |
           (uint64_t)fare.births << 2 * FARE_BITS;
}

static inline Fare fare_unpack(uint64_t word) {
    return (Fare){(int64_t)(word & MAX_FARE), (int64_t)(word >> FARE_BITS & MAX_FARE),
                  (int64_t)(word >> 2 * FARE_BITS & MAX_FARE)};
}

/* The tally with which just this much more can be paid. */
static inline uint64_t tally_allowing(Fare fare) {
    return fare_pack((Fare){MAX_FARE, MAX_FARE, MAX_FARE}) - fare_pack(fare);
}

static inline bool tally_is_over(uint64_t tally) {
    return (tally & FARE_GUARDS) != 0;
}

#endif
