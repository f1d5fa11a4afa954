#include "dialects/tasm/weave/loom.h"

#include "dialects/tasm/code/optimize.h"
#include "dialects/tasm/code/progress.h"
#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/weave/spelling.h"

/* In bytes. Each tick and each birth earns one more. */
enum { FIRST_ROOM = 512 << 10, MOST_ROOM = 16 << 20 };

/* These end a passage that has no test. */
enum { MAX_OPS = 64, MAX_MOVES = 512 };

enum { BLOCK_OPS = 4 * MAX_OPS };

_Static_assert(COUNTER_SLOTS + NUMBER_SLOTS <= UINT16_MAX, "a slot fits in 16 bits");

/* 0 for an op that has no woven twin. */
static uint16_t woven_opcode(uint16_t opcode, MemoryMode mode) {
    static const uint16_t opcodes[OP_BECOME] = {
        [OP_CHANCE] = OP_WOVEN_CHANCE,
        [OP_GUARD] = OP_WOVEN_GUARD,
        [OP_MPTR] = OP_WOVEN_MPTR,
        [OP_MRESET] = OP_WOVEN_MRESET,
        [OP_MOVE] = OP_WOVEN_MOVE,
        [OP_ADD] = OP_WOVEN_ADD,
        [OP_SUB] = OP_WOVEN_SUB,
        [OP_MUL] = OP_WOVEN_MUL,
        [OP_DIV] = OP_WOVEN_DIV,
        [OP_FLDIV] = OP_WOVEN_DIV,
        [OP_LINEAR] = OP_WOVEN_LINEAR,
        [OP_PRODUCT] = OP_WOVEN_PRODUCT,
        [OP_IF_EQUAL] = OP_WOVEN_IF_EQUAL,
        [OP_IF_LESS] = OP_WOVEN_IF_LESS,
        [OP_IF_MULTIPLE] = OP_WOVEN_IF_MULTIPLE,
    };
    if (opcode == OP_MFUNC && mode != MEMORY_UNSET) {
        return mode == MEMORY_READ ? OP_WOVEN_READ : OP_WOVEN_WRITE;
    }
    return opcode < COUNT_OF(opcodes) ? opcodes[opcode] : 0;
}

static bool has_exits(uint16_t woven) {
    return woven == OP_WOVEN_IF_EQUAL || woven == OP_WOVEN_IF_LESS || woven >= OP_REAL_IF_TIMER;
}

/* Returns 0 if the operand is a number, and there is no room for it. */
static uint64_t slot_of(Loom *loom, const Op *op, Operand operand) {
    int32_t *counters = loom->codegen->storage->counters;
    if (operand.counter != &op->constant) {
        return (uint64_t)(operand.counter - counters);
    }
    uint32_t number = 0;
    while (number < loom->number_count && counters[COUNTER_SLOTS + number] != op->constant) {
        number++;
    }
    if (number == NUMBER_SLOTS) {
        return 0;
    }
    loom->number_count += number == loom->number_count ? 1 : 0;
    counters[COUNTER_SLOTS + number] = op->constant;
    return COUNTER_SLOTS + number;
}

static bool pack_slots(Loom *loom, const Op *op, Op *woven) {
    const uint64_t target = has_exits(woven->opcodes.plain) ? 0 : slot_of(loom, op, op->a);
    const uint64_t left = slot_of(loom, op, op->b);
    const uint64_t right = slot_of(loom, op, op->c);
    woven->slots = left | target << 16 | right << 48;
    woven->floors = op->opcodes.plain == OP_FLDIV;
    return left != 0 && right != 0;
}

static bool translate_toggle(const TasmProgram *program, const Op *op, Op *woven) {
    const Statement *statement = &program->statements.items[op->statement];
    const uint16_t opcode = statement->turns_on != 0 ? OP_WOVEN_ON : OP_WOVEN_OFF;
    *woven = (Op){.opcodes = {opcode, opcode},
                  .routine = spawn_routine(program, statement, 0, op->remaps)};
    return woven->routine != NO_ROUTINE;
}

/* The routine that the op kills, pauses or resumes; or NO_ROUTINE. */
static uint32_t controlled_by(const TasmProgram *program, const Op *op) {
    const Statement *statement = &program->statements.items[op->statement];
    return op->opcodes.plain == OP_ACT && statement->kind == KIND_CONTROL
               ? spawn_routine(program, statement, 0, op->remaps)
               : NO_ROUTINE;
}

static bool translate_control(Codegen *codegen, const Situation *situation, Control control,
                              uint32_t routine, Op *woven) {
    *woven = (Op){.opcodes = {OP_WOVEN_CONTROL, OP_WOVEN_CONTROL}, .routine = routine};
    for (uint32_t i = 0; control == CONTROL_KILL && i < situation->count; i++) {
        const Strand *strand = &situation->strands[i];
        woven->refund += strand->routine == routine ? progress_refund(codegen, strand->pc) : 0;
    }
    return !situation_is_inside(situation, routine);
}

/* The current op has been woven, and is no test. */
static void pass_op(const Loom *loom, Situation *situation) {
    const TasmProgram *program = loom->codegen->program;
    const Op *op = situation->strands[0].pc;
    const uint32_t routine = controlled_by(program, op);
    if (routine != NO_ROUTINE) {
        situation_control(situation, (Control)program->statements.items[op->statement].control,
                          routine);
    }
    situation_go_on(situation);
}

/* Returns the number of ops that it puts in `woven`: 0 if the current op cannot be woven. */
static uint32_t translate(Loom *loom, Situation *situation, Op woven[LONGEST_SPELLING]) {
    const Op *op = situation->strands[0].pc;
    const TasmProgram *program = loom->codegen->program;
    const Statement *statement = &program->statements.items[op->statement];
    if (op->opcodes.plain == OP_ACT && statement->kind == KIND_TOGGLE) {
        return translate_toggle(program, op, woven) ? 1 : 0;
    }
    const uint32_t routine = controlled_by(program, op);
    if (routine != NO_ROUTINE) {
        const Control control = (Control)statement->control;
        return translate_control(loom->codegen, situation, control, routine, woven) ? 1 : 0;
    }
    const uint32_t spelled = spell_formula(loom->codegen, op, &situation->last_timer, woven);
    if (spelled > 0) {
        return spelled;
    }
    situation->last_timer = op->opcodes.plain == OP_MFUNC ? NULL : situation->last_timer;
    const uint16_t opcode = woven_opcode(op->opcodes.plain, situation->memory_mode);
    *woven = *op;
    woven->opcodes = (Opcodes){opcode, opcode};
    return opcode != 0 && (opcode > OP_WOVEN_IF_LESS || pack_slots(loom, op, woven)) ? 1 : 0;
}

/* For the ops that do one op's work. Until its passage is finished, a stitch holds the fare that
 * has been used. */
static void sew(Loom *loom, Op *ops, uint32_t count, Stitch stitch) {
    Op *woven = &ops[count - 1];
    for (uint32_t i = 0; i < count; i++) {
        ops[i].stitch = loom->stitches.count;
    }
    ARRAY_PUSH(loom->codegen->arena, loom->stitches, stitch);
    loom->size += sizeof(Stitch) + count * sizeof(Op);
    for (size_t exit = 0; has_exits(woven->opcodes.plain) && exit < 2; exit++) {
        woven->exits[exit] = NULL;
        woven->exit_fares[exit] = FARE_GUARDS;
    }
}

/* Fills `ops`, and returns their number, or 0 if it got nowhere. */
static uint32_t weave(Loom *loom, const Situation *start, Op ops[MAX_OPS], Fare *fare) {
    Strand room[MAX_STRANDS];
    Situation situation = situation_copy(start, room);
    const Statement *statements = loom->codegen->program->statements.items;
    uint32_t count = 0;
    uint32_t moves = 0;
    for (; count + LONGEST_SPELLING < MAX_OPS && moves < MAX_MOVES && fare->ticks <= LONGEST_MOVE &&
           fare->steps <= LONGEST_MOVE;
         moves++) {
        const Move move = situation_move(&situation, statements, fare);
        if (move == MOVE_MADE) {
            continue;
        }
        const uint32_t added = move == MOVE_REFUSED ? 0 : translate(loom, &situation, &ops[count]);
        if (added == 0) {
            break;
        }
        sew(loom, &ops[count], added,
            (Stitch){NULL, moves, fare_pack(*fare), situation.last_timer});
        count += added;
        if (has_exits(ops[count - 1].opcodes.plain)) {
            return count;
        }
        pass_op(loom, &situation);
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
    Fare paid_already = {0};
    for (uint32_t i = 0; i < stitch->moves; i++) {
        if (situation_move(&situation, loom->codegen->program->statements.items, &paid_already) ==
            MOVE_NEEDS_RUN) {
            pass_op(loom, &situation);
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
    loom->stitches.count = loom->blocks.count = loom->unused_ops = loom->number_count = 0;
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
