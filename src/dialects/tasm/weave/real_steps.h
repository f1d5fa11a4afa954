/* The steps of a formula that is expanded; see weave/formulas.h. */
#ifndef TASM_WEAVE_REAL_STEPS_H
#define TASM_WEAVE_REAL_STEPS_H

#include "dialects/tasm/weave/integer_steps.h"

static ALWAYS_INLINE bool accumulate(Cpu *cpu, uint8_t operation, double value) {
    cpu->accumulator = apply_operator(cpu->accumulator, operation, value);
    return go_straight_on(cpu, true);
}

static ALWAYS_INLINE bool conclude_timer(Cpu *cpu, float value) {
    *cpu->pc->a.timer = cpu->last_value = value;
    return go_straight_on(cpu, true);
}

static ALWAYS_INLINE bool compare_accumulator(Cpu *cpu, double value) {
    const double own = cpu->accumulator;
    const uint32_t ordering =
        (own <= value ? ORDERING_LESS : 0U) | (own >= value ? ORDERING_GREATER : 0U);
    return choose_exit(cpu, (cpu->pc->orderings >> ordering & 1) != 0);
}

static ALWAYS_INLINE double moving_value(const Cpu *cpu) {
    const TasmMachine *machine = cpu->machine;
    /* The cost has been paid up to the end of the block. */
    const uint64_t ahead = machine->weaver->blocks.origins.items[cpu->pc->origin].cost_after;
    const int64_t now = clock_tick_at(&machine->clock, spent_slack(cpu->spent - ahead));
    return cpu->pc->item.type == ITEM_MAINTIME
               ? (double)now / TICKS_PER_SECOND
               : (double)timer_read(&machine->timers, cpu->pc->item.id, now);
}

/* clang-format off */
#define STEPS_FROM(source, value)                                                  \
    STEP(REAL_LOAD_##source) { return accumulate(cpu, OPERATOR_ASSIGN, value); }   \
    STEP(REAL_ADD_##source) { return accumulate(cpu, OPERATOR_ADD, value); }       \
    STEP(REAL_SUB_##source) { return accumulate(cpu, OPERATOR_SUBTRACT, value); }  \
    STEP(REAL_MUL_##source) { return accumulate(cpu, OPERATOR_MULTIPLY, value); }  \
    STEP(REAL_DIV_##source) { return accumulate(cpu, OPERATOR_DIVIDE, value); }    \
    STEP(REAL_IF_##source) { return compare_accumulator(cpu, value); }

STEPS_FROM(TIMER, (double)*cpu->pc->b.timer)
STEPS_FROM(COUNTER, *cpu->pc->b.counter)
STEPS_FROM(NUMBER, cpu->pc->number)
STEPS_FROM(LAST, (double)cpu->last_value)
STEPS_FROM(HELD, cpu->machine->weaver->held)
STEPS_FROM(MOVING, moving_value(cpu))
/* clang-format on */

STEP(REAL_ROUND) {
    return accumulate(cpu, OPERATOR_ASSIGN, apply_mode(cpu->pc->mode, cpu->accumulator));
}

STEP(REAL_HOLD) {
    cpu->machine->weaver->held = cpu->accumulator;
    return go_straight_on(cpu, true);
}

STEP(REAL_STORE_TIMER) {
    return conclude_timer(cpu, timer_value(cpu->accumulator));
}

STEP(REAL_STORE_COUNTER) {
    const double value = cpu->accumulator;
    const bool is_silent = LIKELY(fits_counter(value)) ||
                           has_warned(cpu->machine, WARNING_SATURATED, cpu->pc->statement);
    return go_straight_on(cpu, is_silent && try_counter(cpu, counter_value(value)));
}

STEP(REAL_STORE_MOVING) {
    item_store(caught_up(cpu), cpu->pc->item, cpu->accumulator);
    return reload_and_exit(cpu);
}

STEP(FLOAT_LOAD) {
    cpu->last_value = *cpu->pc->b.timer;
    return go_straight_on(cpu, true);
}

STEP(FLOAT_MOVE) {
    return conclude_timer(cpu, cpu->last_value);
}

STEP(FLOAT_ADD) {
    return conclude_timer(cpu, saturated(cpu->last_value + *cpu->pc->c.timer));
}

STEP(FLOAT_SUB) {
    return conclude_timer(cpu, saturated(cpu->last_value - *cpu->pc->c.timer));
}

STEP(FLOAT_SUB_FROM) {
    return conclude_timer(cpu, saturated(*cpu->pc->c.timer - cpu->last_value));
}

STEP(FLOAT_MUL) {
    return conclude_timer(cpu, saturated(cpu->last_value * *cpu->pc->c.timer));
}

STEP(FLOAT_DIV) {
    return conclude_timer(cpu, float_quotient(cpu->last_value, *cpu->pc->c.timer));
}

STEP(FLOAT_DIV_INTO) {
    return conclude_timer(cpu, float_quotient(*cpu->pc->c.timer, cpu->last_value));
}

#endif
