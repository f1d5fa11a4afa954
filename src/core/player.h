/* The blocks and the clock of a dialect whose programs run in ticks. The debugger touches blocks
 * through it, and a live view uses all of it: between two ticks, which an observer's
 * `between_ticks` is told of, or after the end. */
#ifndef CORE_PLAYER_H
#define CORE_PLAYER_H

#include "core/dialect.h"

struct Player {
    int64_t ticks_a_second;
    /* Why the program cannot be played with its options, or NULL. */
    const char *(*refusal)(const void *code);
    bool (*has_last_tick)(const void *code); /* Its options say when a run ends. */
    int64_t (*ticks)(const void *machine);   /* How many have been entered. */
    /* Adds the lines `NAME = VALUE` that the end of the run would print. */
    void (*add_items)(const void *machine, Buffer *lines);
    /* Adds such lines for the level's own groups that the run has touched. */
    void (*add_groups)(const void *machine, Buffer *lines);
    uint32_t (*block_count)(const void *machine);
    /* The label of a block, by its number from 1. After the blocks come the other things that a
     * player can bring about: "retry", and "fire NAME". Returns false after the last. */
    bool (*block)(const void *machine, uint32_t number, Phrase *label);
    /* The number of the block that a person means by a label or a number. If there is none it is 0,
     * and `complaint`, unless that is NULL, gets the reason. */
    uint32_t (*find_block)(const void *machine, Text name, Buffer *complaint);
    /* Starts the block's routine as soon as it can. Returns NULL, or else why it never would. Once
     * the run is over, that answer is all that it gives. */
    const char *(*press)(void *machine, uint32_t number);
    /* Adds the options with which a run does the same, for a shell or a suite. */
    void (*add_replay)(const void *machine, Buffer *options);
};

#endif
