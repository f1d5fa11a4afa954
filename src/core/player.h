/* What a live view needs of a dialect whose programs run in ticks. All but `refusal` are for the
 * time between two ticks, which an observer's `between_ticks` is told of, or after the end. */
#ifndef CORE_PLAYER_H
#define CORE_PLAYER_H

#include "core/dialect.h"

struct Player {
    int64_t ticks_a_second;
    /* Why the program cannot be played with its options, or NULL. */
    const char *(*refusal)(const void *code);
    int64_t (*ticks)(const void *machine); /* How many have been entered. */
    /* Adds the lines `NAME = VALUE` that the end of the run would print. */
    void (*add_items)(const void *machine, Buffer *lines);
    /* The label of a block, by its number from 1. Returns false after the last. */
    bool (*block)(const void *machine, uint32_t number, Text *label);
    void (*press)(void *machine, uint32_t number); /* It counts on the next tick. */
    /* Adds the options with which a run does the same, for a shell or a suite. */
    void (*add_replay)(const void *machine, Buffer *options);
};

#endif
