/*
 * A program as blocks: stretches of instructions that are entered only at their first, and left
 * only at their last. A call leads both to its target and to the next block. All returns lead to
 * one last block without instructions, and that leads to just after every call.
 */
#ifndef CORE_FLOW_GRAPH_H
#define CORE_FLOW_GRAPH_H

#include "core/flow/model.h"

#define NO_BLOCK UINT32_MAX

typedef struct {
    Variables reads; /* Before the block itself has given them a value. */
    Variables writes;
    uint32_t first;
    uint32_t last;
    uint32_t target; /* A block, or NO_BLOCK. */
    uint8_t going;   /* That of its last instruction. */
    uint8_t roles;   /* A bit for each StepRole in it. */
    bool is_reached;
} FlowBlock;

/* For each block, the others that it leads to, or that lead to it. */
typedef struct {
    uint32_t *starts; /* In `blocks`, with one more at the end. NULL until they are needed. */
    uint32_t *blocks;
} Neighbours;

typedef enum { FLOW_FORWARD, FLOW_BACKWARD } Direction;

typedef struct {
    const FlowModel *model;
    Arena *arena;
    ARRAY(FlowBlock) blocks;
    uint32_t *block_at;       /* By site. Good only where a block starts. */
    bool has_computed_jump;   /* In a block that is reached. */
    Neighbours neighbours[2]; /* By Direction. */
} FlowGraph;

void graph_build(FlowGraph *graph, const FlowModel *model, Arena *arena);

/* The block that holds the instruction. */
uint32_t graph_block_of(const FlowGraph *graph, uint32_t site);

/* One of the two ways on from a block, within its function; or NO_BLOCK. */
static inline uint32_t graph_way(const FlowGraph *graph, uint32_t number, uint32_t way) {
    const FlowBlock *block = &graph->blocks.items[number];
    if (way == 0) {
        const bool goes_on =
            block->going == GOES_ON || block->going == GOES_EITHER || block->going == GOES_CALLING;
        return goes_on ? number + 1 : NO_BLOCK;
    }
    return block->going == GOES_TO || block->going == GOES_EITHER ? block->target : NO_BLOCK;
}

/* What a block hands on, if it is given `facts`. More of those must never give less. */
typedef Variables Passage(const void *context, const FlowGraph *graph, uint32_t block,
                          Variables facts);

/* For each block, all that it may be given on any way through the blocks that are reached. A block
 * is looked at again only when it has gained one of its 64 bits, so the time is linear. */
Variables *graph_spread(FlowGraph *graph, Direction direction, Passage *pass, const void *context);

/* The values at the start of a block on which its conditional jump depends. `is_foregone` tells
 * whether the jump only looks conditional. */
Variables graph_tested(const FlowGraph *graph, uint32_t block, bool *is_foregone);

#endif
