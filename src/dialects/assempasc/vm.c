#include "dialects/assempasc/vm.h"

#include "core/run/input_number.h"
#include "core/run/runtime.h"
#include "dialects/assempasc/optimize.h"
#include "dialects/assempasc/register_steps.h"

void *pasc_start(Runtime *runtime) {
    const PascProgram *program = runtime->program->code;
    const size_t count = (size_t)program->cell_count + program->numbers.count;
    /* `load_cells` reads as many as there are registers, however few the cells. */
    PascMachine *machine = ARENA_NEW(&runtime->arena, PascMachine, 1);
    *machine = (PascMachine){.runtime = runtime,
                             .program = program,
                             .values = ARENA_NEW(&runtime->arena, double, count + REGISTER_COUNT)};
    for (size_t i = 0; i < count; i++) {
        const uint64_t undefined = UNDEFINED_BITS;
        memcpy(&machine->values[i],
               i < program->cell_count ? (const void *)&undefined
                                       : &program->numbers.items[i - program->cell_count],
               sizeof(double));
    }
    runner_start(&machine->runner, runtime, &program->code, program->entry, NULL);
    machine->runner.specialize = pasc_specializer(program);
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
    return set_condition(cpu, pasc_are_equal(&cpu->values[cpu->pc->a], &cpu->values[cpu->pc->b]));
}

STEP(MORE) {
    return set_condition(cpu, left(cpu) > right(cpu));
}

STEP(JE) {
    return branch(cpu, cpu->condition);
}

STEP(JMP) {
    return branch(cpu, true);
}

STEP(READ) {
    const Span span = runner_span(&saved(cpu)->runner, cpu->pc);
    cpu->values[cpu->pc->a] = input_double(cpu->machine->runtime, span);
    load_cells(cpu);
    return go_on(&cpu->pc);
}

STEP(OUTPUT) {
    const PascMachine *machine = saved(cpu);
    runtime_write_number(machine->runtime, pasc_cell_text(machine, cpu->pc->a));
    load_cells(cpu);
    return go_on(&cpu->pc);
}

bool pasc_run(void *machine) {
    DISPATCH_TABLE(PASC_OPCODES, PASC_HANDLERS);
    PascMachine *vm = machine;
    runner_enter(&vm->runner, handlers);
    Cpu cpu = {vm->runner.pc, vm->runner.fuel, vm->values, vm->condition, .machine = vm};
    load_cells(&cpu);
    DISPATCH_LOOP() {
        HANDLER(HOOK) {
            if (!runner_hook(&keep_registers(&cpu)->runner, cpu.pc, cpu.fuel)) {
                return false;
            }
            load_cells(&cpu);
            DISPATCH(cpu.pc->opcodes.plain);
        }
        HANDLER(HALT) {
            saved(&cpu);
            return true;
        }
        STEP_HANDLERS(PASC_OPCODES, PASC_HANDLERS)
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
