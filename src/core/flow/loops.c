#include "core/flow/loops.h"

/* A block that the search is in, by Tarjan's method. */
typedef struct {
    uint32_t block;
    uint32_t ways_tried;
    uint32_t lowest; /* The earliest place among the open blocks that it leads back to. */
} Visit;

#define UNSEEN 0
#define CLOSED UINT32_MAX

typedef struct {
    Loops *loops;
    uint32_t parent;  /* The loop that is being searched, or NO_LOOP. */
    uint32_t *places; /* By block: its place among the open ones, from 1; or UNSEEN, or CLOSED. */
    Indexes open;
    ARRAY(Visit) path;
} Search;

static void enter(Search *search, uint32_t block) {
    Arena *arena = search->loops->graph->arena;
    ARRAY_PUSH(arena, search->open, block);
    search->places[block] = search->open.count;
    ARRAY_PUSH(arena, search->path, (Visit){block, 0, search->open.count});
}

/* The blocks that have been opened from this one on all lead to each other. */
static void close_from(Search *search, uint32_t block) {
    Loops *loops = search->loops;
    Arena *arena = loops->graph->arena;
    const uint32_t first = search->places[block] - 1;
    const uint32_t count = search->open.count - first;
    const bool is_loop = count > 1 || graph_way(loops->graph, block, 1) == block;
    if (is_loop) {
        const uint32_t depth =
            search->parent != NO_LOOP ? loops->loops.items[search->parent].depth + 1 : 1;
        ARRAY_PUSH(arena, loops->loops, (Loop){loops->members.count, count, search->parent, depth});
    }
    for (uint32_t i = first; i < search->open.count; i++) {
        search->places[search->open.items[i]] = CLOSED;
        if (is_loop) {
            loops->innermost[search->open.items[i]] = loops->loops.count - 1;
            ARRAY_PUSH(arena, loops->members, search->open.items[i]);
        }
    }
    search->open.count = first;
}

static void search_from(Search *search, uint32_t root) {
    if (search->places[root] == UNSEEN) {
        enter(search, root);
    }
    while (search->path.count > 0) {
        Visit *visit = &ARRAY_LAST(search->path);
        if (visit->ways_tried < 2) {
            const uint32_t next =
                graph_way(search->loops->graph, visit->block, visit->ways_tried++);
            const uint32_t place = next != NO_BLOCK ? search->places[next] : CLOSED;
            if (place == UNSEEN) {
                enter(search, next);
            } else if (place < visit->lowest) {
                visit->lowest = place;
            }
            continue;
        }
        search->path.count--;
        if (visit->lowest == search->places[visit->block]) {
            close_from(search, visit->block);
        } else if (visit->lowest < visit[-1].lowest) {
            visit[-1].lowest = visit->lowest;
        }
    }
}

/* All other blocks are closed by now, so the search stays within those that it opens again. */
static void search_within(Search *search, uint32_t number) {
    const Loops *loops = search->loops;
    const Loop loop = loops->loops.items[number];
    search->parent = number;
    for (uint32_t i = 1; i < loop.count; i++) {
        search->places[loops->members.items[loop.first + i]] = UNSEEN;
    }
    for (uint32_t i = 1; i < loop.count; i++) {
        search_from(search, loops->members.items[loop.first + i]);
    }
}

void loops_find(Loops *loops, const FlowGraph *graph) {
    const uint32_t count = graph->blocks.count;
    *loops = (Loops){graph, .innermost = arena_resize(graph->arena, NULL, count, sizeof(uint32_t))};
    for (uint32_t i = 0; i < count; i++) {
        loops->innermost[i] = NO_LOOP;
    }
    Search search = {loops, NO_LOOP, .places = ARENA_NEW(graph->arena, uint32_t, count)};
    search_from(&search, graph->block_at[graph->model->entry]);
    for (uint32_t i = 0; i < count; i++) {
        search_from(&search, i);
    }
    for (uint32_t i = 0; i < loops->loops.count; i++) {
        if (loops->loops.items[i].depth < MAX_LOOP_DEPTH &&
            loops->loops.items[i].count <= MAX_BLOCKS_LOOKED_INTO) {
            search_within(&search, i);
        }
    }
}

static bool holds(const Loops *loops, uint32_t loop, uint32_t block) {
    uint32_t around = loops->innermost[block];
    while (around != NO_LOOP && around != loop) {
        around = loops->loops.items[around].parent;
    }
    return around == loop;
}

bool loops_is_exit(const Loops *loops, uint32_t loop, uint32_t block) {
    const FlowBlock *own = &loops->graph->blocks.items[block];
    return own->going == GOES_EITHER &&
           !(holds(loops, loop, block + 1) && holds(loops, loop, own->target));
}

uint32_t loops_last_jump(const Loops *loops, uint32_t loop) {
    const Loop *own = &loops->loops.items[loop];
    uint32_t last = 0;
    for (uint32_t i = own->first; i < own->first + own->count; i++) {
        const FlowBlock *block = &loops->graph->blocks.items[loops->members.items[i]];
        last = block->last > last ? block->last : last;
    }
    return last;
}
