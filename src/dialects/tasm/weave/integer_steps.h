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
    return handover_sleep(caught_up(cpu), cpu->pc, cost_unpack(cpu->spent).births)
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

#endif
