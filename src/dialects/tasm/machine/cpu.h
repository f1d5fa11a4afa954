/* What the dispatch loop keeps in the processor's registers, and the ways for a step to end. */
#ifndef TASM_MACHINE_CPU_H
#define TASM_MACHINE_CPU_H

#include "dialects/tasm/machine/state.h"

typedef struct {
    Op *pc;
    int64_t wait;       /* For YIELD: the ticks that the instance has spent. */
    uint64_t spent;     /* Of woven code; see weave/cost.h. */
    double accumulator; /* Of woven code; see weave/formulas.h. */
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

#endif
