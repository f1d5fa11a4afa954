#include "dialects/tasm/weave/translate.h"

#include "dialects/tasm/code/codegen.h"
#include "dialects/tasm/code/progress.h"
#include "dialects/tasm/code/targets.h"
#include "dialects/tasm/model/formula.h"

/* -------------------------------------------------------------------------------------------------
 * Expands a formula into ops on an accumulator, so that the loop need not ask what is in it:
 *
 *     SUB T1, T2 | itemmod:0.5       LOAD_TIMER T2, MUL_NUMBER -0.5, ADD_TIMER T1, STORE_TIMER T1
 *
 * Only the last op changes anything else, so each can give up for them all. */

/* In the order of FROM_EACH_SOURCE. */
typedef enum { FROM_TIMER, FROM_COUNTER, FROM_NUMBER, FROM_LAST, FROM_HELD, FROM_MOVING } TermKind;

typedef struct {
    TermKind kind;
    Item item;
    double number;
} Term;

typedef struct {
    const Codegen *codegen;
    const Remaps *remaps;
    Op *ops;
    uint32_t count;
    const float *last_timer;
} Expansion;

static const Term held = {.kind = FROM_HELD};

static Term item_term(const Expansion *expansion, Item written) {
    const Item item = remaps_item(expansion->remaps, written);
    const TermKind kind = item.type == ITEM_TIMER ? FROM_TIMER : FROM_COUNTER;
    return (Term){.kind = item_may_move(expansion->codegen->program, item) ? FROM_MOVING : kind,
                  .item = item};
}

static Term number_term(double number) {
    return (Term){.kind = FROM_NUMBER, .number = number};
}

static Op *add(Expansion *expansion, uint32_t opcode) {
    Op *op = &expansion->ops[expansion->count++];
    *op = (Op){.opcodes = {(uint16_t)opcode, (uint16_t)opcode}};
    return op;
}

/* `timer_opcode` is the one for the first kind of term. */
static Op *add_with(Expansion *expansion, uint32_t timer_opcode, Term term) {
    const Operand place = item_operand(expansion->codegen->storage, term.item);
    const bool is_last = term.kind == FROM_TIMER && place.timer == expansion->last_timer;
    Op *op = add(expansion, timer_opcode + (is_last ? FROM_LAST : term.kind));
    if (term.kind == FROM_NUMBER) {
        op->number = term.number;
    } else if (term.kind == FROM_MOVING) {
        op->item = term.item;
    } else {
        op->b = place;
    }
    return op;
}

static void apply(Expansion *expansion, uint8_t operation, Term term) {
    static const uint16_t opcodes[] = {[OPERATOR_ASSIGN] = OP_REAL_LOAD_TIMER,
                                       [OPERATOR_ADD] = OP_REAL_ADD_TIMER,
                                       [OPERATOR_SUBTRACT] = OP_REAL_SUB_TIMER,
                                       [OPERATOR_MULTIPLY] = OP_REAL_MUL_TIMER,
                                       [OPERATOR_DIVIDE] = OP_REAL_DIV_TIMER};
    if (operation < OPERATOR_MULTIPLY || term.kind != FROM_NUMBER || term.number != 1) {
        add_with(expansion, opcodes[operation], term);
    }
}

static void round_off(Expansion *expansion, Mode mode) {
    if (!mode_is_plain(mode)) {
        add(expansion, OP_REAL_ROUND)->mode = mode;
    }
}

/* As `edit_amount` in model/formula.h, times `sign`. That may be -1 only if the amount ends in a
 * multiplication. */
static void expand_amount(Expansion *expansion, const Edit *edit, double sign) {
    if (edit->left.type == ITEM_NONE) {
        apply(expansion, OPERATOR_ASSIGN,
              number_term(apply_mode(edit->result_mode, edit->modifier)));
        return;
    }
    apply(expansion, OPERATOR_ASSIGN, item_term(expansion, edit->left));
    if (edit->right.type != ITEM_NONE) {
        apply(expansion, edit->op, item_term(expansion, edit->right));
    }
    apply(expansion, edit->scale, number_term(sign * edit->modifier));
    round_off(expansion, edit->result_mode);
}

static void expand_edit(Expansion *expansion, const Edit *edit) {
    const Term target = item_term(expansion, edit->target);
    const bool adds_negative = edit->iter == OPERATOR_SUBTRACT &&
                               edit->scale == OPERATOR_MULTIPLY && mode_is_plain(edit->result_mode);
    if (edit->iter != OPERATOR_ASSIGN && edit->left.type == ITEM_NONE) {
        apply(expansion, OPERATOR_ASSIGN, target);
        apply(expansion, edit->iter, number_term(apply_mode(edit->result_mode, edit->modifier)));
    } else if (adds_negative || edit->iter == OPERATOR_ADD || edit->iter == OPERATOR_MULTIPLY) {
        expand_amount(expansion, edit, adds_negative ? -1 : 1);
        apply(expansion, adds_negative ? (uint8_t)OPERATOR_ADD : edit->iter, target);
    } else {
        expand_amount(expansion, edit, 1);
        if (edit->iter != OPERATOR_ASSIGN) {
            add(expansion, OP_REAL_HOLD);
            apply(expansion, OPERATOR_ASSIGN, target);
            apply(expansion, edit->iter, held);
        }
    }
    round_off(expansion, edit->final_mode);
    if (target.kind == FROM_MOVING) {
        add(expansion, OP_REAL_STORE_MOVING)->item = target.item;
        return;
    }
    const bool is_timer = target.kind == FROM_TIMER;
    Op *store = add(expansion, is_timer ? OP_REAL_STORE_TIMER : OP_REAL_STORE_COUNTER);
    store->a = item_operand(expansion->codegen->storage, target.item);
    expansion->last_timer = is_timer ? store->a.timer : expansion->last_timer;
}

/* As `side_result`. */
static void expand_side(Expansion *expansion, const Side *side) {
    if (side->item.type == ITEM_NONE) {
        apply(expansion, OPERATOR_ASSIGN, number_term(side->modifier));
        return;
    }
    apply(expansion, OPERATOR_ASSIGN, item_term(expansion, side->item));
    apply(expansion, side->op, number_term(side->modifier));
    round_off(expansion, side->mode);
}

static void expand_compare(Expansion *expansion, const Statement *compare) {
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
    Term right = item_term(expansion, sides[1].item);
    expand_side(expansion, &sides[1]);
    if (expansion->count > 1) {
        add(expansion, OP_REAL_HOLD);
        right = held;
    } else {
        /* It is a mere load, which the test can do itself. */
        expansion->count = 0;
        right = sides[1].item.type == ITEM_NONE ? number_term(sides[1].modifier) : right;
    }
    expand_side(expansion, &sides[0]);
    add_with(expansion, OP_REAL_IF_TIMER, right)->orderings = orderings[compare->relation];
}

static void expand_floats(Expansion *expansion, const Op *op) {
    /* For each TIMER_ opcode: as it stands, and with its operands swapped. */
    static const uint16_t opcodes[][2] = {{OP_FLOAT_MOVE},
                                          {OP_FLOAT_ADD, OP_FLOAT_ADD},
                                          {OP_FLOAT_SUB, OP_FLOAT_SUB_FROM},
                                          {OP_FLOAT_MUL, OP_FLOAT_MUL},
                                          {OP_FLOAT_DIV, OP_FLOAT_DIV_INTO}};
    const uint16_t *choices = opcodes[op->opcodes.plain - OP_TIMER_MOVE];
    const bool swaps = choices[1] != 0 && op->c.timer == expansion->last_timer;
    if (!swaps && op->b.timer != expansion->last_timer) {
        add(expansion, OP_FLOAT_LOAD)->b = op->b;
    }
    Op *result = add(expansion, choices[swaps ? 1 : 0]);
    result->a = op->a;
    result->c = swaps ? op->b : op->c;
    expansion->last_timer = op->a.timer;
}

/* Returns the number of ops that it puts in `out`: 0 if `op` is no formula. It keeps
 * `*last_timer`, whose value the loop has in a register, up to date. */
static uint32_t formula_expand(const Codegen *codegen, const Op *op, const float **last_timer,
                               Op out[MAX_FORMULA_OPS]) {
    const Statement *statement = &codegen->program->statements.items[op->statement];
    const uint16_t opcode = op->opcodes.plain;
    Expansion expansion = {codegen, op->remaps, out, 0, *last_timer};
    if (opcode == OP_TEST) {
        expand_compare(&expansion, statement);
    } else if (opcode == OP_EDIT) {
        expand_edit(&expansion, &statement->edit);
        out[expansion.count - 1].statement = op->statement;
    } else if (opcode >= OP_TIMER_MOVE && opcode <= OP_TIMER_DIV) {
        expand_floats(&expansion, op);
    }
    *last_timer = expansion.last_timer;
    return expansion.count;
}

/* -------------------------------------------------------------------------------------------------
 * The other ops. */

/* 0 for an op that has no woven form. */
static uint16_t woven_opcode(uint16_t opcode, MemoryMode mode) {
    static const uint16_t opcodes[OP_IF_MULTIPLE + 1] = {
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
        [OP_IF_EQUAL] = OP_WOVEN_IF_EQUAL,
        [OP_IF_LESS] = OP_WOVEN_IF_LESS,
        [OP_IF_MULTIPLE] = OP_WOVEN_IF_MULTIPLE,
    };
    if (opcode == OP_MFUNC && mode != MEMORY_UNSET) {
        return mode == MEMORY_READ ? OP_WOVEN_READ : OP_WOVEN_WRITE;
    }
    return opcode < COUNT_OF(opcodes) ? opcodes[opcode] : 0;
}

/* For TOGGLEOFF, TOGGLEON, TSPAWN, TSTOP and TSTART. */
static bool translate_action(const TasmProgram *program, const Op *op, Op *woven) {
    const Statement *statement = &program->statements.items[op->statement];
    const uint16_t timer_opcode = statement->kind == KIND_TSPAWN ? OP_WOVEN_TSPAWN : OP_WOVEN_HALT;
    const uint16_t opcode = statement->kind == KIND_TOGGLE ? OP_WOVEN_TOGGLE : timer_opcode;
    *woven = (Op){.opcodes = {opcode, opcode},
                  .timer_id = remaps_item(op->remaps, statement_items(statement).target).id,
                  .source = statement,
                  .ring_remaps = op->remaps,
                  .routine = spawn_routine(program, statement, 0, op->remaps)};
    return statement->kind == KIND_TSPAWN || statement->kind == KIND_TIMER_HALT ||
           (statement->kind == KIND_TOGGLE && woven->routine != NO_ROUTINE);
}

static bool translate_control(const Codegen *codegen, const Situation *situation, Control control,
                              uint32_t routine, Op *woven) {
    *woven = (Op){.opcodes = {OP_WOVEN_CONTROL, OP_WOVEN_CONTROL}, .routine = routine};
    for (uint32_t i = 0; control == CONTROL_KILL && i < situation->count; i++) {
        const Task *task = &situation->tasks[i];
        woven->refund += task->routine == routine ? progress_refund(codegen, routine, task->pc) : 0;
    }
    return !situation_is_inside(situation, routine);
}

static void translate_event(Situation *situation, Op *woven) {
    *woven = (Op){.opcodes = {OP_WOVEN_EVENT, OP_WOVEN_EVENT},
                  .busy = situation->busy,
                  .memory_mode = (uint8_t)situation->memory_mode,
                  .is_alone = situation_is_alone(situation)};
    situation->last_timer = NULL;
}

uint32_t translate_op(Codegen *codegen, Situation *situation, Op woven[MAX_FORMULA_OPS]) {
    const Task *task = &situation->tasks[0];
    const Op *op = task->pc;
    const TasmProgram *program = codegen->program;
    if (task->wait > 0) {
        *woven = (Op){.opcodes = {OP_WOVEN_SLEEP, OP_WOVEN_SLEEP},
                      .age = task->age,
                      .delay = task->wait,
                      .sleeper = task->pc,
                      .routine = task->routine};
        return 1;
    }
    if (is_event_task(task)) {
        translate_event(situation, woven);
        return 1;
    }
    const uint32_t routine = controlled_routine(program, op);
    if (routine != NO_ROUTINE) {
        const Control control = (Control)program->statements.items[op->statement].control;
        return translate_control(codegen, situation, control, routine, woven) ? 1 : 0;
    }
    if (op->opcodes.plain == OP_ACT) {
        return translate_action(program, op, woven) ? 1 : 0;
    }
    const uint32_t expanded = formula_expand(codegen, op, &situation->last_timer, woven);
    if (expanded > 0) {
        return expanded;
    }
    situation->last_timer = op->opcodes.plain == OP_MFUNC ? NULL : situation->last_timer;
    const uint16_t opcode = woven_opcode(op->opcodes.plain, situation->memory_mode);
    *woven = *op;
    woven->opcodes = (Opcodes){opcode, opcode};
    if (opcode == OP_WOVEN_DIV) {
        woven->floors = op->opcodes.plain == OP_FLDIV;
    }
    return opcode != 0 ? 1 : 0;
}
