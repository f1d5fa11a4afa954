#include "dialects/assempasc/vm.h"

#include <math.h>

#include "core/run/dispatch.h"
#include "core/run/input_number.h"
#include "core/run/runtime.h"

typedef struct {
    const Instruction *pc;
    double *values;
    bool *is_defined;
    bool condition;
    PascMachine *machine;
} Cpu;

void *pasc_start(Runtime *runtime) {
    const PascProgram *program = runtime->program->code;
    const size_t count = (size_t)program->cell_count + program->numbers.count;
    PascMachine *machine = ARENA_NEW(&runtime->arena, PascMachine, 1);
    *machine = (PascMachine){.runtime = runtime,
                             .program = program,
                             .values = ARENA_NEW(&runtime->arena, double, count),
                             .is_defined = ARENA_NEW(&runtime->arena, bool, count)};
    for (size_t i = 0; i < count; i++) {
        machine->is_defined[i] = i >= program->cell_count;
        machine->values[i] =
            machine->is_defined[i] ? program->numbers.items[i - program->cell_count] : (double)NAN;
    }
    return machine;
}

NumberText pasc_cell_text(const PascMachine *machine, uint32_t cell) {
    static const NumberText undefined = {"undefined", sizeof "undefined" - 1};
    return machine->is_defined[cell] ? number_write_double(machine->values[cell]) : undefined;
}

static ALWAYS_INLINE double left(const Cpu *cpu) {
    return cpu->values[cpu->pc->a];
}

static ALWAYS_INLINE double right(const Cpu *cpu) {
    return cpu->values[cpu->pc->b];
}

static ALWAYS_INLINE bool assign(Cpu *cpu, double value, bool is_defined) {
    const uint32_t cell = cpu->pc->a;
    cpu->values[cell] = value;
    cpu->is_defined[cell] = is_defined;
    return go_on(&cpu->pc);
}

STEP(COPY) {
    return assign(cpu, right(cpu), cpu->is_defined[cpu->pc->b]);
}

STEP(ADD) {
    return assign(cpu, left(cpu) + right(cpu), true);
}

STEP(SUB) {
    return assign(cpu, left(cpu) - right(cpu), true);
}

STEP(MUL) {
    return assign(cpu, left(cpu) * right(cpu), true);
}

/* IEEE arithmetic, which C's annex F adopts, defines division by zero. */
STEP(DIV) {
    return assign(cpu, left(cpu) / right(cpu), true);
}

STEP(CMP) {
    if (UNLIKELY(isunordered(left(cpu), right(cpu)))) {
        cpu->condition = !cpu->is_defined[cpu->pc->a] && !cpu->is_defined[cpu->pc->b];
    } else {
        cpu->condition = !islessgreater(left(cpu), right(cpu));
    }
    return go_on(&cpu->pc);
}

STEP(MORE) {
    cpu->condition = left(cpu) > right(cpu);
    return go_on(&cpu->pc);
}

STEP(JE) {
    return jump_if(&cpu->pc, cpu->condition);
}

STEP(JMP) {
    return jump_if(&cpu->pc, true);
}

STEP(READ) {
    const Span span = code_span(&cpu->machine->program->code, cpu->pc);
    return assign(cpu, input_double(cpu->machine->runtime, span), true);
}

STEP(OUTPUT) {
    runtime_write_number(cpu->machine->runtime, pasc_cell_text(cpu->machine, cpu->pc->a));
    return go_on(&cpu->pc);
}

void pasc_run(void *machine) {
    PascMachine *pasc = machine;
    Cpu cpu = {&pasc->program->code.instructions.items[pasc->program->entry], pasc->values,
               pasc->is_defined, false, pasc};
    DISPATCH_LOOP(PASC_OPCODES, PASC_FUSIONS) {
        HANDLER(HOOK) {
            pasc->condition = cpu.condition;
            runtime_step(pasc->runtime, code_site(&pasc->program->code, cpu.pc));
            DISPATCH(cpu.pc->opcodes.plain);
        }
        HANDLER(HALT) {
            pasc->condition = cpu.condition;
            return;
        }
        STEP_HANDLERS(PASC_OPCODES, PASC_FUSIONS)
    }
}
