#include "dialects/aeroasm/vm.h"

#include <inttypes.h>

#include "core/run/dispatch.h"
#include "core/run/image.h"
#include "core/run/input_number.h"
#include "core/run/runtime.h"
#include "core/run/stack.h"
#include "dialects/aeroasm/bytecode.h"

/* -------------------------------------------------------------------------------------------------
 * Two rewrites of an instruction and the one after it. Neither applies where a jump leads between
 * the two. */

static bool computes(const Runnable *instruction, uint32_t slot) {
    return is_arithmetic(instruction->opcodes.plain) && instruction->a == slot;
}

/* Arithmetic overwrites its first operand, so programs copy before they compute: `MOV R3, R0` and
 * `MUL R3, R2`. The bytecode has three operands. Returns true if the move is no longer needed. */
static bool fold_move(const Runnable *move, Runnable *next) {
    if (move->opcodes.plain != OP_MOV || !computes(next, move->a)) {
        return false;
    }
    next->b = move->b;
    next->c = next->c == next->a ? move->b : next->c;
    return true;
}

/* The zero flag is in a register of the processor, so testing it does not wait for the result to
 * be stored and loaded again. */
static void test_flag_instead(const Runnable *previous, Runnable *jump) {
    const uint16_t opcode = jump->opcodes.plain;
    if ((opcode == OP_JZ || opcode == OP_JNZ) && computes(previous, jump->a)) {
        jump->opcodes.plain = opcode == OP_JZ ? OP_JNZ_ZF : OP_JZ_ZF;
    }
}

static void optimize(Image *image, const void *program) {
    const Code *code = &((const AeroProgram *)program)->code;
    Runnable *instructions = image->items;
    const uint32_t count = image->count;
    /* Until the second loop has passed it, a site's place only tells whether it is a target or a
     * break site. */
    uint32_t *places = memset(image->places, 0, count * sizeof *places);
    for (uint32_t site = 0; site < count; site++) {
        places[site] |= image_breaks_at(image, site) ? 1 : 0;
        if (code_jumps(code, instructions[site].opcodes)) {
            places[code->instructions.items[site].target] = 1;
        }
    }
    image->count = 0;
    for (uint32_t site = 0; site < count; site++) {
        places[site] = image->count;
        image->sites[image->count] = site;
        if (site + 1 < count && places[site + 1] == 0 &&
            fold_move(&instructions[site], &instructions[site + 1])) {
            places[++site] = NO_PLACE;
        }
        if (site + 1 < count && places[site + 1] == 0) {
            test_flag_instead(&instructions[site], &instructions[site + 1]);
        }
        instructions[image->count++] = instructions[site];
    }
    image->sites[image->count] = count;
}

/* -------------------------------------------------------------------------------------------------
 * The machine, and its dispatch loop. */

typedef struct {
    const Runnable *pc;
    int64_t fuel;
    int64_t *slots;
    int64_t last_result; /* Keeping the result costs less than computing a flag from it. */
    size_t value_count;
    size_t call_count;
    AeroMachine *machine;
} Cpu;

static ALWAYS_INLINE AeroMachine *keep_registers(const Cpu *cpu) {
    cpu->machine->last_result = cpu->last_result;
    cpu->machine->values.count = cpu->value_count;
    cpu->machine->calls.count = cpu->call_count;
    return cpu->machine;
}

/* The machine, brought up to date. Whatever may end the run gets it from here. */
static ALWAYS_INLINE AeroMachine *saved(const Cpu *cpu) {
    runner_save(&cpu->machine->runner, cpu->pc, cpu->fuel, RUNNER_INSIDE);
    return keep_registers(cpu);
}

static ALWAYS_INLINE bool branch(Cpu *cpu, bool condition) {
    return jump_if(&cpu->machine->runner, &cpu->pc, &cpu->fuel, condition);
}

void *aero_start(Runtime *runtime) {
    const AeroProgram *program = runtime->program->code;
    AeroMachine *machine = ARENA_NEW(&runtime->arena, AeroMachine, 1);
    *machine = (AeroMachine){.runtime = runtime,
                             .program = program,
                             .slots = ARENA_NEW(&runtime->arena, int64_t, program->slots.count),
                             .last_result = 1};
    memcpy(machine->slots, program->slots.items, program->slots.count * sizeof(int64_t));
    runner_start(&machine->runner, runtime, &program->code, 0, optimize);
    return machine;
}

static Span span_of(const AeroMachine *machine, const Runnable *pc) {
    return runner_span(&machine->runner, pc);
}

static COLD _Noreturn void fail(const AeroMachine *machine, const Runnable *pc,
                                const char *message) {
    runtime_fail(machine->runtime, span_of(machine, pc), "%s", message);
}

static COLD _Noreturn void fail_arithmetic(const AeroMachine *machine, const Runnable *pc,
                                           char sign) {
    const int64_t left = machine->slots[pc->b];
    const int64_t right = machine->slots[pc->c];
    if (right == 0) {
        runtime_fail(machine->runtime, span_of(machine, pc), "division by zero: %" PRId64 " %c 0",
                     left, sign);
    }
    runtime_fail(machine->runtime, span_of(machine, pc),
                 "overflow: %" PRId64 " %c %" PRId64 " does not fit in 64 bits", left, sign, right);
}

static COLD void grow(AeroMachine *machine, const Runnable *pc, AeroStack *stack) {
    if (stack->count == MAX_STACK_VALUES) {
        runtime_fail(machine->runtime, span_of(machine, pc),
                     stack == &machine->calls
                         ? "stack overflow: the limit is %d calls; does the recursion end?"
                         : "stack overflow: the limit is %d values",
                     MAX_STACK_VALUES);
    }
    stack->items = stack_grow(&machine->runtime->arena, stack->items, sizeof *stack->items,
                              &stack->capacity, stack->count + 1, MAX_STACK_VALUES);
}

/* See Runtime. */
enum { EFFORT_OF_PROMPT = 100, EFFORT_OF_COMMAND = 100000 };

static void print_slots(const AeroMachine *machine, char letter, int32_t first_number,
                        const int64_t *slots) {
    for (int32_t number = first_number; number <= 9; number++) {
        const Phrase entry = phrase_format("%c%" PRId32 "=%" PRId64 "%c", letter, number, *slots++,
                                           number < 9 ? ' ' : '\n');
        runtime_write(machine->runtime, text_of(entry.chars));
    }
}

static COLD void run_command(const AeroMachine *machine, const Runnable *pc) {
    Runtime *runtime = machine->runtime;
    const char *template = machine->program->command_template;
    if (template == NULL) {
        fail(machine, pc, "SYSCALL starts another program; --allow-syscall permits that");
    }
    Buffer command = {.arena = &runtime->arena};
    for (const char *at = template; *at != '\0'; at++) {
        const bool is_name = at[0] == '{' && at[1] == '}';
        buffer_add(&command, is_name ? machine->program->commands.items[pc->a] : (Text){at, 1});
        at += is_name ? 1 : 0;
    }
    runtime_flush(runtime);
    const PolyasmHost *host = runtime->host;
    if (host->execute == NULL || !host->execute(host->context, buffer_string(&command))) {
        runtime_fail(runtime, span_of(machine, pc), "the command '%s' failed",
                     shown(buffer_text(&command)).chars);
    }
    buffer_release(&command);
    /* Nobody knows how long it has taken, so the slice ends here. */
    runtime->effort += EFFORT_OF_COMMAND;
    runtime->budget.effort = 0;
}

static ALWAYS_INLINE int64_t left(const Cpu *cpu) {
    return cpu->slots[cpu->pc->b];
}

static ALWAYS_INLINE int64_t right(const Cpu *cpu) {
    return cpu->slots[cpu->pc->c];
}

static ALWAYS_INLINE bool assign(Cpu *cpu, int64_t value) {
    cpu->slots[cpu->pc->a] = value;
    return go_on(&cpu->pc);
}

static ALWAYS_INLINE bool conclude(Cpu *cpu, int64_t result) {
    cpu->last_result = result;
    return assign(cpu, result);
}

static ALWAYS_INLINE void check(const Cpu *cpu, bool has_failed, char sign) {
    if (UNLIKELY(has_failed)) {
        fail_arithmetic(saved(cpu), cpu->pc, sign);
    }
}

/* `count` is the loop's own count of that stack. */
static ALWAYS_INLINE void push(const Cpu *cpu, AeroStack *stack, size_t *count, int64_t value) {
    if (UNLIKELY(*count == stack->capacity)) {
        grow(saved(cpu), cpu->pc, stack);
    }
    stack->items[(*count)++] = value;
}

static ALWAYS_INLINE int64_t pop(const Cpu *cpu, const AeroStack *stack, size_t *count,
                                 const char *if_empty) {
    if (UNLIKELY(*count == 0)) {
        fail(saved(cpu), cpu->pc, if_empty);
    }
    return stack->items[--*count];
}

STEP(MOV) {
    return assign(cpu, left(cpu));
}

STEP(ADD) {
    int64_t sum = 0;
    check(cpu, add_overflows(left(cpu), right(cpu), &sum), '+');
    return conclude(cpu, sum);
}

STEP(SUB) {
    int64_t difference = 0;
    check(cpu, subtract_overflows(left(cpu), right(cpu), &difference), '-');
    return conclude(cpu, difference);
}

STEP(MUL) {
    int64_t product = 0;
    check(cpu, multiply_overflows(left(cpu), right(cpu), &product), '*');
    return conclude(cpu, product);
}

STEP(DIV) {
    const int64_t dividend = left(cpu);
    const int64_t divisor = right(cpu);

    check(cpu, divisor == 0 || (divisor == -1 && dividend == INT64_MIN), '/');
    return conclude(cpu, dividend / divisor);
}

STEP(MOD) {
    const int64_t dividend = left(cpu);
    const int64_t divisor = right(cpu);

    check(cpu, divisor == 0, '%');
    /* C leaves INT64_MIN % -1 undefined. */
    return conclude(cpu, divisor == -1 ? 0 : dividend % divisor);
}

STEP(AND) {
    return conclude(cpu, left(cpu) & right(cpu));
}

STEP(OR) {
    return conclude(cpu, left(cpu) | right(cpu));
}

STEP(XOR) {
    return conclude(cpu, left(cpu) ^ right(cpu));
}

STEP(JMP) {
    return branch(cpu, true);
}

STEP(JZ) {
    return branch(cpu, cpu->slots[cpu->pc->a] == 0);
}

STEP(JNZ) {
    return branch(cpu, cpu->slots[cpu->pc->a] != 0);
}

STEP(JGE) {
    return branch(cpu, cpu->slots[cpu->pc->a] >= 0);
}

STEP(JLE) {
    return branch(cpu, cpu->slots[cpu->pc->a] <= 0);
}

STEP(JZ_ZF) {
    return branch(cpu, cpu->last_result != 0);
}

STEP(JNZ_ZF) {
    return branch(cpu, cpu->last_result == 0);
}

STEP(PUSH) {
    push(cpu, &cpu->machine->values, &cpu->value_count, cpu->slots[cpu->pc->a]);
    return go_on(&cpu->pc);
}

STEP(POP) {
    return assign(cpu,
                  pop(cpu, &cpu->machine->values, &cpu->value_count, "POP from an empty stack"));
}

STEP(CALL) {
    push(cpu, &cpu->machine->calls, &cpu->call_count, cpu->pc->a);
    return branch(cpu, true);
}

STEP(RET) {
    const int64_t site =
        pop(cpu, &cpu->machine->calls, &cpu->call_count,
            "RET without a CALL to return to; is a HALT missing above the function?");
    Runner *runner = &cpu->machine->runner;
    return go_to(runner, &cpu->pc, &cpu->fuel, &runner->image.items[runner->image.places[site]]);
}

STEP(GET) {
    const AeroMachine *machine = saved(cpu);
    return assign(cpu,
                  input_integer(machine->runtime, span_of(machine, cpu->pc), INT64_MIN, INT64_MAX));
}

STEP(PRINT) {
    print_slots(saved(cpu), 'R', 0, cpu->slots);
    print_slots(cpu->machine, 'M', 1, cpu->slots + FIRST_CELL);
    return go_on_unless_overworked(&cpu->machine->runner, &cpu->pc, cpu->fuel);
}

STEP(PRINT_MEM) {
    runtime_write_number(saved(cpu)->runtime, number_write_integer(cpu->slots[cpu->pc->a]));
    return go_on_unless_overworked(&cpu->machine->runner, &cpu->pc, cpu->fuel);
}

STEP(PAUSE_NUL) {
    input_line(&saved(cpu)->runtime->input, NULL);
    return go_on(&cpu->pc);
}

STEP(PAUSE) {
    const PolyasmHost *host = cpu->machine->runtime->host;
    runtime_flush(saved(cpu)->runtime);
    if (host->prompt != NULL) {
        host->prompt(host->context, "Press Enter to continue...");
    }
    cpu->machine->runtime->effort += EFFORT_OF_PROMPT;
    input_line(&cpu->machine->runtime->input, NULL);
    return go_on_unless_overworked(&cpu->machine->runner, &cpu->pc, cpu->fuel);
}

STEP(SYSCALL) {
    run_command(saved(cpu), cpu->pc);
    return go_on_unless_overworked(&cpu->machine->runner, &cpu->pc, cpu->fuel);
}

bool aero_run(void *machine) {
    DISPATCH_TABLE(AERO_OPCODES, AERO_FUSIONS);
    AeroMachine *vm = machine;
    runner_enter(&vm->runner, handlers);
    Cpu cpu = {vm->runner.pc,    vm->runner.fuel, vm->slots, vm->last_result,
               vm->values.count, vm->calls.count, vm};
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
        STEP_HANDLERS(AERO_OPCODES, AERO_FUSIONS)
    }
}

Span aero_locate(void *machine) {
    return runner_locate(&((AeroMachine *)machine)->runner);
}

/* A stack never shrinks, so it has room for what it once held. */
static void transfer_stack(AeroStack *stack, Transfer *transfer) {
    TRANSFER(transfer, stack->count);
    transfer_bytes(transfer, stack->items, stack->count * sizeof *stack->items);
}

bool aero_transfer(void *machine, Transfer *transfer) {
    AeroMachine *vm = machine;
    runner_transfer(&vm->runner, transfer);
    transfer_bytes(transfer, vm->slots, SLOT_ONE * sizeof *vm->slots);
    TRANSFER(transfer, vm->last_result);
    transfer_stack(&vm->values, transfer);
    transfer_stack(&vm->calls, transfer);
    return true;
}
