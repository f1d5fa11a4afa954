#include "dialects/stackvm/vm.h"

#include <inttypes.h>

#include "core/run/dispatch.h"
#include "core/run/image.h"
#include "core/run/input_number.h"
#include "core/run/runtime.h"
#include "core/run/stack.h"
#include "dialects/stackvm/bytecode.h"
#include "dialects/stackvm/faults.h"

/* -------------------------------------------------------------------------------------------------
 * Numbers move into their instructions, and macros are collapsed. The first instruction of an
 * expanded CALL or RET becomes one that does all of it. The others stay, for a jump into the middle
 * and for a RET that is going to fail. */

enum { LONGEST_RETURN = 5 };

static bool is(const Runnable *instruction, uint16_t opcode, uint32_t word) {
    return instruction->opcodes.plain == opcode && instruction->a == word;
}

/* Neither looks past the code's end, since no pattern goes on after PAST_END. */
static void collapse_call(const StackVmProgram *program, Runnable *first, uint32_t site) {
    if (first[1].opcodes.plain == OP_PUSH_IP && first[1].a >= program->first_number &&
        program->words.items[first[1].a] == 2 && first[2].opcodes.plain == OP_JUMP) {
        first->opcodes.plain = OP_CALL;
        first->b = stackvm_code_address(program, site + CALL_LENGTH);
    }
}

static void collapse_return(Runnable *first) {
    if (!is(&first[1], OP_POP, WORD_TMP_ARGC) || !is(&first[2], OP_LS_DEC, WORD_TMP_ARGC)) {
        return;
    }
    if (is(&first[3], OP_MJUMP, WORD_TMP_RET)) {
        first->opcodes.plain = OP_RET;
    } else if (first[3].opcodes.plain == OP_PUSH && is(&first[4], OP_MJUMP, WORD_TMP_RET)) {
        first->opcodes.plain = OP_RET_VALUE;
        first->b = first[3].a;
    }
}

/* That saves the loop a load. */
static void embed_number(const StackVmProgram *program, Runnable *instruction) {
    static const uint16_t twins[OP_GET + 1] = {
        [OP_ADD] = OP_ADD_N, [OP_SUB] = OP_SUB_N, [OP_IF_EQ] = OP_IF_EQ_N, [OP_GET] = OP_GET_N};
    const uint16_t opcode = instruction->opcodes.plain;
    const uint32_t word = opcode == OP_GET ? instruction->a : instruction->b;
    if (opcode < COUNT_OF(twins) && twins[opcode] != 0 && word >= program->first_number) {
        instruction->opcodes.plain = twins[opcode];
        instruction->c = program->words.items[word];
    }
}

/* A macro may have been written out by hand, as several steps. */
static bool has_break_inside(const Image *image, uint32_t first, uint32_t length) {
    bool has_break = false;
    for (uint32_t site = first + 1; site < first + length && site < image->count; site++) {
        has_break = has_break || image_breaks_at(image, site);
    }
    return has_break;
}

static void optimize(Image *image, const void *program) {
    for (uint32_t site = 0; site < stackvm_code_length(program); site++) {
        Runnable *instruction = &image->items[site];
        if (instruction->opcodes.plain == OP_PUSH && !has_break_inside(image, site, CALL_LENGTH)) {
            collapse_call(program, instruction, site);
        } else if (is(instruction, OP_POP, WORD_TMP_RET) &&
                   !has_break_inside(image, site, LONGEST_RETURN)) {
            collapse_return(instruction);
        } else {
            embed_number(program, instruction);
        }
    }
}

/* -------------------------------------------------------------------------------------------------
 * The machine, and its dispatch loop. */

typedef struct {
    const Runnable *pc;
    int64_t fuel;
    uint32_t *words;
    uint32_t *stack;
    size_t depth;
    OpenCall *call; /* The innermost. */
    StackVmMachine *machine;
} Cpu;

static ALWAYS_INLINE StackVmMachine *keep_registers(const Cpu *cpu) {
    cpu->machine->depth = cpu->depth;
    cpu->machine->calls.top = cpu->call;
    return cpu->machine;
}

/* The machine, brought up to date. Whatever may end the run gets it from here. */
static ALWAYS_INLINE StackVmMachine *saved(const Cpu *cpu) {
    runner_save(&cpu->machine->runner, cpu->pc, cpu->fuel, RUNNER_INSIDE);
    return keep_registers(cpu);
}

static ALWAYS_INLINE bool branch(Cpu *cpu, bool condition) {
    return jump_if(&cpu->machine->runner, &cpu->pc, &cpu->fuel, condition);
}

static COLD uint32_t *grow(StackVmMachine *machine, const Runnable *pc, uint64_t depth) {
    if (depth > MAX_STACK_VALUES) {
        runtime_fail(machine->runtime, span_of(machine, pc),
                     "stack overflow: the limit is %d values", MAX_STACK_VALUES);
    }
    machine->stack = stack_grow(&machine->runtime->arena, machine->stack, sizeof(uint32_t),
                                &machine->capacity, (size_t)depth + 1, MAX_STACK_VALUES + 1);
    OpenCalls *calls = &machine->calls;
    const size_t call_count = calls->bottom != NULL ? (size_t)(calls->top - calls->bottom) : 0;
    calls->bottom =
        arena_resize(&machine->runtime->arena, calls->bottom, machine->capacity, sizeof(OpenCall));
    *calls->bottom = (OpenCall){.address = UINT32_MAX};
    calls->top = calls->bottom + call_count;
    return machine->stack;
}

void *stackvm_start(Runtime *runtime) {
    const StackVmProgram *program = runtime->program->code;
    StackVmMachine *machine = ARENA_NEW(&runtime->arena, StackVmMachine, 1);
    *machine = (StackVmMachine){.runtime = runtime,
                                .program = program,
                                .words = ARENA_NEW(&runtime->arena, uint32_t, program->words.count),
                                .code_address = stackvm_code_address(program, 0),
                                .code_length = stackvm_code_length(program)};
    memcpy(machine->words, program->words.items, program->words.count * sizeof(uint32_t));
    runner_start(&machine->runner, runtime, &program->code, 0, optimize);
    grow(machine, NULL, 0);
    return machine;
}

static ALWAYS_INLINE uint32_t *first(const Cpu *cpu) {
    return &cpu->words[cpu->pc->a];
}

static ALWAYS_INLINE uint32_t *second(const Cpu *cpu) {
    return &cpu->words[cpu->pc->b];
}

static ALWAYS_INLINE void raise_top(Cpu *cpu, uint64_t depth) {
    if (UNLIKELY(depth >= cpu->machine->capacity)) {
        cpu->stack = grow(saved(cpu), cpu->pc, depth);
        cpu->call = cpu->machine->calls.top;
    }
    cpu->depth = (size_t)depth;
}

static ALWAYS_INLINE bool push(Cpu *cpu, uint32_t value) {
    raise_top(cpu, cpu->depth + 1);
    cpu->stack[cpu->depth] = value;
    return go_on(&cpu->pc);
}

static ALWAYS_INLINE uint32_t own_address(const Cpu *cpu) {
    return cpu->machine->code_address + (uint32_t)(cpu->pc - cpu->machine->code) * WORD_SIZE;
}

/* The index of the instruction at `address`. Rotating, where dividing would do, makes an address
 * between two words as far out of range as one before the code. */
static ALWAYS_INLINE uint32_t site_at(const StackVmMachine *machine, uint32_t address) {
    const uint32_t offset = address - machine->code_address;
    return offset >> 2 | offset << 30;
}

STEP(MV) {
    *first(cpu) = *second(cpu);
    return go_on(&cpu->pc);
}

static ALWAYS_INLINE bool add(Cpu *cpu, uint32_t addend) {
    const uint32_t sum = *first(cpu) + addend;
    if (UNLIKELY(sum < addend)) {
        faults_range(saved(cpu), cpu->pc, sum - addend, '+', addend);
    }
    *first(cpu) = sum;
    return go_on(&cpu->pc);
}

static ALWAYS_INLINE bool subtract(Cpu *cpu, uint32_t subtrahend) {
    if (UNLIKELY(*first(cpu) < subtrahend)) {
        faults_range(saved(cpu), cpu->pc, *first(cpu), '-', subtrahend);
    }
    *first(cpu) -= subtrahend;
    return go_on(&cpu->pc);
}

static ALWAYS_INLINE bool compare(Cpu *cpu, uint32_t other) {
    cpu->words[WORD_LL] = *first(cpu) == other ? 1 : 0;
    return go_on(&cpu->pc);
}

static ALWAYS_INLINE bool get(Cpu *cpu, uint32_t places) {
    if (UNLIKELY(places >= cpu->depth)) {
        faults_depth(saved(cpu), cpu->pc, true, places, cpu->depth);
    }
    *second(cpu) = cpu->stack[cpu->depth - places];
    return go_on(&cpu->pc);
}

STEP(ADD) {
    return add(cpu, *second(cpu));
}

STEP(ADD_N) {
    return add(cpu, cpu->pc->c);
}

STEP(SUB) {
    return subtract(cpu, *second(cpu));
}

STEP(SUB_N) {
    return subtract(cpu, cpu->pc->c);
}

STEP(IF_EQ) {
    return compare(cpu, *second(cpu));
}

STEP(IF_EQ_N) {
    return compare(cpu, cpu->pc->c);
}

STEP(GET) {
    return get(cpu, *first(cpu));
}

STEP(GET_N) {
    return get(cpu, cpu->pc->c);
}

STEP(JUMP) {
    return branch(cpu, true);
}

STEP(CJUMP) {
    return branch(cpu, cpu->words[WORD_LL] == 1);
}

STEP(MJUMP) {
    const uint32_t site = site_at(cpu->machine, *first(cpu));
    if (UNLIKELY(site >= cpu->machine->code_length)) {
        faults_address(saved(cpu), cpu->pc, *first(cpu), cpu->depth);
    }
    if (UNLIKELY(cpu->pc->a == WORD_TMP_RET && cpu->call->address != *first(cpu))) {
        faults_check_return(saved(cpu), cpu->pc, site, cpu->depth);
    }
    cpu->call = calls_return(cpu->call, *first(cpu), cpu->depth);
    Runner *runner = &cpu->machine->runner;
    cpu->fuel -= cpu->pc->cost;
    go_to(runner, &cpu->pc, &cpu->fuel, &cpu->machine->code[site]);
    /* A macro is one step wherever it is entered, and only the hook can count that. */
    if (UNLIKELY(!code_starts_step(runner->code, site))) {
        runner->is_midway = true;
        runner_save(runner, &cpu->machine->code[site], cpu->fuel, RUNNER_BEFORE);
        cpu->pc = &runner->leave;
    }
    return false;
}

STEP(PUSH) {
    return push(cpu, *first(cpu));
}

STEP(POP) {
    if (UNLIKELY(cpu->depth == 0)) {
        faults_empty_stack(saved(cpu), cpu->pc);
    }
    *first(cpu) = cpu->stack[cpu->depth--];
    return go_on(&cpu->pc);
}

STEP(PUSH_IP) {
    const uint64_t distance = (uint64_t)*first(cpu) * WORD_SIZE;
    if (UNLIKELY(own_address(cpu) + distance > UINT32_MAX)) {
        faults_range(saved(cpu), cpu->pc, own_address(cpu), '+', distance);
    }
    const uint32_t address = own_address(cpu) + (uint32_t)distance;
    /* This and a jump are what CALL stands for, whoever wrote them. */
    const bool calls = *first(cpu) == 2 && cpu->pc[1].opcodes.plain == OP_JUMP;
    push(cpu, address);
    if (calls) {
        cpu->call = calls_open(cpu->call, (OpenCall){cpu->pc + 1, address, (uint32_t)cpu->depth});
    }
    return true;
}

STEP(LS_INC) {
    raise_top(cpu, (uint64_t)cpu->depth + *first(cpu));
    return go_on(&cpu->pc);
}

STEP(LS_DEC) {
    if (UNLIKELY(*first(cpu) > cpu->depth)) {
        faults_depth(saved(cpu), cpu->pc, false, *first(cpu), cpu->depth);
    }
    cpu->depth -= *first(cpu);
    return go_on(&cpu->pc);
}

STEP(READ_INT) {
    const Span span = span_of(cpu->machine, cpu->pc);
    return push(cpu, (uint32_t)input_integer(saved(cpu)->runtime, span, 0, UINT32_MAX));
}

STEP(PRINT_INT) {
    runtime_write_number(saved(cpu)->runtime, number_write_integer(*first(cpu)));
    return go_on_unless_overworked(&cpu->machine->runner, &cpu->pc, cpu->fuel);
}

STEP(PRINT) {
    const StackVmMachine *machine = saved(cpu);
    runtime_write_line(machine->runtime, machine->program->variables.items[cpu->pc->a].string);
    return go_on_unless_overworked(&cpu->machine->runner, &cpu->pc, cpu->fuel);
}

STEP(PAST_END) {
    runtime_fail(saved(cpu)->runtime, span_of(cpu->machine, cpu->pc),
                 "the program ran past its last instruction; is a STOP missing?");
}

STEP(CALL) {
    if (UNLIKELY(cpu->depth + 2 >= cpu->machine->capacity)) {
        step_PUSH(cpu);
        return false;
    }
    const uint32_t address = cpu->pc->b;
    cpu->stack[cpu->depth + 1] = *first(cpu);
    cpu->stack[cpu->depth + 2] = address;
    cpu->depth += 2;
    cpu->call =
        calls_open(cpu->call, (OpenCall){cpu->pc + CALL_LENGTH, address, (uint32_t)cpu->depth});
    cpu->pc += CALL_LENGTH - 1;
    return branch(cpu, true);
}

/* Where the stack is as the innermost CALL left it, that call knows where to go on. An empty stack
 * shows the 0 in stack[0], which is no call's address. */
static ALWAYS_INLINE bool leave_function(Cpu *cpu, bool with_value) {
    const OpenCall *call = cpu->call;
    const uint32_t address = cpu->stack[cpu->depth];
    if (LIKELY(call->address == address && call->depth == (uint32_t)cpu->depth)) {
        const uint32_t argument_count = cpu->stack[cpu->depth - 1];
        if (LIKELY((uint64_t)argument_count + 2 <= cpu->depth)) {
            cpu->call--;
            cpu->words[WORD_TMP_RET] = address;
            cpu->words[WORD_TMP_ARGC] = argument_count;
            cpu->depth -= (size_t)argument_count + 2;
            if (with_value) {
                cpu->stack[++cpu->depth] = *second(cpu);
            }
            return go_to(&cpu->machine->runner, &cpu->pc, &cpu->fuel, call->next);
        }
    }
    step_POP(cpu);
    return false;
}

STEP(RET_VALUE) {
    return leave_function(cpu, true);
}

STEP(RET) {
    return leave_function(cpu, false);
}

/* Moves the top of the stack to where the current instruction has put LS. */
static void adopt_top(Cpu *cpu) {
    const StackVmMachine *machine = saved(cpu);
    const uint32_t bottom = stackvm_top_address(machine, 0);
    const uint32_t offset = cpu->words[WORD_LS] - bottom;
    if (offset % WORD_SIZE != 0 || offset / WORD_SIZE > MAX_STACK_VALUES) {
        runtime_fail(machine->runtime, span_of(machine, cpu->pc),
                     "LS cannot be %" PRIu32 ": the stack is every 4th address from %" PRIu32
                     " to %" PRIu32,
                     cpu->words[WORD_LS], bottom, stackvm_top_address(machine, MAX_STACK_VALUES));
    }
    raise_top(cpu, offset / WORD_SIZE);
}

STEP(SPECIAL);

enum { EFFORT_OF_SPECIAL = 15 };

#define STEP_ROW(name, operands) [OP_##name] = step_##name,

/* It takes and returns the registers by value, so that the loop's own stay out of memory. */
static NEVER_INLINE Cpu run_special(Cpu cpu) {
    static bool (*const steps[])(Cpu *) = {STACKVM_OPCODES(STEP_ROW)};
    const Runnable *instruction = cpu.pc;
    const uint32_t opcode = instruction->c;
    const uint32_t top = stackvm_top_address(cpu.machine, cpu.depth + (opcode == OP_PUSH ? 1 : 0));
    cpu.words[WORD_IP] = own_address(&cpu);
    cpu.words[WORD_LS] = top;
    cpu.machine->runner.runtime->effort += EFFORT_OF_SPECIAL;
    steps[opcode](&cpu);
    if (cpu.words[WORD_LS] != top && opcode != OP_POP) {
        /* If that fails, the run has got no further than here. */
        cpu.pc = instruction;
        adopt_top(&cpu);
        cpu.pc++;
    }
    return cpu;
}

STEP(SPECIAL) {
    const Cpu after = run_special(
        (Cpu){cpu->pc, cpu->fuel, cpu->words, cpu->stack, cpu->depth, cpu->call, cpu->machine});
    cpu->pc = after.pc;
    cpu->fuel = after.fuel;
    cpu->stack = after.stack;
    cpu->depth = after.depth;
    cpu->call = after.call;
    return false;
}

/* Only the fast image goes by a call's `next`. The calls that the plain one has made since it last
 * ran are the innermost. */
static void follow_image(StackVmMachine *machine) {
    const Runnable *code = machine->code = machine->runner.image.items;
    for (OpenCall *call = machine->calls.top;
         code == machine->runner.fast.items && call > machine->calls.bottom &&
         call->next != &code[site_at(machine, call->address)];
         call--) {
        call->next = &code[site_at(machine, call->address)];
    }
}

bool stackvm_run(void *machine) {
    DISPATCH_TABLE(STACKVM_OPCODES, STACKVM_FUSIONS);
    StackVmMachine *vm = machine;
    runner_enter(&vm->runner, handlers);
    follow_image(vm);
    Cpu cpu = {vm->runner.pc, vm->runner.fuel, vm->words, vm->stack, vm->depth, vm->calls.top, vm};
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
        STEP_HANDLERS(STACKVM_OPCODES, STACKVM_FUSIONS)
    }
}

Span stackvm_locate(void *machine) {
    return runner_locate(&((StackVmMachine *)machine)->runner);
}

/* The words above the top of the stack keep their values, so all of it counts. It never shrinks. */
bool stackvm_transfer(void *machine, Transfer *transfer) {
    StackVmMachine *vm = machine;
    size_t capacity = vm->capacity;
    size_t call_count = (size_t)(vm->calls.top - vm->calls.bottom);
    runner_transfer(&vm->runner, transfer);
    transfer_bytes(transfer, vm->words, vm->program->first_number * sizeof *vm->words);
    TRANSFER(transfer, capacity);
    transfer_bytes(transfer, vm->stack, capacity * sizeof *vm->stack);
    memset(vm->stack + capacity, 0, (vm->capacity - capacity) * sizeof *vm->stack);
    TRANSFER(transfer, vm->depth);
    TRANSFER(transfer, call_count);
    transfer_bytes(transfer, vm->calls.bottom + 1, call_count * sizeof(OpenCall));
    vm->calls.top = vm->calls.bottom + call_count;
    TRANSFER(transfer, vm->has_warned_of_return);
    return true;
}
