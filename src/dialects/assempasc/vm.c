#include "dialects/assempasc/vm.h"

#include <math.h>

#include "core/run/dispatch.h"
#include "core/run/input_number.h"
#include "core/run/runtime.h"

typedef struct {
    const Runnable *pc;
    int64_t fuel;
    double *values;
    bool *is_defined;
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
                             .values = ARENA_NEW(&runtime->arena, double, count),
                             .is_defined = ARENA_NEW(&runtime->arena, bool, count)};
    for (size_t i = 0; i < count; i++) {
        machine->is_defined[i] = i >= program->cell_count;
        machine->values[i] =
            machine->is_defined[i] ? program->numbers.items[i - program->cell_count] : (double)NAN;
    }
    runner_start(&machine->runner, runtime, &program->code, program->entry, NULL);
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
    return branch(cpu, cpu->condition);
}

STEP(JMP) {
    return branch(cpu, true);
}

STEP(READ) {
    const Span span = runner_span(&saved(cpu)->runner, cpu->pc);
    return assign(cpu, input_double(cpu->machine->runtime, span), true);
}

STEP(OUTPUT) {
    runtime_write_number(saved(cpu)->runtime, pasc_cell_text(cpu->machine, cpu->pc->a));
    return go_on(&cpu->pc);
}

bool pasc_run(void *machine) {
    DISPATCH_TABLE(PASC_OPCODES, PASC_FUSIONS);
    PascMachine *vm = machine;
    runner_enter(&vm->runner, handlers);
    Cpu cpu = {vm->runner.pc, vm->runner.fuel, vm->values, vm->is_defined, vm->condition, vm};
    DISPATCH_LOOP() {
        HANDLER(HOOK) {
            if (!runner_hook(&keep_registers(&cpu)->runner, cpu.pc)) {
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
    transfer_bytes(transfer, vm->is_defined, vm->program->cell_count * sizeof *vm->is_defined);
    TRANSFER(transfer, vm->condition);
    return true;
}
