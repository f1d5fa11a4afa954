#include "dialects/tasm/weave/blocks.h"

#include "dialects/tasm/code/optimize.h"
#include "dialects/tasm/weave/translate.h"

/* In bytes; see BYTES_OF_OP. */
enum { FIRST_ROOM = 1 << 20, MOST_ROOM = 16 << 20 };
enum { BYTES_OF_ORIGIN = 32, BYTES_OF_BLOCK = 72, BYTES_OF_TASK = 24 };

/* How work, which is ticks and starts, earns more room. */
enum { WORK_FOR_A_BYTE = 2, BYTES_FOR_WOVEN_WORK = 16 };

/* A full room is kept until the run has had this many times the starts that it took to fill. */
enum { STARTS_BEFORE_CLEARING = 8 };

/* These end a block that has no test. */
enum { MAX_OPS = 64, MAX_MOVES = 512 };

/* For the ops that do one op's work. Until its block is finished, an origin holds the cost that
 * has been used. */
static void note_origin(WovenBlocks *blocks, Op *ops, uint32_t count, OpOrigin origin) {
    Op *woven = &ops[count - 1];
    for (uint32_t i = 0; i < count; i++) {
        ops[i].origin = blocks->origins.count;
    }
    ARRAY_PUSH(&blocks->arena, blocks->origins, origin);
    blocks->size += BYTES_OF_ORIGIN + count * BYTES_OF_OP;
    for (size_t exit = 0; woven_has_exits(woven->opcodes.plain) && exit < 2; exit++) {
        woven->exits[exit] = NULL;
        woven->exit_costs[exit] = COST_GUARDS;
    }
}

/* Fills `ops`, and returns their number, or 0 if it got nowhere. */
static uint32_t weave(WovenBlocks *blocks, const Situation *start, Op ops[MAX_OPS], Cost *cost) {
    Task room[TASK_ROOM];
    Situation situation = situation_copy(start, room);
    uint32_t count = 0;
    uint32_t moves = 0;
    for (; count + MAX_FORMULA_OPS < MAX_OPS && moves < MAX_MOVES && cost->ticks <= LONGEST_MOVE &&
           cost->steps <= LONGEST_MOVE;
         moves++) {
        const Move move = situation_move(&situation, cost);
        if (move == MOVE_MADE) {
            continue;
        }
        const uint32_t added =
            move == MOVE_REFUSED ? 0 : translate_op(blocks->codegen, &situation, &ops[count]);
        if (added == 0) {
            break;
        }
        cost->steps += blocks->codegen->counts_steps ? 0 : 1;
        note_origin(blocks, &ops[count], added,
                    (OpOrigin){NULL, moves, cost_pack(*cost), situation.last_timer});
        count += added;
        if (woven_has_exits(ops[count - 1].opcodes.plain)) {
            return count;
        }
        situation_pass_op(&situation, blocks->codegen->program);
    }
    if (moves == 0) {
        return 0;
    }
    ops[count] = (Op){.opcodes = {OP_WOVEN_JUMP, OP_WOVEN_JUMP}};
    note_origin(blocks, &ops[count], 1,
                (OpOrigin){NULL, moves, cost_pack(*cost), situation.last_timer});
    return count + 1;
}

static WovenBlock *make_block(WovenBlocks *blocks, Situation start) {
    Codegen *codegen = blocks->codegen;
    Op ops[MAX_OPS];
    Cost cost = {0};
    start.longest_wait = blocks->longest_wait;
    const uint32_t first_origin = blocks->origins.count;
    const uint32_t count = weave(blocks, &start, ops, &cost);
    if (count == 0) {
        return NULL;
    }
    WovenBlock *block = ARENA_NEW(&blocks->arena, WovenBlock, 1);
    block->start = situation_copy(&start, ARENA_NEW(&blocks->arena, Task, start.count));
    block->code = memcpy(ARENA_NEW(&blocks->code_arena, Op, count), ops, count * sizeof(Op));
    block->cost = cost_pack(cost);
    blocks->size += BYTES_OF_BLOCK + start.count * BYTES_OF_TASK;
    for (uint32_t i = first_origin; i < blocks->origins.count; i++) {
        OpOrigin *origin = &blocks->origins.items[i];
        origin->block = block;
        origin->cost_after = block->cost - origin->cost_after;
    }
    fuser_apply(&blocks->fuser, &block->code->opcodes, count, sizeof(Op));
    ops_thread(codegen, block->code, count);
    return block;
}

const WovenBlock *blocks_find(WovenBlocks *blocks, const Situation *start) {
    const uint32_t hash = situation_hash(start);
    for (const HashLink *at = hash_table_bucket(&blocks->table, hash); at != NULL; at = at->next) {
        if (at->hash == hash && situation_equals(&((const WovenBlock *)at)->start, start)) {
            return (const WovenBlock *)at;
        }
    }
    WovenBlock *block = blocks->size < blocks->room && start->count <= MAX_TASKS
                            ? make_block(blocks, *start)
                            : NULL;
    if (block != NULL) {
        hash_table_add(&blocks->table, &blocks->arena, &block->in_table, hash);
    }
    return block;
}

Situation blocks_before(const WovenBlocks *blocks, const Op *op, Task room[TASK_ROOM]) {
    const OpOrigin *origin = &blocks->origins.items[op->origin];
    Situation situation = situation_copy(&origin->block->start, room);
    Cost paid_already = {0};
    for (uint32_t i = 0; i < origin->moves_before; i++) {
        if (situation_move(&situation, &paid_already) == MOVE_NEEDS_RUN) {
            situation_pass_op(&situation, blocks->codegen->program);
        }
    }
    situation.last_timer = origin->last_timer;
    situation.busy = op->opcodes.plain == OP_WOVEN_EVENT ? 0 : situation.busy;
    return situation;
}

void blocks_clear(WovenBlocks *blocks) {
    arena_free(&blocks->arena);
    arena_free(&blocks->code_arena);
    blocks->arena = blocks->code_arena = arena_within(blocks->codegen->arena);
    blocks->table = (HashTable){0};
    blocks->links = (Map){.arena = &blocks->arena};
    memset(&blocks->origins, 0, sizeof blocks->origins);
    blocks->size = 0;
}

void blocks_make_room(WovenBlocks *blocks, int64_t ticks, uint64_t starts) {
    /* Timers start instances at any phase, so that their waits multiply the situations. */
    if (blocks->size > blocks->room && blocks->longest_wait > SHORT_WAIT &&
        blocks->codegen->program->may_run != NULL) {
        blocks->longest_wait = SHORT_WAIT;
        blocks_clear(blocks);
    }
    const uint64_t room = FIRST_ROOM + ((uint64_t)ticks + starts) / WORK_FOR_A_BYTE +
                          blocks->woven_work * BYTES_FOR_WOVEN_WORK;
    blocks->room = room < MOST_ROOM ? (size_t)room : MOST_ROOM;
    if (blocks->size >= MOST_ROOM &&
        starts / STARTS_BEFORE_CLEARING >= blocks->starts_when_filled) {
        blocks_clear(blocks);
    }
    blocks->starts_when_filled = blocks->size < MOST_ROOM ? starts : blocks->starts_when_filled;
}
