#include "dialects/assempasc/vm.h"

#include <math.h>

#include "core/run/dispatch.h"
#include "core/run/input_number.h"
#include "core/run/runtime.h"

typedef struct {
    const Runnable *pc;
    int64_t fuel;
    double *values;
    bool condition;
    PascMachine *machine;
} Cpu;

static ALWAYS_INLINE PascMachine *keep_registers(const Cpu *cpu) {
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

void *pasc_start(Runtime *runtime) {
    const PascProgram *program = runtime->program->code;
    const size_t count = (size_t)program->cell_count + program->numbers.count;
    PascMachine *machine = ARENA_NEW(&runtime->arena, PascMachine, 1);
    *machine = (PascMachine){.runtime = runtime,
                             .program = program,
                             .values = ARENA_NEW(&runtime->arena, double, count)};
    for (size_t i = 0; i < count; i++) {
        const uint64_t undefined = UNDEFINED_BITS;
        memcpy(&machine->values[i],
               i < program->cell_count ? (const void *)&undefined
                                       : &program->numbers.items[i - program->cell_count],
               sizeof(double));
    }
    runner_start(&machine->runner, runtime, &program->code, program->entry, NULL);
    return machine;
}

NumberText pasc_cell_text(const PascMachine *machine, uint32_t cell) {
    static const NumberText undefined = {"undefined", sizeof "undefined" - 1};
    return pasc_is_defined(&machine->values[cell]) ? number_write_double(machine->values[cell])
                                                   : undefined;
}

static ALWAYS_INLINE double left(const Cpu *cpu) {
    return cpu->values[cpu->pc->a];
}

static ALWAYS_INLINE double right(const Cpu *cpu) {
    return cpu->values[cpu->pc->b];
}

static ALWAYS_INLINE bool assign(Cpu *cpu, double value) {
    cpu->values[cpu->pc->a] = value;
    return go_on(&cpu->pc);
}

STEP(COPY) {
    memmove(&cpu->values[cpu->pc->a], &cpu->values[cpu->pc->b], sizeof(double));
    return go_on(&cpu->pc);
}

STEP(ADD) {
    return assign(cpu, left(cpu) + right(cpu));
}

STEP(SUB) {
    return assign(cpu, left(cpu) - right(cpu));
}

STEP(MUL) {
    return assign(cpu, left(cpu) * right(cpu));
}

/* IEEE arithmetic, which C's annex F adopts, defines division by zero. */
STEP(DIV) {
    return assign(cpu, left(cpu) / right(cpu));
}

STEP(CMP) {
    if (UNLIKELY(isunordered(left(cpu), right(cpu)))) {
        cpu->condition = !pasc_is_defined(&cpu->values[cpu->pc->a]) &&
                         !pasc_is_defined(&cpu->values[cpu->pc->b]);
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
    return branch(cpu, cpu->condition);
}

STEP(JMP) {
    return branch(cpu, true);
}

STEP(READ) {
    const Span span = runner_span(&saved(cpu)->runner, cpu->pc);
    return assign(cpu, input_double(cpu->machine->runtime, span));
}

STEP(OUTPUT) {
    runtime_write_number(saved(cpu)->runtime, pasc_cell_text(cpu->machine, cpu->pc->a));
    return go_on(&cpu->pc);
}

bool pasc_run(void *machine) {
    DISPATCH_TABLE(PASC_OPCODES, PASC_FUSIONS);
    PascMachine *vm = machine;
    runner_enter(&vm->runner, handlers);
    Cpu cpu = {vm->runner.pc, vm->runner.fuel, vm->values, vm->condition, vm};
    DISPATCH_LOOP() {
        HANDLER(HOOK) {
            if (!runner_hook(&keep_registers(&cpu)->runner, cpu.pc, cpu.fuel)) {
                return false;
            }
            DISPATCH(cpu.pc->opcodes.plain);
        }
        HANDLER(HALT) {
            saved(&cpu);
            return true;
        }
        STEP_HANDLERS(PASC_OPCODES, PASC_FUSIONS)
    }
}

Span pasc_locate(void *machine) {
    return runner_locate(&((PascMachine *)machine)->runner);
}

bool pasc_transfer(void *machine, Transfer *transfer) {
    PascMachine *vm = machine;
    runner_transfer(&vm->runner, transfer);
    transfer_bytes(transfer, vm->values, vm->program->cell_count * sizeof *vm->values);
    TRANSFER(transfer, vm->condition);
    return true;
}
