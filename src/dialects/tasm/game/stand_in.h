/*
 * Stands in for the player in a trial run: it touches each block, and fires each trigger, that no
 * option names. What the options ask for must still be tried as it is, so that takes up to two
 * runs:
 *
 *  1. The options, and then a touch of each block whenever the program has nothing to do.
 *  2. The same, with ticks for the blocks that never had their turn, and for the triggers.
 */
#ifndef TASM_GAME_STAND_IN_H
#define TASM_GAME_STAND_IN_H

#include "core/text/buffer.h"
#include "dialects/tasm/model/program.h"

typedef struct {
    TasmProgram *program; /* A copy, whose script it adds to. */
    Arena *arena;
    uint32_t first_own_press; /* Among the idle ones. */
    Indexes routines;         /* Those that the triggers start. */
    Buffer options;           /* That would do the same, each after a space. */
} StandIn;

void stand_in_plan_first_run(StandIn *stand_in, TasmProgram *program, Arena *arena);

/* The first has made so many idle presses, and come to `last_tick`. Returns false if it has left
 * nothing to do. */
bool stand_in_plan_second_run(StandIn *stand_in, uint32_t idle_presses, int64_t last_tick,
                              bool has_ended);

#endif
