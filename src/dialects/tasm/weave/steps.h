/* The steps of woven code. Only those for timers and sleep call out of the loop; see blocks.h. */
#ifndef TASM_WEAVE_STEPS_H
#define TASM_WEAVE_STEPS_H

#include "dialects/tasm/machine/item_steps.h"
#include "dialects/tasm/weave/handover.h"
#include "dialects/tasm/weave/weaver.h"

static ALWAYS_INLINE bool leave_at(Cpu *cpu, size_t exit) {
    cpu->machine->weaver->last_op = cpu->pc;
    cpu->machine->weaver->exit = exit;
    cpu->pc = &cpu->machine->unweave;
    return false;
}

static ALWAYS_INLINE bool go_straight_on(Cpu *cpu, bool is_done) {
    if (UNLIKELY(!is_done)) {
        return leave_at(cpu, GAVE_UP);
    }
    cpu->pc++;
    return true;
}

/* An exit that is not linked yet has a cost that nobody can pay. */
static ALWAYS_INLINE bool pay_and_exit(Cpu *cpu, size_t exit) {
    cpu->spent += cpu->pc->exit_costs[exit];
    if (UNLIKELY(is_overspent(cpu->spent))) {
        KEEP_BRANCH();
        cpu->spent -= cpu->pc->exit_costs[exit];
        return leave_at(cpu, exit);
    }
    cpu->pc = cpu->pc->exits[exit];
    return false;
}

static ALWAYS_INLINE bool choose_exit(Cpu *cpu, bool holds) {
    if (holds) {
        KEEP_BRANCH();
        return pay_and_exit(cpu, 0);
    }
    return pay_and_exit(cpu, 1);
}

STEP(WOVEN_MOVE) {
    return go_straight_on(cpu, try_operation(cpu, OP_MOVE));
}

STEP(WOVEN_ADD) {
    return go_straight_on(cpu, try_operation(cpu, OP_ADD));
}

STEP(WOVEN_SUB) {
    return go_straight_on(cpu, try_operation(cpu, OP_SUB));
}

STEP(WOVEN_MUL) {
    return go_straight_on(cpu, try_operation(cpu, OP_MUL));
}

STEP(WOVEN_DIV) {
    return go_straight_on(cpu, try_operation(cpu, cpu->pc->floors ? OP_FLDIV : OP_DIV));
}

/* No woven code runs while the pointer is derailed. */
static ALWAYS_INLINE bool copy_cell(Cpu *cpu, MemoryMode mode) {
    const bool is_inside = cpu->machine->memory.pointer < cpu->machine->memory.size;
    if (LIKELY(is_inside)) {
        copy_with_memreg(cpu, mode);
    }
    return go_straight_on(cpu, is_inside);
}

STEP(WOVEN_READ) {
    return copy_cell(cpu, MEMORY_READ);
}

STEP(WOVEN_WRITE) {
    return copy_cell(cpu, MEMORY_WRITE);
}

STEP(WOVEN_MPTR) {
    const int32_t distance = cpu->pc->constant;
    const bool fits = try_counter(cpu, (int64_t)*cpu->pc->a.counter + distance);
    if (LIKELY(fits)) {
        cpu->machine->memory.pointer += (uint64_t)distance;
    }
    return go_straight_on(cpu, fits);
}

STEP(WOVEN_MRESET) {
    cpu->machine->memory.pointer = 0;
    return go_straight_on(cpu, try_counter(cpu, 0));
}

STEP(WOVEN_TOGGLE) {
    cpu->machine->routines[cpu->pc->routine].is_off = cpu->pc->source->turns_on == 0;
    return go_straight_on(cpu, true);
}

/* Weaving has dealt with the woven ones. */
STEP(WOVEN_CONTROL) {
    const RoutineState *routine = &cpu->machine->routines[cpu->pc->routine];
    const bool has_others = routine->members.next_member != &routine->members ||
                            routine->paused.count > 0 || cpu->machine->weaver->suspended != NULL;
    if (LIKELY(!has_others)) {
        cpu->machine->fuel += cpu->pc->refund;
    }
    return go_straight_on(cpu, !has_others);
}

/* Brings the clock up to date, in the last op of a block. */
static ALWAYS_INLINE TasmMachine *caught_up(const Cpu *cpu) {
    clock_catch_up(&cpu->machine->clock, spent_slack(cpu->spent));
    return cpu->machine;
}

static ALWAYS_INLINE bool reload_and_exit(Cpu *cpu) {
    cpu->spent = spent_with_slack(cpu->spent, clock_slack(&cpu->machine->clock));
    return pay_and_exit(cpu, 0);
}

STEP(WOVEN_TSPAWN) {
    TasmMachine *machine = caught_up(cpu);
    timer_start(&machine->timers, cpu->pc->timer_id, machine->clock.now,
                &cpu->pc->source->timer_spawn, cpu->pc->routine, cpu->pc->ring_remaps);
    clock_expect(&machine->clock, timers_first_due(&machine->timers));
    return reload_and_exit(cpu);
}

STEP(WOVEN_HALT) {
    TasmMachine *machine = caught_up(cpu);
    timer_halt(&machine->timers, cpu->pc->timer_id, machine->clock.now,
               cpu->pc->source->halts != 0);
    clock_expect(&machine->clock, timers_first_due(&machine->timers));
    return reload_and_exit(cpu);
}

STEP(WOVEN_SLEEP) {
    return handover_sleep(caught_up(cpu), cpu->pc, cost_unpack(cpu->spent).starts)
               ? reload_and_exit(cpu)
               : leave_at(cpu, GAVE_UP);
}

STEP(WOVEN_IF_EQUAL) {
    return choose_exit(cpu, *cpu->pc->b.counter == *cpu->pc->c.counter);
}

STEP(WOVEN_IF_LESS) {
    return choose_exit(cpu, *cpu->pc->b.counter < *cpu->pc->c.counter);
}

STEP(WOVEN_IF_MULTIPLE) {
    return choose_exit(cpu, is_multiple(cpu));
}

STEP(WOVEN_CHANCE) {
    return choose_exit(cpu, is_lucky(cpu));
}

STEP(WOVEN_GUARD) {
    return choose_exit(cpu, is_toggled_on(cpu));
}

STEP(WOVEN_JUMP) {
    return pay_and_exit(cpu, 0);
}

/* -------------------------------------------------------------------------------------------------
 * The steps of a formula that is expanded; see translate.c. */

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
               ? clock_seconds(&machine->clock, now)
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
