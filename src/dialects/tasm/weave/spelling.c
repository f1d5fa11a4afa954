#include "dialects/tasm/weave/spelling.h"

#include "dialects/tasm/model/formula.h"

/* In the order of FROM_EACH_SOURCE. */
typedef enum { FROM_TIMER, FROM_COUNTER, FROM_NUMBER, FROM_LAST, FROM_HELD, FROM_MOVING } Origin;

typedef struct {
    Origin origin;
    Item item;
    double number;
} Term;

typedef struct {
    const Codegen *codegen;
    const Remaps *remaps;
    Op *ops;
    uint32_t count;
    const float *last_timer;
} Speller;

static const Term held = {.origin = FROM_HELD};

/* For an item that stands still. */
static Term stored_term(Item item) {
    return (Term){.origin = item.type == ITEM_TIMER ? FROM_TIMER : FROM_COUNTER, .item = item};
}

static Term item_term(const Speller *speller, Item written) {
    const Item item = remaps_item(speller->remaps, written);
    return item_may_move(speller->codegen->program, item)
               ? (Term){.origin = FROM_MOVING, .item = item}
               : stored_term(item);
}

static Term number_term(double number) {
    return (Term){.origin = FROM_NUMBER, .number = number};
}

static Op *add(Speller *speller, uint32_t opcode) {
    Op *op = &speller->ops[speller->count++];
    *op = (Op){.opcodes = {(uint16_t)opcode, (uint16_t)opcode}};
    return op;
}

/* `timer_opcode` is the one for the first origin. */
static Op *add_with(Speller *speller, uint32_t timer_opcode, Term term) {
    const Operand place = item_operand(speller->codegen->storage, term.item);
    const bool is_last = term.origin == FROM_TIMER && place.timer == speller->last_timer;
    Op *op = add(speller, timer_opcode + (is_last ? FROM_LAST : term.origin));
    if (term.origin == FROM_NUMBER) {
        op->number = term.number;
    } else if (term.origin == FROM_MOVING) {
        op->item = term.item;
    } else {
        op->b = place;
    }
    return op;
}

static void apply(Speller *speller, uint8_t operation, Term term) {
    static const uint16_t opcodes[] = {[OPERATOR_ASSIGN] = OP_REAL_LOAD_TIMER,
                                       [OPERATOR_ADD] = OP_REAL_ADD_TIMER,
                                       [OPERATOR_SUBTRACT] = OP_REAL_SUB_TIMER,
                                       [OPERATOR_MULTIPLY] = OP_REAL_MUL_TIMER,
                                       [OPERATOR_DIVIDE] = OP_REAL_DIV_TIMER};
    if (operation < OPERATOR_MULTIPLY || term.origin != FROM_NUMBER || term.number != 1) {
        add_with(speller, opcodes[operation], term);
    }
}

static void round_off(Speller *speller, Mode mode) {
    if (!mode_is_plain(mode)) {
        add(speller, OP_REAL_ROUND)->mode = mode;
    }
}

/* As `edit_amount`, times `sign`. That may be -1 only if the amount ends in a multiplication. */
static void spell_amount(Speller *speller, const Edit *edit, double sign) {
    if (edit->left.type == ITEM_NONE) {
        apply(speller, OPERATOR_ASSIGN, number_term(apply_mode(edit->result_mode, edit->modifier)));
        return;
    }
    apply(speller, OPERATOR_ASSIGN, item_term(speller, edit->left));
    if (edit->right.type != ITEM_NONE) {
        apply(speller, edit->op, item_term(speller, edit->right));
    }
    apply(speller, edit->scale, number_term(sign * edit->modifier));
    round_off(speller, edit->result_mode);
}

static void spell_edit(Speller *speller, const Edit *edit) {
    const Term target = stored_term(remaps_item(speller->remaps, edit->target));
    if (item_may_move(speller->codegen->program, target.item)) {
        add(speller, OP_WOVEN_HALTED)->item = target.item;
    }
    const bool adds_negative = edit->iter == OPERATOR_SUBTRACT &&
                               edit->scale == OPERATOR_MULTIPLY && mode_is_plain(edit->result_mode);
    if (edit->iter != OPERATOR_ASSIGN && edit->left.type == ITEM_NONE) {
        apply(speller, OPERATOR_ASSIGN, target);
        apply(speller, edit->iter, number_term(apply_mode(edit->result_mode, edit->modifier)));
    } else if (adds_negative || edit->iter == OPERATOR_ADD || edit->iter == OPERATOR_MULTIPLY) {
        spell_amount(speller, edit, adds_negative ? -1 : 1);
        apply(speller, adds_negative ? (uint8_t)OPERATOR_ADD : edit->iter, target);
    } else {
        spell_amount(speller, edit, 1);
        if (edit->iter != OPERATOR_ASSIGN) {
            add(speller, OP_REAL_HOLD);
            apply(speller, OPERATOR_ASSIGN, target);
            apply(speller, edit->iter, held);
        }
    }
    round_off(speller, edit->final_mode);
    const bool is_timer = target.origin == FROM_TIMER;
    Op *store = add(speller, is_timer ? OP_REAL_STORE_TIMER : OP_REAL_STORE_COUNTER);
    store->a = item_operand(speller->codegen->storage, target.item);
    speller->last_timer = is_timer ? store->a.timer : speller->last_timer;
}

/* As `side_result`. */
static void spell_side(Speller *speller, const Side *side) {
    if (side->item.type == ITEM_NONE) {
        apply(speller, OPERATOR_ASSIGN, number_term(side->modifier));
        return;
    }
    apply(speller, OPERATOR_ASSIGN, item_term(speller, side->item));
    apply(speller, side->op, number_term(side->modifier));
    round_off(speller, side->mode);
}

static void spell_compare(Speller *speller, const Statement *compare) {
    enum {
        LESS = 1 << ORDERING_LESS,
        GREATER = 1 << ORDERING_GREATER,
        EQUAL = 1 << ORDERING_EQUAL
    };
    static const uint8_t orderings[] = {
        [RELATION_EQUAL] = EQUAL,     [RELATION_UNEQUAL] = UINT8_MAX ^ EQUAL,
        [RELATION_LESS] = LESS,       [RELATION_AT_MOST] = LESS | EQUAL,
        [RELATION_GREATER] = GREATER, [RELATION_AT_LEAST] = GREATER | EQUAL};
    const Side *sides = compare->sides;
    Term right = item_term(speller, sides[1].item);
    spell_side(speller, &sides[1]);
    if (speller->count > 1) {
        add(speller, OP_REAL_HOLD);
        right = held;
    } else {
        /* It is a mere load, which the test can do itself. */
        speller->count = 0;
        right = sides[1].item.type == ITEM_NONE ? number_term(sides[1].modifier) : right;
    }
    spell_side(speller, &sides[0]);
    add_with(speller, OP_REAL_IF_TIMER, right)->orderings = orderings[compare->relation];
}

static void spell_floats(Speller *speller, const Op *op) {
    /* For each TIMER_ opcode: as it stands, and with its operands swapped. */
    static const uint16_t opcodes[][2] = {{OP_FLOAT_MOVE},
                                          {OP_FLOAT_ADD, OP_FLOAT_ADD},
                                          {OP_FLOAT_SUB, OP_FLOAT_SUB_FROM},
                                          {OP_FLOAT_MUL, OP_FLOAT_MUL},
                                          {OP_FLOAT_DIV, OP_FLOAT_DIV_INTO},
                                          {OP_FLOAT_SCALE}};
    const uint16_t *choices = opcodes[op->opcodes.plain - OP_TIMER_MOVE];
    const bool swaps = choices[1] != 0 && op->c.timer == speller->last_timer;
    if (!swaps && op->b.timer != speller->last_timer) {
        add(speller, OP_FLOAT_LOAD)->b = op->b;
    }
    Op *result = add(speller, choices[swaps ? 1 : 0]);
    result->a = op->a;
    result->c = swaps ? op->b : op->c;
    speller->last_timer = op->a.timer;
}

uint32_t spell_formula(const Codegen *codegen, const Op *op, const float **last_timer,
                       Op out[LONGEST_SPELLING]) {
    const Statement *statement = &codegen->program->statements.items[op->statement];
    const uint16_t opcode = op->opcodes.plain;
    Speller speller = {codegen, op->remaps, out, 0, *last_timer};
    if (opcode == OP_IF_FORMULA || opcode == OP_TEST) {
        spell_compare(&speller, statement);
    } else if (opcode == OP_FORMULA || opcode == OP_EDIT) {
        spell_edit(&speller, &statement->edit);
    } else if (opcode >= OP_TIMER_MOVE && opcode <= OP_TIMER_SCALE) {
        spell_floats(&speller, op);
    }
    *last_timer = speller.last_timer;
    return speller.count;
}
