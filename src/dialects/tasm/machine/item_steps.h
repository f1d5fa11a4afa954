/* The steps of bound code that compute with items and memory, and those that test. */
#ifndef TASM_MACHINE_ITEM_STEPS_H
#define TASM_MACHINE_ITEM_STEPS_H

#include "core/run/dispatch.h"
#include "dialects/tasm/machine/actions.h"
#include "dialects/tasm/machine/items.h"
#include "dialects/tasm/machine/state.h"
#include "dialects/tasm/model/formula.h"

/* -------------------------------------------------------------------------------------------------
 * What the dispatch loop keeps in the processor's registers, and the ways for a step to end. */

typedef struct {
    Op *pc;
    int64_t wait;       /* For YIELD: the ticks that the instance has spent. */
    uint64_t spent;     /* Of woven code; see weave/situation.h. */
    double accumulator; /* Of woven code; see weave/translate.c. */
    TasmMachine *machine;
    /* The value of the timer that woven code has last written. A formula mostly goes on with that,
     * and a float takes long to come back from memory. */
    float last_value;
} Cpu;

/* Brings the machine up to date, for a call out of the loop. */
static ALWAYS_INLINE TasmMachine *synced(Cpu *cpu) {
    cpu->machine->current->pc = cpu->pc;
    return cpu->machine;
}

/* Spends `ticks` and goes to `next`. Returns false if the instance has to yield first. */
static ALWAYS_INLINE bool spend(Cpu *cpu, int64_t ticks, Op *next) {
    if (ticks > 0) {
        cpu->wait = ticks;
        cpu->machine->current->pc = next;
        cpu->pc = &cpu->machine->yield;
        return false;
    }
    cpu->pc = next;
    return true;
}

static ALWAYS_INLINE bool go_on(Cpu *cpu) {
    return spend(cpu, cpu->pc->ticks, cpu->pc + 1);
}

static ALWAYS_INLINE bool take_exit(Cpu *cpu, size_t exit) {
    spend(cpu, cpu->pc->exit_ticks[exit], cpu->pc->exits[exit]);
    return false;
}

static ALWAYS_INLINE bool branch(Cpu *cpu, bool holds) {
    if (holds) {
        KEEP_BRANCH();
        return take_exit(cpu, 0);
    }
    return take_exit(cpu, 1);
}

static ALWAYS_INLINE const Statement *statement_of(const Cpu *cpu) {
    return &cpu->machine->statements[cpu->pc->statement];
}

/* -------------------------------------------------------------------------------------------------
 * The steps. */

/* For the result of one operation on floats, which cannot be NaN. */
static ALWAYS_INLINE float saturated(float value) {
    if (LIKELY(fabsf(value) < (float)MAX_TIMER)) {
        return value;
    }
    KEEP_BRANCH();
    return copysignf((float)MAX_TIMER, value);
}

static ALWAYS_INLINE int64_t quotient(int64_t dividend, int64_t divisor, bool floors) {
    if (LIKELY(dividend >= 0 && divisor > 0)) {
        return (int32_t)((uint32_t)dividend / (uint32_t)divisor);
    }
    if (divisor == 0) {
        return 0;
    }
    const bool rounds_down = floors && dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
    return dividend / divisor - (rounds_down ? 1 : 0);
}

static ALWAYS_INLINE float float_quotient(float dividend, float divisor) {
    return LIKELY(divisor != 0) ? saturated(dividend / divisor) : 0;
}

/* Stores the op's result; or, if that does not fit, changes nothing and returns false. */
static ALWAYS_INLINE bool try_counter(const Cpu *cpu, int64_t value) {
    if (UNLIKELY(value < INT32_MIN || value > INT32_MAX)) {
        return false;
    }
    *cpu->pc->a.counter = (int32_t)value;
    return true;
}

/* The same for the operation of `opcode`, in bound and in woven code. */
static ALWAYS_INLINE bool try_operation(const Cpu *cpu, uint16_t opcode) {
    const int32_t left = *cpu->pc->b.counter;
    const int32_t right = *cpu->pc->c.counter;
    int32_t result = 0;
    switch (opcode) {
    case OP_MOVE:
        return try_counter(cpu, left);
    case OP_ADD:
        return LIKELY(!NARROW_ADD_OVERFLOWS(left, right, &result)) && try_counter(cpu, result);
    case OP_SUB:
        return LIKELY(!NARROW_SUBTRACT_OVERFLOWS(left, right, &result)) && try_counter(cpu, result);
    case OP_MUL:
        return LIKELY(!NARROW_MULTIPLY_OVERFLOWS(left, right, &result)) && try_counter(cpu, result);
    default:
        return try_counter(cpu, quotient(left, right, opcode == OP_FLDIV));
    }
}

static ALWAYS_INLINE bool is_multiple(const Cpu *cpu) {
    const int32_t number = *cpu->pc->b.counter;
    const int32_t divisor = cpu->pc->constant;
    const bool is_power_of_two = (divisor & (divisor - 1)) == 0;
    return (is_power_of_two ? number & (divisor - 1) : number % divisor) == 0;
}

static ALWAYS_INLINE bool is_lucky(const Cpu *cpu) {
    return action_random(cpu->machine) < statement_of(cpu)->chance;
}

static ALWAYS_INLINE bool is_toggled_on(const Cpu *cpu) {
    return !cpu->machine->routines[cpu->pc->routine].is_off;
}

/* A counter and a timer have the same size, so one copy serves both. */
static ALWAYS_INLINE void copy_with_memreg(Cpu *cpu, MemoryMode mode) {
    void *memreg = cpu->pc->a.bytes;
    void *cell = cpu->pc->b.bytes + cpu->machine->memory.pointer * sizeof(int32_t);
    if (mode == MEMORY_READ) {
        memcpy(memreg, cell, sizeof(int32_t));
    } else {
        memcpy(cell, memreg, sizeof(int32_t));
    }
}

/* An edit that is not done falls back on the formula, which saturates and warns. */
static ALWAYS_INLINE bool finish_edit(Cpu *cpu, bool is_done) {
    if (UNLIKELY(!is_done)) {
        action_edit(synced(cpu), cpu->pc);
    }
    return go_on(cpu);
}

static ALWAYS_INLINE bool assign_timer(Cpu *cpu, float value) {
    *cpu->pc->a.timer = value;
    return go_on(cpu);
}

STEP(MOVE) {
    return finish_edit(cpu, try_operation(cpu, OP_MOVE));
}

STEP(ADD) {
    return finish_edit(cpu, try_operation(cpu, OP_ADD));
}

STEP(SUB) {
    return finish_edit(cpu, try_operation(cpu, OP_SUB));
}

STEP(MUL) {
    return finish_edit(cpu, try_operation(cpu, OP_MUL));
}

STEP(DIV) {
    return finish_edit(cpu, try_operation(cpu, OP_DIV));
}

STEP(FLDIV) {
    return finish_edit(cpu, try_operation(cpu, OP_FLDIV));
}

STEP(TIMER_MOVE) {
    return assign_timer(cpu, *cpu->pc->b.timer);
}

STEP(TIMER_ADD) {
    return assign_timer(cpu, saturated(*cpu->pc->b.timer + *cpu->pc->c.timer));
}

STEP(TIMER_SUB) {
    return assign_timer(cpu, saturated(*cpu->pc->b.timer - *cpu->pc->c.timer));
}

STEP(TIMER_MUL) {
    return assign_timer(cpu, saturated(*cpu->pc->b.timer * *cpu->pc->c.timer));
}

STEP(TIMER_DIV) {
    return assign_timer(cpu, float_quotient(*cpu->pc->b.timer, *cpu->pc->c.timer));
}

STEP(IF_EQUAL) {
    return branch(cpu, *cpu->pc->b.counter == *cpu->pc->c.counter);
}

STEP(IF_LESS) {
    return branch(cpu, *cpu->pc->b.counter < *cpu->pc->c.counter);
}

STEP(IF_MULTIPLE) {
    return branch(cpu, is_multiple(cpu));
}

STEP(CHANCE) {
    return branch(cpu, is_lucky(cpu));
}

STEP(GUARD) {
    return branch(cpu, is_toggled_on(cpu));
}

STEP(MODE) {
    TasmMachine *machine = cpu->machine;
    machine->memory.mode = (MemoryMode)cpu->pc->constant;
    update_usable_cells(machine);
    return go_on(cpu);
}

STEP(MFUNC) {
    TasmMachine *machine = cpu->machine;
    if (LIKELY(machine->memory.pointer < machine->memory.usable_cells)) {
        copy_with_memreg(cpu, machine->memory.mode);
    } else if (!machine->memory.is_derailed) {
        action_idle_mfunc(synced(cpu), cpu->pc);
    }
    return go_on(cpu);
}

STEP(MPTR) {
    TasmMachine *machine = cpu->machine;
    const Op *op = cpu->pc;
    const int64_t position = (int64_t)*op->a.counter + op->constant;
    machine->memory.pointer += (uint64_t)op->constant;
    if (LIKELY(position >= INT32_MIN && position <= INT32_MAX)) {
        *op->a.counter = (int32_t)position;
    } else {
        item_write(synced(cpu), op->statement, machine->program->memory.ptrpos, (double)position);
    }
    return go_on(cpu);
}

STEP(MRESET) {
    TasmMachine *machine = cpu->machine;
    machine->memory.pointer = 0;
    *cpu->pc->a.counter = 0;
    machine->memory.is_derailed = false;
    update_usable_cells(machine);
    return go_on(cpu);
}

#endif
