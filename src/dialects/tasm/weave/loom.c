#include "dialects/tasm/weave/loom.h"

#include "dialects/tasm/code/optimize.h"
#include "dialects/tasm/weave/translate.h"

/* In bytes. Each tick and each birth earns one more. */
enum { FIRST_ROOM = 512 << 10, MOST_ROOM = 16 << 20 };

/* These end a passage that has no test. */
enum { MAX_OPS = 64, MAX_MOVES = 512 };

enum { BLOCK_OPS = 4 * MAX_OPS };

/* For the ops that do one op's work. Until its passage is finished, a stitch holds the fare that
 * has been used. */
static void sew(Loom *loom, Op *ops, uint32_t count, Stitch stitch) {
    Op *woven = &ops[count - 1];
    for (uint32_t i = 0; i < count; i++) {
        ops[i].stitch = loom->stitches.count;
    }
    ARRAY_PUSH(loom->codegen->arena, loom->stitches, stitch);
    loom->size += sizeof(Stitch) + count * sizeof(Op);
    for (size_t exit = 0; woven_has_exits(woven->opcodes.plain) && exit < 2; exit++) {
        woven->exits[exit] = NULL;
        woven->exit_fares[exit] = FARE_GUARDS;
    }
}

/* Fills `ops`, and returns their number, or 0 if it got nowhere. */
static uint32_t weave(Loom *loom, const Situation *start, Op ops[MAX_OPS], Fare *fare) {
    Strand room[MAX_STRANDS];
    Situation situation = situation_copy(start, room);
    const TasmProgram *program = loom->codegen->program;
    uint32_t count = 0;
    uint32_t moves = 0;
    for (; count + LONGEST_SPELLING < MAX_OPS && moves < MAX_MOVES && fare->ticks <= LONGEST_MOVE &&
           fare->steps <= LONGEST_MOVE;
         moves++) {
        const Move move = situation_move(&situation, program, fare);
        if (move == MOVE_MADE) {
            continue;
        }
        const uint32_t added =
            move == MOVE_REFUSED ? 0 : translate_op(loom->codegen, &situation, &ops[count]);
        if (added == 0) {
            break;
        }
        sew(loom, &ops[count], added,
            (Stitch){NULL, moves, fare_pack(*fare), situation.last_timer});
        count += added;
        if (woven_has_exits(ops[count - 1].opcodes.plain)) {
            return count;
        }
        situation_pass_op(&situation, program);
    }
    if (moves == 0) {
        return 0;
    }
    ops[count] = (Op){.opcodes = {OP_WOVEN_JUMP, OP_WOVEN_JUMP}};
    sew(loom, &ops[count], 1, (Stitch){NULL, moves, fare_pack(*fare), situation.last_timer});
    return count + 1;
}

/* Room for MAX_OPS. */
static Op *unused_ops(Loom *loom) {
    Arena *arena = loom->codegen->arena;
    if (loom->unused_ops < MAX_OPS) {
        ARRAY_PUSH(arena, loom->blocks, arena_resize(arena, NULL, BLOCK_OPS, sizeof(Op)));
        loom->unused_ops = BLOCK_OPS;
    }
    return ARRAY_LAST(loom->blocks) + BLOCK_OPS - loom->unused_ops;
}

static Passage *make_passage(Loom *loom, const Situation *start) {
    Codegen *codegen = loom->codegen;
    Op *ops = unused_ops(loom);
    Fare fare = {0};
    const uint32_t first_stitch = loom->stitches.count;
    const uint32_t count = weave(loom, start, ops, &fare);
    if (count == 0) {
        return NULL;
    }
    loom->unused_ops -= count;
    Passage *passage = arena_resize(codegen->arena, NULL, 1, sizeof(Passage));
    Strand *strands = arena_resize(codegen->arena, NULL, start->count, sizeof(Strand));
    *passage =
        (Passage){.start = situation_copy(start, strands), .code = ops, .fare = fare_pack(fare)};
    loom->size += sizeof *passage + start->count * sizeof(Strand);
    for (uint32_t i = first_stitch; i < loom->stitches.count; i++) {
        Stitch *stitch = &loom->stitches.items[i];
        stitch->passage = passage;
        stitch->unused_fare = passage->fare - stitch->unused_fare;
    }
    ops_fuse(codegen, passage->code, count);
    ops_thread(codegen, passage->code, count);
    return passage;
}

const Passage *loom_passage(Loom *loom, const Situation *start) {
    const uint32_t hash = situation_hash(start);
    for (const HashLink *at = hash_table_bucket(&loom->passages, hash); at != NULL; at = at->next) {
        if (at->hash == hash && situation_equals(&((const Passage *)at)->start, start)) {
            return (const Passage *)at;
        }
    }
    Passage *passage = loom->size < loom->room ? make_passage(loom, start) : NULL;
    if (passage != NULL) {
        hash_table_add(&loom->passages, loom->codegen->arena, &passage->in_table, hash);
    }
    return passage;
}

Situation loom_before(const Loom *loom, const Op *op, Strand room[MAX_STRANDS]) {
    const Stitch *stitch = &loom->stitches.items[op->stitch];
    Situation situation = situation_copy(&stitch->passage->start, room);
    const TasmProgram *program = loom->codegen->program;
    Fare paid_already = {0};
    for (uint32_t i = 0; i < stitch->moves; i++) {
        if (situation_move(&situation, program, &paid_already) == MOVE_NEEDS_RUN) {
            situation_pass_op(&situation, program);
        }
    }
    situation.last_timer = stitch->last_timer;
    return situation;
}

Situation loom_after_exit(const Loom *loom, const Op *op, size_t exit, Fare *fare,
                          Strand room[MAX_STRANDS]) {
    Situation situation = loom_before(loom, op, room);
    if (op->opcodes.plain != OP_WOVEN_JUMP) {
        situation_take_exit(&situation, exit, fare);
    }
    return situation;
}

static bool free_passage(void *arena, HashLink *link) {
    arena_release(arena, ((Passage *)link)->start.strands);
    arena_release(arena, link);
    return false;
}

void loom_clear(Loom *loom) {
    hash_table_filter(&loom->passages, free_passage, loom->codegen->arena);
    for (uint32_t i = 0; i < loom->blocks.count; i++) {
        arena_release(loom->codegen->arena, loom->blocks.items[i]);
    }
    loom->stitches.count = loom->blocks.count = loom->unused_ops = 0;
    loom->codegen->storage->number_count = 0;
    loom->size = 0;
}

void loom_make_room(Loom *loom, int64_t ticks, uint64_t births) {
    const uint64_t work = (uint64_t)ticks + births;
    loom->room = work < MOST_ROOM - FIRST_ROOM ? FIRST_ROOM + (size_t)work : MOST_ROOM;
    if (loom->size >= MOST_ROOM && births / 2 >= loom->births_when_cleared) {
        loom_clear(loom);
        loom->births_when_cleared = births;
    }
}
