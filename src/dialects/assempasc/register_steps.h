/* The half steps of register_opcodes.h. */
#ifndef ASSEMPASC_REGISTER_STEPS_H
#define ASSEMPASC_REGISTER_STEPS_H

#include "core/run/dispatch.h"
#include "dialects/assempasc/cpu.h"

static ALWAYS_INLINE bool take(Cpu *cpu, double value) {
    cpu->source = value;
    return true;
}

static ALWAYS_INLINE bool put(Cpu *cpu, double *cell, double value) {
    *cell = value;
    return go_on(&cpu->pc);
}

STEP(FROM_NUMBER) {
    return take(cpu, cpu->values[cpu->pc->b]);
}

/* clang-format off */
#define STEPS_ON(n, cells, source)                                                       \
    STEP(FROM_##n) { return take(cpu, (cells)[n]); }                                     \
    STEP(COPY_##n) { return put(cpu, &(cells)[n], source); }                             \
    STEP(ADD_##n) { return put(cpu, &(cells)[n], (cells)[n] + (source)); }               \
    STEP(SUB_##n) { return put(cpu, &(cells)[n], (cells)[n] - (source)); }               \
    STEP(MUL_##n) { return put(cpu, &(cells)[n], (cells)[n] * (source)); }               \
    STEP(DIV_##n) { return put(cpu, &(cells)[n], (cells)[n] / (source)); }               \
    STEP(CMP_##n) { return set_condition(cpu, pasc_are_equal(&(cells)[n], &(source))); } \
    STEP(MORE_##n) { return set_condition(cpu, (cells)[n] > (source)); }

EACH_REGISTER(STEPS_ON, cpu->cells, cpu->source)
/* clang-format on */

#endif
