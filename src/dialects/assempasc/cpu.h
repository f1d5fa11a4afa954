/* What the dispatch loop keeps in the processor's registers. */
#ifndef ASSEMPASC_CPU_H
#define ASSEMPASC_CPU_H

#include "dialects/assempasc/machine.h"

typedef struct {
    const Runnable *pc;
    int64_t fuel;
    double *values;
    bool condition;
    PascMachine *machine;
    /* In a specialised image these are the cells, and `values` lags behind. */
    double cells[REGISTER_COUNT];
    double source; /* From the first half of a step to the second. */
} Cpu;

#define LOAD_CELL(cell, cpu) (cpu)->cells[cell] = (cpu)->values[cell];
#define STORE_CELL(cell, cpu) (cpu)->values[cell] = (cpu)->cells[cell];

/* After each call out of the loop, which would else have to preserve them. */
static ALWAYS_INLINE void load_cells(Cpu *cpu) {
    EACH_REGISTER(LOAD_CELL, cpu)
}

static ALWAYS_INLINE PascMachine *keep_registers(const Cpu *cpu) {
    if (cpu->machine->runner.image.is_specialized) {
        EACH_REGISTER(STORE_CELL, cpu)
    }
    cpu->machine->condition = cpu->condition;
    return cpu->machine;
}

/* The machine, brought up to date. Whatever may end the run gets it from here. */
static ALWAYS_INLINE PascMachine *saved(const Cpu *cpu) {
    runner_save(&cpu->machine->runner, cpu->pc, cpu->fuel, RUNNER_INSIDE);
    return keep_registers(cpu);
}

static ALWAYS_INLINE bool branch(Cpu *cpu, bool condition) {
    return jump_if(&cpu->machine->runner, &cpu->pc, &cpu->fuel, condition);
}

static ALWAYS_INLINE bool set_condition(Cpu *cpu, bool condition) {
    cpu->condition = condition;
    return go_on(&cpu->pc);
}

#endif
