/* The game's arithmetic, on values that have already been fetched. */
#ifndef TASM_MODEL_FORMULA_H
#define TASM_MODEL_FORMULA_H

#include <math.h>

#include "dialects/tasm/model/program.h"

#define MAX_TIMER 9999999.0

static ALWAYS_INLINE double apply_operator(double left, uint8_t op, double right) {
    if (op == OPERATOR_MULTIPLY) {
        return left * right;
    }
    if (op == OPERATOR_DIVIDE) {
        return right == 0 ? 0 : left / right;
    }
    if (op == OPERATOR_ASSIGN) {
        return right;
    }
    return op == OPERATOR_ADD ? left + right : left - right;
}

static inline bool mode_is_plain(Mode mode) {
    return mode.rounding == ROUNDING_NONE && mode.sign == SIGN_KEEP;
}

static ALWAYS_INLINE double apply_mode(Mode mode, double value) {
    if (mode.rounding == ROUNDING_FLOOR) {
        value = floor(value);
    } else if (mode.rounding != ROUNDING_NONE) {
        value = mode.rounding == ROUNDING_NEAREST ? round(value) : ceil(value);
    }
    if (mode.sign != SIGN_KEEP) {
        value = mode.sign == SIGN_POSITIVE ? fabs(value) : -fabs(value);
    }
    return value;
}

/* What an edit adds to its target, assigns to it, and so on. This file is the rule:
 * weave/translate.c takes it apart into ops, and code/optimize.c says where integers or floats give
 * the same. */
static ALWAYS_INLINE double edit_amount(const Edit *edit, double left, double right) {
    double value = edit->modifier;
    if (edit->left.type != ITEM_NONE) {
        const double source =
            edit->right.type != ITEM_NONE ? apply_operator(left, edit->op, right) : left;
        value = apply_operator(source, edit->scale, value);
    }
    return apply_mode(edit->result_mode, value);
}

static ALWAYS_INLINE double edit_result(const Edit *edit, double target, double left,
                                        double right) {
    return apply_mode(edit->final_mode,
                      apply_operator(target, edit->iter, edit_amount(edit, left, right)));
}

static ALWAYS_INLINE double side_result(const Side *side, double item) {
    return side->item.type == ITEM_NONE
               ? side->modifier
               : apply_mode(side->mode, apply_operator(item, side->op, side->modifier));
}

static ALWAYS_INLINE bool compare_holds(const Statement *compare, double left_item,
                                        double right_item) {
    const double left = side_result(&compare->sides[0], left_item);
    const double right = side_result(&compare->sides[1], right_item);
    switch ((Relation)compare->relation) {
    case RELATION_EQUAL:
        return left == right;
    case RELATION_GREATER:
        return left > right;
    case RELATION_AT_LEAST:
        return left >= right;
    case RELATION_LESS:
        return left < right;
    case RELATION_AT_MOST:
        return left <= right;
    default:
        return left != right;
    }
}

/* Whether `value` still lies within 32 bits once its fraction is cut. */
static ALWAYS_INLINE bool fits_counter(double value) {
    return value > INT32_MIN - 1.0 && value < INT32_MAX + 1.0;
}

/* Huge modifiers can make NaN, as infinity times zero. An item takes it as 0. */
static inline int32_t counter_value(double value) {
    if (fits_counter(value)) {
        return (int32_t)value;
    }
    if (isnan(value)) {
        return 0;
    }
    return value < 0 ? INT32_MIN : INT32_MAX;
}

static ALWAYS_INLINE float timer_value(double value) {
    if (LIKELY(fabs(value) <= MAX_TIMER)) {
        return (float)value;
    }
    return isnan(value) ? 0 : (float)copysign(MAX_TIMER, value);
}

#endif
