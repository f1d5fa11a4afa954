/* The words and signs that people expect to act in a resolution, and what it writes for them. */
#ifndef RESOLUTION_HABITS_H
#define RESOLUTION_HABITS_H

#include "core/text/keywords.h"

/* Where a word was surely meant to act. */
enum {
    STANDS_BETWEEN = 1 << 0,    /* A plus B */
    STANDS_BEFORE = 1 << 1,     /* half the A */
    STANDS_BEFORE_TWO = 1 << 2, /* the difference of A and B */
    STANDS_AFTER = 1 << 3,      /* A doubled */
    STANDS_FOR_RELATION = 1 << 4,
    STANDS_FOR_IF = 1 << 5,
    STANDS_FOR_PUBLISH = 1 << 6,
    STANDS_FOR_ASSUME = 1 << 7,
};

typedef struct {
    const char *name;
    uint8_t places;
    /* The operators whose two operands it rightly joins, as in "the product of A times B". */
    uint16_t agrees_with[2];
    const char *form; /* What to write for arithmetic. */
} Habit;

void resolution_index_habits(Keywords *keywords);

#endif
