/* The game computes in doubles. On 32-bit operands, a sum or a product that fits 32 bits is exact
 * in a double, and a quotient is never rounded across a whole number, since it is at least 2^-31
 * of its size away from any. So integer arithmetic gives the same counter wherever the result fits,
 * and where it does not, the op falls back on the formula.
 *
 * Likewise for timers: a double has more than twice the digits of a float, so rounding a sum, a
 * product or a quotient of two floats to a double and then to a float gives what float arithmetic
 * gives. */
#include "dialects/tasm/code/optimize.h"

#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/model/formula.h"

/* An edit that is one operation on two operands. A missing item stands for the modifier. */
typedef struct {
    Item left;
    uint8_t op;
    Item right;
} Operation;

static bool is_integer(Item item) {
    return item.type != ITEM_TIMER && item.type != ITEM_MAINTIME;
}

static bool is_int32(double number) {
    return fits_counter(number) && (double)(int32_t)number == number;
}

/* Such an item cannot be pointed at. */
static bool may_move(const Codegen *codegen, const Op *op, Item item) {
    return item_may_move(codegen->program, remaps_item(op->remaps, item));
}

static Operand operand_of(Codegen *codegen, Op *op, Item item) {
    return item.type == ITEM_NONE ? (Operand){.counter = &op->constant}
                                  : item_operand(codegen->storage, remaps_item(op->remaps, item));
}

static void bind(Codegen *codegen, Op *op, uint16_t opcode, Item left, Item right) {
    op->opcodes.plain = opcode;
    op->b = operand_of(codegen, op, left);
    op->c = operand_of(codegen, op, right);
}

/* Returns false if the edit does more than one thing. `rounding` is what is done to the result. */
static bool as_operation(const Edit *edit, Operation *operation, uint8_t *rounding) {
    const bool has_left = edit->left.type != ITEM_NONE;
    const bool has_right = edit->right.type != ITEM_NONE;
    const bool scales = has_left && edit->modifier != 1;
    *rounding = edit->final_mode.rounding;
    if (edit->iter != OPERATOR_ASSIGN) {
        *operation = (Operation){edit->target, edit->iter, edit->left};
        return !has_right && !scales;
    }
    *rounding =
        edit->result_mode.rounding != ROUNDING_NONE ? edit->result_mode.rounding : *rounding;
    if (has_right || scales) {
        *operation = (Operation){edit->left, has_right ? edit->op : edit->scale, edit->right};
    } else {
        *operation = (Operation){edit->left, OPERATOR_ASSIGN, edit->left};
    }
    return !has_right || !scales;
}

static void specialize_operation(Codegen *codegen, Op *op, const Edit *edit) {
    static const uint16_t opcodes[] = {OP_MOVE, OP_ADD, OP_SUB, OP_MUL, OP_DIV};
    Operation operation;
    uint8_t rounding = ROUNDING_NONE;
    if (!as_operation(edit, &operation, &rounding)) {
        return;
    }
    const bool rounds = operation.op == OPERATOR_DIVIDE && rounding != ROUNDING_NONE;
    if (rounds && rounding != ROUNDING_FLOOR) {
        return;
    }
    bind(codegen, op, rounds ? (uint16_t)OP_FLDIV : opcodes[operation.op], operation.left,
         operation.right);
    op->constant = (int32_t)edit->modifier;
}

static void specialize_timers(Codegen *codegen, Op *op, const Edit *edit) {
    static const uint16_t opcodes[] = {OP_TIMER_MOVE, OP_TIMER_ADD, OP_TIMER_SUB, OP_TIMER_MUL,
                                       OP_TIMER_DIV};
    Operation operation;
    uint8_t rounding = ROUNDING_NONE;
    if (!as_operation(edit, &operation, &rounding) || edit->target.type != ITEM_TIMER ||
        operation.left.type != ITEM_TIMER ||
        (operation.right.type != ITEM_TIMER && operation.right.type != ITEM_NONE) ||
        !mode_is_plain(edit->result_mode) || !mode_is_plain(edit->final_mode) ||
        (double)timer_value(edit->modifier) != edit->modifier) {
        return;
    }
    bind(codegen, op, opcodes[operation.op], operation.left, operation.right);
    op->timer_constant = (float)edit->modifier;
    if (operation.right.type == ITEM_NONE) {
        op->c.timer = &op->timer_constant;
    }
}

static void specialize_edit(Codegen *codegen, Op *op, const Edit *edit) {
    if (may_move(codegen, op, edit->target) || may_move(codegen, op, edit->left) ||
        may_move(codegen, op, edit->right)) {
        return;
    }
    op->a = operand_of(codegen, op, edit->target);
    const bool is_whole = is_integer(edit->target) && is_integer(edit->left) &&
                          is_integer(edit->right) && is_int32(edit->modifier) &&
                          edit->result_mode.sign == SIGN_KEEP && edit->final_mode.sign == SIGN_KEEP;
    if (!is_whole) {
        specialize_timers(codegen, op, edit);
    } else {
        specialize_operation(codegen, op, edit);
    }
}

static bool is_plain_integer(const Side *side) {
    if (side->item.type == ITEM_NONE) {
        return is_int32(side->modifier);
    }
    return is_integer(side->item) && side->op >= OPERATOR_MULTIPLY && side->modifier == 1 &&
           side->mode.sign == SIGN_KEEP;
}

static void swap_exits(Op *op) {
    const Op held = *op;
    for (size_t exit = 0; exit < 2; exit++) {
        op->exits[exit] = held.exits[1 - exit];
        op->exit_ticks[exit] = held.exit_ticks[1 - exit];
    }
}

/* TASM has no remainder, so programs compare x / n with the same rounded. */
static bool tests_divisibility(const Side *sides) {
    return is_integer(sides[0].item) && sides[0].item.type == sides[1].item.type &&
           sides[0].item.id == sides[1].item.id && sides[0].op == OPERATOR_DIVIDE &&
           sides[1].op == OPERATOR_DIVIDE && sides[0].modifier == sides[1].modifier &&
           is_int32(sides[0].modifier) && sides[0].modifier > 0 &&
           mode_is_plain(sides[0].mode) != mode_is_plain(sides[1].mode) &&
           sides[0].mode.sign == SIGN_KEEP && sides[1].mode.sign == SIGN_KEEP;
}

/* Six relations make two opcodes, by swapping the sides or the exits. */
static void specialize_test(Codegen *codegen, Op *op, const Statement *compare) {
    const Side *sides = compare->sides;
    if (may_move(codegen, op, sides[0].item) || may_move(codegen, op, sides[1].item)) {
        return;
    }
    const Relation relation = compare->relation;
    const bool tests_equality = relation == RELATION_EQUAL || relation == RELATION_UNEQUAL;
    if (tests_equality && tests_divisibility(sides)) {
        bind(codegen, op, OP_IF_MULTIPLE, sides[0].item, (Item){ITEM_NONE, 0});
    } else if (is_plain_integer(&sides[0]) && is_plain_integer(&sides[1])) {
        const size_t left = relation == RELATION_GREATER || relation == RELATION_AT_MOST ? 1 : 0;
        bind(codegen, op, tests_equality ? OP_IF_EQUAL : OP_IF_LESS, sides[left].item,
             sides[1 - left].item);
    } else {
        return;
    }
    op->constant = (int32_t)sides[1].modifier;
    if (relation == RELATION_UNEQUAL || relation == RELATION_AT_LEAST ||
        relation == RELATION_AT_MOST) {
        swap_exits(op);
    }
}

static bool aims_elsewhere(const TasmProgram *program, const Op *op) {
    if (op->opcodes.plain == OP_END) {
        return false;
    }
    const Statement *statement = &program->statements.items[op->statement];
    const bool is_act = op->opcodes.plain == OP_ACT;
    const bool touches_group = op->opcodes.plain == OP_SPAWN || op->opcodes.plain == OP_CALL ||
                               (is_act && statement->kind == KIND_TOGGLE);
    const bool may_be_idle =
        touches_group ? !program->script.follows_groups : is_act && statement->kind == KIND_CONTROL;
    return may_be_idle && spawn_routine(program, statement, op->arm, op->remaps) == NO_ROUTINE;
}

void variant_optimize(Codegen *codegen, const Variant *variant) {
    for (Op *op = variant->code; op < variant->code + variant->length; op++) {
        if (op->opcodes.plain == OP_EDIT) {
            specialize_edit(codegen, op, &codegen->program->statements.items[op->statement].edit);
        } else if (op->opcodes.plain == OP_TEST) {
            specialize_test(codegen, op, &codegen->program->statements.items[op->statement]);
        }
        op->opcodes.run = op->opcodes.plain;
        op->aims_elsewhere = aims_elsewhere(codegen->program, op);
    }
}

void ops_thread(const Codegen *codegen, Op *ops, uint32_t count) {
    for (uint32_t i = 0; codegen->handlers != NULL && i < count; i++) {
        ops[i].handler = codegen->handlers[ops[i].opcodes.run];
    }
}
