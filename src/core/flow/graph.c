#include "core/flow/graph.h"

static FlowStep step_at(const FlowGraph *graph, uint32_t site) {
    return graph->model->step(graph->model, site);
}

/* Gives `block_at` a 1 wherever a jump leads. */
static void mark_targets(const FlowGraph *graph) {
    const Code *code = graph->model->code;
    enum { UNKNOWN, JUMPS, STAYS };
    uint8_t kinds[UINT8_MAX + 1] = {UNKNOWN};
    for (uint32_t site = 0; site < code->instructions.count; site++) {
        const Instruction *instruction = &code->instructions.items[site];
        uint8_t *kind = &kinds[(uint8_t)instruction->opcodes.plain];
        if (*kind == UNKNOWN) {
            *kind = code_jumps(code, instruction->opcodes) ? JUMPS : STAYS;
        }
        if (*kind == JUMPS) {
            graph->block_at[instruction->target] = 1;
        }
    }
    graph->block_at[graph->model->entry] = 1;
}

static void cut_into_blocks(FlowGraph *graph) {
    const uint32_t count = graph->model->code->instructions.count;
    for (uint32_t site = 0; site < count;) {
        FlowBlock block = {.first = site, .target = NO_BLOCK};
        graph->block_at[site] = graph->blocks.count;
        do {
            const FlowStep step = step_at(graph, site);
            block.reads |= step.reads & ~(block.writes & SINGLE_VALUES);
            block.writes |= step.writes | (step.going == GOES_NOWHERE ? THE_END : 0);
            block.going = (uint8_t)step.going;
            block.roles |= (uint8_t)(1U << step.role);
            block.last = site++;
        } while (block.going == GOES_ON && graph->block_at[site] == 0);
        ARRAY_PUSH(graph->arena, graph->blocks, block);
    }
    ARRAY_PUSH(
        graph->arena, graph->blocks,
        (FlowBlock){.first = count, .last = count - 1, .target = NO_BLOCK, .going = GOES_NOWHERE});
}

static void link_blocks(const FlowGraph *graph) {
    const Instruction *instructions = graph->model->code->instructions.items;
    for (uint32_t i = 0; i < graph->blocks.count; i++) {
        FlowBlock *block = &graph->blocks.items[i];
        if (block->going == GOES_TO || block->going == GOES_EITHER ||
            block->going == GOES_CALLING) {
            block->target = graph->block_at[instructions[block->last].target];
        } else if (block->going == GOES_BACK) {
            block->target = graph->blocks.count - 1;
        }
    }
}

static void mark_reached(FlowGraph *graph) {
    Indexes unvisited = {0};
    ARRAY_PUSH(graph->arena, unvisited, graph->block_at[graph->model->entry]);
    while (unvisited.count > 0) {
        for (uint32_t number = unvisited.items[--unvisited.count];
             number != NO_BLOCK && !graph->blocks.items[number].is_reached;
             number = graph_way(graph, number, 0)) {
            FlowBlock *block = &graph->blocks.items[number];
            block->is_reached = true;
            graph->has_computed_jump = graph->has_computed_jump || block->going == GOES_ANYWHERE;
            if (block->target != NO_BLOCK && !graph->blocks.items[block->target].is_reached) {
                ARRAY_PUSH(graph->arena, unvisited, block->target);
            }
        }
    }
    arena_release(graph->arena, unvisited.items);
}

void graph_build(FlowGraph *graph, const FlowModel *model, Arena *arena) {
    *graph = (FlowGraph){model, arena,
                         .block_at = ARENA_NEW(arena, uint32_t, model->code->instructions.count)};
    mark_targets(graph);
    cut_into_blocks(graph);
    link_blocks(graph);
    mark_reached(graph);
}

uint32_t graph_block_of(const FlowGraph *graph, uint32_t site) {
    uint32_t number = 0;
    while (graph->blocks.items[number].last < site) {
        number++;
    }
    return number;
}

/* Without a list to fill, it only counts. */
static void add_edge(const Neighbours *neighbours, Direction direction, uint32_t from,
                     uint32_t to) {
    if (to == NO_BLOCK) {
        return;
    }
    uint32_t *start = &neighbours->starts[direction == FLOW_FORWARD ? from : to];
    if (neighbours->blocks == NULL) {
        ++*start;
    } else {
        neighbours->blocks[--*start] = direction == FLOW_FORWARD ? to : from;
    }
}

static void add_edges(const FlowGraph *graph, Direction direction) {
    const Neighbours *neighbours = &graph->neighbours[direction];
    for (uint32_t i = 0; i < graph->blocks.count; i++) {
        const FlowBlock *block = &graph->blocks.items[i];
        if (block->is_reached) {
            add_edge(neighbours, direction, i, graph_way(graph, i, 0));
            add_edge(neighbours, direction, i, block->target);
            add_edge(neighbours, direction, graph->blocks.count - 1,
                     block->going == GOES_CALLING ? i + 1 : NO_BLOCK);
        }
    }
}

/* Each block's part of the list is filled from its end, which leaves `starts` at its start. */
static const Neighbours *neighbours_of(FlowGraph *graph, Direction direction) {
    Neighbours *neighbours = &graph->neighbours[direction];
    if (neighbours->starts == NULL) {
        const uint32_t count = graph->blocks.count;
        neighbours->starts = ARENA_NEW(graph->arena, uint32_t, count + 1);
        add_edges(graph, direction);
        for (uint32_t i = 0; i < count; i++) {
            neighbours->starts[i + 1] += neighbours->starts[i];
        }
        neighbours->blocks = ARENA_NEW(graph->arena, uint32_t, neighbours->starts[count] + 1);
        add_edges(graph, direction);
    }
    return neighbours;
}

Variables *graph_spread(FlowGraph *graph, Direction direction, Passage *pass, const void *context) {
    const Neighbours *neighbours = neighbours_of(graph, direction);
    const uint32_t count = graph->blocks.count;
    Variables *facts = ARENA_NEW(graph->arena, Variables, count);
    bool *is_waiting = ARENA_NEW(graph->arena, bool, count);
    uint32_t *waiting = ARENA_NEW(graph->arena, uint32_t, count);
    uint32_t waiting_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t number = direction == FLOW_FORWARD ? count - 1 - i : i;
        is_waiting[number] = graph->blocks.items[number].is_reached;
        waiting[waiting_count] = number;
        waiting_count += is_waiting[number] ? 1 : 0;
    }
    while (waiting_count > 0) {
        const uint32_t number = waiting[--waiting_count];
        const Variables passed = pass(context, graph, number, facts[number]);
        is_waiting[number] = false;
        for (uint32_t i = neighbours->starts[number]; i < neighbours->starts[number + 1]; i++) {
            const uint32_t next = neighbours->blocks[i];
            if ((passed & ~facts[next]) != 0 && !is_waiting[next]) {
                is_waiting[next] = true;
                waiting[waiting_count++] = next;
            }
            facts[next] |= passed;
        }
    }
    return facts;
}

Variables graph_tested(const FlowGraph *graph, uint32_t block, bool *is_foregone) {
    const FlowBlock *own = &graph->blocks.items[block];
    Variables wanted = step_at(graph, own->last).reads;
    *is_foregone = false;
    for (uint32_t site = own->last; site-- > own->first;) {
        const FlowStep step = step_at(graph, site);
        if ((step.writes & wanted) != 0) {
            *is_foregone = *is_foregone || step.role == STEP_FOREGONE;
            wanted = (wanted & ~(step.writes & SINGLE_VALUES)) | step.reads;
        }
    }
    return wanted;
}
