#include "dialects/stackvm/inspect.h"

#include <inttypes.h>

#include "core/frames.h"
#include "core/run/stack.h"
#include "core/text/number_read.h"
#include "dialects/stackvm/machine.h"
#include "dialects/stackvm/slots.h"

/* -------------------------------------------------------------------------------------------------
 * The bytecode of the stack VM, as text. */

static void name_word(const StackVmProgram *program, uint32_t word, Buffer *line) {
    for (uint32_t i = 0; i < program->variables.count; i++) {
        if (program->variables.items[i].word == word) {
            buffer_add(line, program->variables.items[i].name);
            return;
        }
    }
    buffer_format(line, "%" PRIu32, program->words.items[word]);
}

static void name_operand(const void *context, const Runnable *instruction, char letter,
                         Buffer *line) {
    const StackVmProgram *program = context;
    if (letter == 's') {
        buffer_add(line, program->variables.items[instruction->a].name);
    } else if (letter == 'o') {
        const OpcodeInfo *inner = &program->code.set->plain[instruction->c];
        buffer_add_string(line, inner->name);
        for (const char *field = inner->operands; *field != '\0'; field++) {
            buffer_add_string(line, field == inner->operands ? " " : ", ");
            name_word(program, instruction_field(instruction, *field), line);
        }
    } else {
        name_word(program, instruction_field(instruction, letter), line);
    }
}

void stackvm_disassemble(void *machine, const Listing *listing) {
    StackVmMachine *vm = machine;
    const Phrase layout =
        phrase_format("; instruction n is at address %" PRIu32 " + 4n, and LS starts as %" PRIu32,
                      vm->code_address, stackvm_top_address(vm, 0));
    listing->add(listing->context, NO_SPAN, text_of(layout.chars));
    runner_disassemble(&vm->runner, name_operand, vm->program, listing);
}

/* -------------------------------------------------------------------------------------------------
 * Its variables and calls. */

/* The program's variables, and then the stack. */
static uint32_t variable_count(const void *machine) {
    return ((const StackVmMachine *)machine)->program->variables.count + 1;
}

static int64_t stack_value(const void *items, size_t index) {
    return ((const uint32_t *)items)[index];
}

static Sequence sequence(const void *machine) {
    const StackVmMachine *vm = machine;
    return (Sequence){
        "stack",       vm->depth,
        vm->stack + 1, .value_at = stack_value,
        .machine = vm, .slot_at = vm->calls.top > vm->calls.bottom ? stackvm_slot : NULL};
}

static bool describe(const void *machine, uint32_t variable, Buffer *name, Buffer *value) {
    const StackVmMachine *vm = machine;
    if (variable == vm->program->variables.count) {
        buffer_add_string(name, "stack");
        stack_describe(sequence(machine), SHOWN_STACK_VALUES, value);
        return true;
    }
    const StackVmVariable *declared = &vm->program->variables.items[variable];
    uint32_t number = vm->words[declared->word];
    if (variable == WORD_IP) {
        number = stackvm_code_address(vm->program, vm->runner.site);
    } else if (variable == WORD_LS) {
        number = stackvm_top_address(vm, vm->depth);
    }
    buffer_add(name, declared->name);
    if (declared->is_string) {
        buffer_format(value, "\"%.*s\"", (int)declared->string.length, declared->string.chars);
    } else {
        buffer_format(value, "%" PRIu32, number);
    }
    return true;
}

static const char *set(void *machine, uint32_t variable, Text value) {
    StackVmMachine *vm = machine;
    const StackVmProgram *program = vm->program;
    int64_t number = 0;
    if (variable == WORD_IP || variable == WORD_LS || variable == program->variables.count ||
        program->variables.items[variable].is_string) {
        return "no value: only an Int variable can be set";
    }
    if (number_read_integer(value, 0, UINT32_MAX, &number) != NUMBER_OK) {
        return "a whole number from 0 to 4294967295";
    }
    vm->words[program->variables.items[variable].word] = (uint32_t)number;
    return NULL;
}

static void written(const void *machine, uint32_t site, Arena *arena, Indexes *variables) {
    const StackVmMachine *vm = machine;
    const Instruction *instruction = &vm->program->code.instructions.items[site];
    for (uint32_t i = WORD_LL; i < vm->program->variables.count; i++) {
        const uint32_t word = vm->program->variables.items[i].word;
        if (i < RESERVED_WORDS || word == instruction->a || word == instruction->b) {
            ARRAY_PUSH(arena, *variables, i);
        }
    }
    ARRAY_PUSH(arena, *variables, vm->program->variables.count);
}

static bool is_volatile(const void *machine, uint32_t variable) {
    (void)machine;
    return variable == WORD_IP;
}

static uint32_t call_depth(const void *machine) {
    const OpenCalls *calls = &((const StackVmMachine *)machine)->calls;
    return (uint32_t)(calls->top - calls->bottom);
}

static void where(const void *machine, const Frames *frames) {
    const StackVmMachine *vm = machine;
    for (const OpenCall *call = vm->calls.top; call > vm->calls.bottom; call--) {
        const Span span = stackvm_call_span(vm, call->address);
        frames->add(frames->context, &(Frame){.span = span, .state = FRAME_CALLING});
    }
}

static void own_variables(const void *machine, const OwnVariables *own) {
    const StackVmProgram *program = ((const StackVmMachine *)machine)->program;
    for (uint32_t i = RESERVED_WORDS; i < program->variables.count; i++) {
        own->add(own->context, i, text_of(""));
    }
}

const Inspector stackvm_inspector = {.variable_count = variable_count,
                                     .describe = describe,
                                     .sequence = sequence,
                                     .set = set,
                                     .own_variables = own_variables,
                                     .written = written,
                                     .is_volatile = is_volatile,
                                     .call_depth = call_depth,
                                     .where = where};
