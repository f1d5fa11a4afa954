/*
 * A loop is a largest set of blocks that all lead to each other, without calls. The loops within it
 * are those that remain once its first block is taken away.
 */
#ifndef CORE_FLOW_LOOPS_H
#define CORE_FLOW_LOOPS_H

#include "core/flow/graph.h"

/* Each level takes one more pass over a loop's blocks, so these limits keep the time linear. */
enum { MAX_LOOP_DEPTH = 8, MAX_BLOCKS_LOOKED_INTO = 10000 };

#define NO_LOOP UINT32_MAX

typedef struct {
    uint32_t first; /* Among the members. That block is the one by which it is entered. */
    uint32_t count;
    uint32_t parent; /* It comes earlier; or NO_LOOP. */
    uint32_t depth;  /* From 1. */
} Loop;

typedef struct {
    const FlowGraph *graph;
    ARRAY(Loop) loops;
    Indexes members;
    uint32_t *innermost; /* By block: a loop, or NO_LOOP. */
} Loops;

void loops_find(Loops *loops, const FlowGraph *graph);

/* Whether the block, which is in that loop, ends in a test that can leave it. */
bool loops_is_exit(const Loops *loops, uint32_t loop, uint32_t block);

/* The site of its last jump. */
uint32_t loops_last_jump(const Loops *loops, uint32_t loop);

#endif
