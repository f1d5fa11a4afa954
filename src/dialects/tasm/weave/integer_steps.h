/* The steps of woven code. Only those for timers and sleep call out of the loop; see
 * weave/blocks.h. */
#ifndef TASM_WEAVE_INTEGER_STEPS_H
#define TASM_WEAVE_INTEGER_STEPS_H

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

static ALWAYS_INLINE int32_t left_slot(const Cpu *cpu) {
    return cpu->machine->storage.counters[(uint16_t)cpu->pc->slots];
}

static ALWAYS_INLINE int32_t right_slot(const Cpu *cpu) {
    return cpu->machine->storage.counters[cpu->pc->slots >> 48];
}

static ALWAYS_INLINE bool assign_slot(Cpu *cpu, bool overflows, int32_t value) {
    if (LIKELY(!overflows)) {
        cpu->machine->storage.counters[(uint32_t)cpu->pc->slots >> 16] = value;
    }
    return go_straight_on(cpu, !overflows);
}

STEP(WOVEN_MOVE) {
    return assign_slot(cpu, false, left_slot(cpu));
}

STEP(WOVEN_ADD) {
    int32_t sum = 0;
    const bool overflows = NARROW_ADD_OVERFLOWS(left_slot(cpu), right_slot(cpu), &sum);
    return assign_slot(cpu, overflows, sum);
}

STEP(WOVEN_SUB) {
    int32_t difference = 0;
    const bool overflows = NARROW_SUBTRACT_OVERFLOWS(left_slot(cpu), right_slot(cpu), &difference);
    return assign_slot(cpu, overflows, difference);
}

STEP(WOVEN_MUL) {
    int32_t product = 0;
    const bool overflows = NARROW_MULTIPLY_OVERFLOWS(left_slot(cpu), right_slot(cpu), &product);
    return assign_slot(cpu, overflows, product);
}

STEP(WOVEN_DIV) {
    int32_t result = 0;
    const bool overflows =
        narrowing_overflows(quotient(left_slot(cpu), right_slot(cpu), cpu->pc->floors), &result);
    return assign_slot(cpu, overflows, result);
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

STEP(WOVEN_OFF) {
    cpu->machine->routines[cpu->pc->routine].is_off = true;
    return go_straight_on(cpu, true);
}

STEP(WOVEN_ON) {
    cpu->machine->routines[cpu->pc->routine].is_off = false;
    return go_straight_on(cpu, true);
}

/* Weaving has dealt with the woven ones. */
STEP(WOVEN_CONTROL) {
    const RoutineState *routine = &cpu->machine->routines[cpu->pc->routine];
    const bool has_others = routine->members.count > 0 || routine->paused.count > 0 ||
                            cpu->machine->weaver->suspended != NULL;
    if (LIKELY(!has_others)) {
        cpu->machine->fuel += cpu->pc->refund;
    }
    return go_straight_on(cpu, !has_others);
}

/* As `synced`, for the last op of a block. */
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
                &cpu->pc->source->timer_spawn, cpu->pc->routine, cpu->pc->own->remaps);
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
    return handover_sleep(caught_up(cpu), cpu->pc, cost_unpack(cpu->spent).births)
               ? reload_and_exit(cpu)
               : leave_at(cpu, GAVE_UP);
}

STEP(WOVEN_IF_EQUAL) {
    return choose_exit(cpu, left_slot(cpu) == right_slot(cpu));
}

STEP(WOVEN_IF_LESS) {
    return choose_exit(cpu, left_slot(cpu) < right_slot(cpu));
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

#endif
