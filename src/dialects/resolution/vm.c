#include "dialects/resolution/vm.h"

#include <inttypes.h>

#include "core/run/dispatch.h"
#include "core/run/runtime.h"
#include "dialects/resolution/integer.h"

/* Each level of nesting keeps at most two values waiting: the left sides of a `less` and of its
 * own operator. */
enum { STACK_SIZE = 2 * MAX_NESTING + 4 };

typedef struct {
    const Runnable *pc;
    int64_t fuel;
    Value *top; /* Just above the uppermost value. */
    ResolutionMachine *machine;
} Cpu;

/* The machine, brought up to date. Whatever may end the run gets it from here. */
static ALWAYS_INLINE ResolutionMachine *saved(const Cpu *cpu) {
    runner_save(&cpu->machine->runner, cpu->pc, cpu->fuel, RUNNER_INSIDE);
    return cpu->machine;
}

static ALWAYS_INLINE bool branch(Cpu *cpu, bool condition) {
    return jump_if(&cpu->machine->runner, &cpu->pc, &cpu->fuel, condition);
}

void *resolution_start(Runtime *runtime) {
    const Resolution *program = runtime->program->code;
    ResolutionMachine *machine = ARENA_NEW(&runtime->arena, ResolutionMachine, 1);
    *machine = (ResolutionMachine){
        .runtime = runtime,
        .program = program,
        .variables = ARENA_NEW(&runtime->arena, Value, program->variable_names.count),
        .stack = arena_resize(&runtime->arena, NULL, STACK_SIZE, sizeof(Value))};
    runner_start(&machine->runner, runtime, &program->code, 0, NULL);
    return machine;
}

/* Ends the run with `problem`, after the word that the source has for this instruction. */
static COLD _Noreturn void fail(const ResolutionMachine *machine, const Runnable *pc,
                                Phrase problem) {
    const Span span = runner_span(&machine->runner, pc);
    const Text word = source_text(machine->runtime->program->sources.items[0], span);
    runtime_fail(machine->runtime, span, "'%s' %s", shown(word).chars, problem.chars);
}

static bool push(Cpu *cpu, Value value) {
    *cpu->top++ = value;
    return go_on(&cpu->pc);
}

static int64_t pop_integer(Cpu *cpu) {
    const Value value = *--cpu->top;
    if (value.kind == VALUE_STRING) {
        fail(saved(cpu), cpu->pc,
             phrase_format("needs an integer, not the string \"%s\"", shown(*value.string).chars));
    }
    return value.integer;
}

static bool divide_overflows(int64_t left, int64_t right, int64_t *result) {
    const bool overflows = left == INT64_MIN && right == -1;
    *result = overflows ? 0 : left / right;
    return overflows;
}

/* Never, though C leaves INT64_MIN % -1 undefined. */
static bool remainder_overflows(int64_t left, int64_t right, int64_t *result) {
    *result = right == -1 ? 0 : left % right;
    return false;
}

static bool power_overflows(int64_t base, int64_t exponent, int64_t *result) {
    return multiply_overflows(base, base, result) ||
           (exponent == 3 && multiply_overflows(*result, base, result));
}

static ALWAYS_INLINE bool compute(Cpu *cpu, int64_t right, char sign,
                                  bool (*overflows)(int64_t, int64_t, int64_t *)) {
    const int64_t left = pop_integer(cpu);
    int64_t result = 0;
    if (right == 0 && (sign == '/' || sign == '%')) {
        fail(saved(cpu), cpu->pc,
             phrase_format("makes a division by zero: %" PRId64 " %c 0", left, sign));
    }
    if (overflows(left, right, &result)) {
        fail(saved(cpu), cpu->pc,
             phrase_format("overflows: %" PRId64 " %c %" PRId64 " does not fit in 64 bits", left,
                           sign, right));
    }
    return push(cpu, (Value){VALUE_INTEGER, .integer = result});
}

STEP(STATEMENT) {
    return go_on(&cpu->pc);
}

STEP(INTEGER) {
    return push(cpu, (Value){VALUE_INTEGER, .integer = resolution_integer(cpu->pc)});
}

STEP(STRING) {
    const Text *string = &cpu->machine->program->strings.items[cpu->pc->a];
    return push(cpu, (Value){VALUE_STRING, .string = string});
}

STEP(LOAD) {
    return push(cpu, cpu->machine->variables[cpu->pc->a]);
}

STEP(STORE) {
    cpu->machine->variables[cpu->pc->a] = *--cpu->top;
    return go_on(&cpu->pc);
}

STEP(SCALE) {
    return compute(cpu, resolution_integer(cpu->pc), '*', multiply_overflows);
}

STEP(POWER) {
    return compute(cpu, resolution_integer(cpu->pc), '^', power_overflows);
}

STEP(SUM) {
    return compute(cpu, pop_integer(cpu), '+', add_overflows);
}

STEP(LESS) {
    return compute(cpu, pop_integer(cpu), '-', subtract_overflows);
}

STEP(PRODUCT) {
    return compute(cpu, pop_integer(cpu), '*', multiply_overflows);
}

STEP(QUOTIENT) {
    return compute(cpu, pop_integer(cpu), '/', divide_overflows);
}

STEP(REMAINDER) {
    return compute(cpu, pop_integer(cpu), '%', remainder_overflows);
}

STEP(EQUALS) {
    const Value right = *--cpu->top;
    const Value left = *--cpu->top;
    if (left.kind != right.kind) {
        const bool string_first = left.kind == VALUE_STRING;
        fail(saved(cpu), cpu->pc,
             phrase_format("cannot compare the string \"%s\" with the integer %" PRId64,
                           shown(string_first ? *left.string : *right.string).chars,
                           string_first ? right.integer : left.integer));
    }
    return branch(cpu, left.kind == VALUE_STRING ? !text_equals(*left.string, *right.string)
                                                 : left.integer != right.integer);
}

STEP(EXCEEDS) {
    const int64_t right = pop_integer(cpu);
    const int64_t left = pop_integer(cpu);
    return branch(cpu, left <= right);
}

STEP(PUBLISH) {
    const Value value = *--cpu->top;
    runtime_write_line(saved(cpu)->runtime, value.kind == VALUE_STRING
                                                ? *value.string
                                                : text_of(integer_spell(value.integer).chars));
    return go_on_unless_overworked(&cpu->machine->runner, &cpu->pc, cpu->fuel);
}

bool resolution_run(void *machine) {
    DISPATCH_TABLE(RESOLUTION_OPCODES, NO_FUSIONS);
    ResolutionMachine *vm = machine;
    runner_enter(&vm->runner, handlers);
    /* It only ever stands still between statements, where its stack is empty. */
    Cpu cpu = {vm->runner.pc, vm->runner.fuel, vm->stack, vm};
    DISPATCH_LOOP() {
        HANDLER(HOOK) {
            if (!runner_hook(&vm->runner, cpu.pc, cpu.fuel)) {
                return false;
            }
            DISPATCH(cpu.pc->opcodes.plain);
        }
        HANDLER(HALT) {
            saved(&cpu);
            return true;
        }
        STEP_HANDLERS(RESOLUTION_OPCODES, NO_FUSIONS)
    }
}

Span resolution_locate(void *machine) {
    return runner_locate(&((ResolutionMachine *)machine)->runner);
}

bool resolution_transfer(void *machine, Transfer *transfer) {
    ResolutionMachine *vm = machine;
    runner_transfer(&vm->runner, transfer);
    transfer_bytes(transfer, vm->variables, vm->program->variable_names.count * sizeof(Value));
    return true;
}
