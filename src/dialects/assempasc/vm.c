#include "dialects/assempasc/vm.h"

#include <float.h>

#include "core/run/dispatch.h"
#include "core/run/image.h"
#include "core/run/input_number.h"
#include "core/run/runtime.h"
#include "dialects/assempasc/bytecode.h"

/* -------------------------------------------------------------------------------------------------
 * Gives a looping program the handlers that keep its cells in registers. */

enum { SQUARE = REGISTER_COUNT * REGISTER_COUNT };

/* Whether the instruction has this opcode, and may be done by the handler of one before it. */
static bool may_join(const Runnable *instruction, uint16_t opcode) {
    return instruction->opcodes.plain == opcode && instruction->opcodes.run != OP_HOOK;
}

/* How many of the jumps that follow are done along with it. The code ends in a HALT, so this never
 * looks past its end. */
static uint32_t joined_jumps(const Runnable *instruction) {
    if (instruction->opcodes.plain != OP_CMP && instruction->opcodes.plain != OP_MORE) {
        return may_join(&instruction[1], OP_JMP) ? 1 : 0;
    }
    if (!may_join(&instruction[1], OP_JE)) {
        return 0;
    }
    return may_join(&instruction[2], OP_JMP) ? 2 : 1;
}

/* The handler for cells 0 and 0, with which the opcode's squares start; or 0 if its plain handler
 * will do. That finds the cells in memory out of date, unless it goes through `saved` and
 * `load_cells`. */
static uint32_t first_square(Opcode opcode) {
    switch (opcode) {
    case OP_COPY:
        return OP_FROM_0__COPY_0;
    case OP_ADD:
        return OP_FROM_0__ADD_0;
    case OP_SUB:
        return OP_FROM_0__SUB_0;
    case OP_MUL:
        return OP_FROM_0__MUL_0;
    case OP_DIV:
        return OP_FROM_0__DIV_0;
    case OP_CMP:
        return OP_FROM_0__CMP_0;
    case OP_MORE:
        return OP_FROM_0__MORE_0;
    case OP_JE:
    case OP_JMP:
    case OP_READ:
    case OP_OUTPUT:
    case OP_HALT:
        break;
    }
    return 0;
}

static uint32_t register_opcode(const Runnable *instruction) {
    const uint32_t square = first_square((Opcode)instruction->opcodes.plain);
    if (square == 0) {
        return instruction->opcodes.plain;
    }
    if (instruction->opcodes.plain == OP_COPY && instruction->b >= REGISTER_COUNT) {
        return OP_FROM_NUMBER__COPY_0 + instruction->a;
    }
    return square + joined_jumps(instruction) * SQUARE + instruction->a * REGISTER_COUNT +
           instruction->b;
}

static void use_registers(Image *image) {
    for (Runnable *instruction = image->items; instruction < image->items + image->count;
         instruction++) {
        if (instruction->opcodes.run != OP_HOOK) {
            instruction->opcodes.run = (uint16_t)register_opcode(instruction);
        }
    }
}

/* NULL if the program's cells cannot be kept in registers. A register that is wider than a double
 * would not keep the bits of `undefined`. */
static Specializer *specializer_for(const PascProgram *program) {
    return FLT_EVAL_METHOD == 0 && program->cell_count <= REGISTER_COUNT ? use_registers : NULL;
}

/* -------------------------------------------------------------------------------------------------
 * What the dispatch loop keeps in the processor's registers. */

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

/* -------------------------------------------------------------------------------------------------
 * The half steps of those handlers; see bytecode.h. */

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

/* -------------------------------------------------------------------------------------------------
 * The machine, and its dispatch loop. */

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
    machine->runner.specialize = specializer_for(program);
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
    return go_on_unless_overworked(&cpu->machine->runner, &cpu->pc, cpu->fuel);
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
