/*
 * What an assembler tells the flow analysis: where each instruction can go, and what it reads and
 * writes. Each of these uses only those before it:
 *
 *     graph   blocks of instructions, and how facts spread over them
 *     loops   the loops among the blocks
 *     zeros   the warning of values that can only be 0
 *     checks  the other warnings
 *
 * An instruction may be said to do more than it does. That can only cost a warning.
 */
#ifndef CORE_FLOW_MODEL_H
#define CORE_FLOW_MODEL_H

#include "core/compile/code.h"

/* A bit for each of the first variables, numbered as the dialect's inspector has them. */
typedef uint64_t Variables;

enum { MAX_FOLLOWED = 59 };

#define FOLLOWED_VARIABLES ((UINT64_C(1) << MAX_FOLLOWED) - 1)
#define OTHER_VARIABLES (UINT64_C(1) << 59) /* All later ones together. */
#define THE_CONDITION (UINT64_C(1) << 60)   /* What a comparison leaves for a jump. */
#define THE_STACK (UINT64_C(1) << 61)
#define THE_OUTSIDE (UINT64_C(1) << 62) /* Input reads and writes it, and output writes it. */
#define THE_END (UINT64_C(1) << 63)     /* What stops the run writes it. */

/* A write leaves nothing of what these held. */
#define SINGLE_VALUES (FOLLOWED_VARIABLES | THE_CONDITION)

static inline Variables variable_bit(uint32_t variable) {
    return variable < MAX_FOLLOWED ? UINT64_C(1) << variable : OTHER_VARIABLES;
}

typedef enum {
    GOES_ON,
    GOES_TO,     /* Its target. */
    GOES_EITHER, /* On, or to its target, by what it reads. */
    GOES_CALLING,
    GOES_BACK, /* To just after a call. */
    GOES_NOWHERE,
    GOES_ANYWHERE
} Going;

typedef enum {
    STEP_ANY_OTHER,
    STEP_TAKES_NUMBER, /* From the input. */
    STEP_TAKES_TOP,    /* Of the stack, where nothing can get at that value again. */
    STEP_FOREGONE,     /* A comparison that is only there to make a jump certain. */
    STEP_SETS_ZERO,
    STEP_MULTIPLIES, /* What it writes, by something. */
    STEP_PRINTS_CELL /* One that is 0 until something stores to it. */
} StepRole;

typedef struct {
    Variables reads;
    Variables writes;
    Going going;
    StepRole role;
} FlowStep;

struct FlowModel {
    const Code *code; /* Its jumps are still indexes, and its last instruction goes nowhere. */
    uint32_t entry;
    const void *context;
    FlowStep (*step)(const FlowModel *model, uint32_t site);
    uint32_t condition_variable;
    uint32_t stack_variable;
    bool starts_at_zero; /* All variables do. */

    /* The rest is for messages. */
    Phrase (*name)(const FlowModel *model, uint32_t variable);
    /* How a conditional jump starts that may have been meant at `site`, where `written` stands. */
    Phrase (*conditional_jump)(const FlowModel *model, uint32_t site, Text written);
    const char *how_to_compare;
    const char *how_to_pop;   /* For a number that is read onto the stack. */
    const char *how_to_store; /* For a cell that is printed. */
    const char
        *before_one; /* These two stand around a variable's name in the line that makes it 1. */
    const char *after_one;
    /* NULL unless a variable starts without a value. */
    const Warning *early_read;
    const char *how_to_set_up;
};

/* Cuts the lowest off a set that is not empty, and returns its number for the inspector. */
static inline uint32_t take_variable(const FlowModel *model, Variables *set) {
    const uint32_t bit = trailing_zero_bits(*set);
    const Variables taken = UINT64_C(1) << bit;
    *set &= ~taken;
    if (taken == THE_STACK) {
        return model->stack_variable;
    }
    return taken == THE_CONDITION ? model->condition_variable : bit;
}

#endif
