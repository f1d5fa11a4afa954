/* Weaves the ops of several instances into one straight line, in the order in which they act.
 *
 *     step:  ADD C1, 1            two blocks, once SE has started `lap`:
 *            SE  lap, C2, 3
 *            SL  step, C1, 99     IF_LESS C1, 99 ──► MOVE C2, 0
 *     lap:   MOV C2, 0                               ADD  C3, 1
 *            ADD C3, 1                               ADD  C1, 1
 *                                                    IF_EQUAL C2, 3 ──► ...
 *
 * A block starts from a situation and ends in a test. Spawns, calls, waits, turns and ends leave
 * no op in it, only a cost, which the exit that leads there pays. An exit is linked when it is
 * first taken, so only the situations that a run meets are ever woven.
 *
 * A woven op never warns or fails. Where it would, it gives up: the machine goes back to the
 * situation before that op, and the instance's own code does it. */
#ifndef TASM_WEAVE_BLOCKS_H
#define TASM_WEAVE_BLOCKS_H

#include "core/base/map.h"
#include "dialects/tasm/code/codegen.h"
#include "dialects/tasm/weave/situation.h"

typedef struct {
    HashLink in_table;
    Situation start;
    Op *code;
    uint64_t cost;
} WovenBlock;

/* What is known of a woven op. Its situation would take much room, and is seldom needed, so that is
 * found by making the block's moves again. */
typedef struct {
    const WovenBlock *block;
    uint32_t moves_before;
    uint64_t cost_after;     /* The part of the block's cost that comes after it. */
    const float *last_timer; /* Once it is done. */
} OpOrigin;

/* Start with the first two and the last, and `blocks_clear`. */
typedef struct {
    Codegen *codegen;
    Fuser fuser;
    Arena code_arena; /* The ops lie close together, for the processor's caches. */
    Arena arena;      /* For all else. */
    HashTable table;
    Map links; /* For events.c. */
    ARRAY(OpOrigin) origins;
    size_t size;         /* The bytes that all this takes. */
    size_t room;         /* Once it takes as many, nothing more is woven. */
    uint64_t woven_work; /* The ticks and starts that woven code has done. */
    uint64_t starts_when_filled;
    uint32_t longest_wait; /* Of its situations. */
} WovenBlocks;

/* Weaving an op takes as long as running it many times, and some programs have more situations than
 * any room could hold. So the room grows slowly with all that the run has done, and quickly with
 * what woven code has done. Once it is full for good, it starts afresh after a long time. No
 * woven code may be running. */
void blocks_make_room(WovenBlocks *blocks, int64_t ticks, uint64_t starts);

/* Returns NULL if the very next thing that happens there cannot be woven, or there is no room. */
const WovenBlock *blocks_find(WovenBlocks *blocks, const Situation *start);

/* The situation in which the block of the woven `op` starts. */
static inline const Situation *blocks_start(const WovenBlocks *blocks, const Op *op) {
    return &blocks->origins.items[op->origin].block->start;
}

/* The situation in which the woven `op` is about to be done. */
Situation blocks_before(const WovenBlocks *blocks, const Op *op, Task room[TASK_ROOM]);

/* Frees all that has been woven. */
void blocks_clear(WovenBlocks *blocks);

#endif
