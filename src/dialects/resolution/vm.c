#include "dialects/resolution/vm.h"

#include <inttypes.h>

#include "core/run/dispatch.h"
#include "core/run/runtime.h"
#include "dialects/resolution/integer.h"

/* Each level of nesting keeps at most two values waiting: the left sides of a `less` and of its
 * own operator. */
enum { STACK_SIZE = 2 * MAX_NESTING + 4 };

typedef struct {
    const Instruction *pc;
    Value *top; /* Just above the uppermost value. */
    const ResolutionMachine *machine;
} Cpu;

void *resolution_start(Runtime *runtime) {
    const Resolution *program = runtime->program->code;
    ResolutionMachine *machine = ARENA_NEW(&runtime->arena, ResolutionMachine, 1);
    *machine = (ResolutionMachine){
        .runtime = runtime,
        .program = program,
        .variables = ARENA_NEW(&runtime->arena, Value, program->variable_names.count),
        .stack = arena_resize(&runtime->arena, NULL, STACK_SIZE, sizeof(Value))};
    return machine;
}

/* Ends the run with `problem`, after the word that the source has for this instruction. */
static COLD _Noreturn void fail(const ResolutionMachine *machine, const Instruction *pc,
                                Phrase problem) {
    const Span span = code_span(&machine->program->code, pc);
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
        fail(cpu->machine, cpu->pc,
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
        fail(cpu->machine, cpu->pc,
             phrase_format("makes a division by zero: %" PRId64 " %c 0", left, sign));
    }
    if (overflows(left, right, &result)) {
        fail(cpu->machine, cpu->pc,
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
        fail(cpu->machine, cpu->pc,
             phrase_format("cannot compare the string \"%s\" with the integer %" PRId64,
                           shown(string_first ? *left.string : *right.string).chars,
                           string_first ? right.integer : left.integer));
    }
    return jump_if(&cpu->pc, left.kind == VALUE_STRING ? !text_equals(*left.string, *right.string)
                                                       : left.integer != right.integer);
}

STEP(EXCEEDS) {
    const int64_t right = pop_integer(cpu);
    const int64_t left = pop_integer(cpu);
    return jump_if(&cpu->pc, left <= right);
}

STEP(PUBLISH) {
    const Value value = *--cpu->top;
    runtime_write_line(cpu->machine->runtime, value.kind == VALUE_STRING
                                                  ? *value.string
                                                  : text_of(integer_spell(value.integer).chars));
    return go_on(&cpu->pc);
}

void resolution_run(void *machine) {
    const ResolutionMachine *vm = machine;
    Cpu cpu = {vm->program->code.instructions.items, vm->stack, vm};
    DISPATCH_LOOP(RESOLUTION_OPCODES, NO_FUSIONS) {
        HANDLER(HOOK) {
            runtime_step(vm->runtime, code_site(&vm->program->code, cpu.pc));
            DISPATCH(cpu.pc->opcodes.plain);
        }
        HANDLER(HALT) {
            return;
        }
        STEP_HANDLERS(RESOLUTION_OPCODES, NO_FUSIONS)
    }
}
