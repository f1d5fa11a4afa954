#include "dialects/aeroasm/inspect.h"

#include <inttypes.h>

#include "core/frames.h"
#include "core/run/stack.h"
#include "core/text/number_read.h"

/* -------------------------------------------------------------------------------------------------
 * The bytecode of AeroAssembler, as text. */

/* Adds "R3", "M1", or the number that the slot holds. */
static void name_slot(const AeroMachine *machine, uint32_t slot, Buffer *out) {
    if (slot < FIRST_CELL) {
        buffer_format(out, "R%" PRIu32, slot);
    } else if (slot < SLOT_ONE) {
        buffer_format(out, "M%" PRIu32, slot - FIRST_CELL + 1);
    } else {
        buffer_format(out, "%" PRId64, machine->slots[slot]);
    }
}

static void name_operand(const void *context, const Runnable *instruction, char letter,
                         Buffer *line) {
    const AeroMachine *machine = context;
    if (letter == 's') {
        buffer_add(line, machine->program->commands.items[instruction->a]);
    } else {
        name_slot(machine, instruction_field(instruction, letter), line);
    }
}

void aero_disassemble(void *machine, const Listing *listing) {
    AeroMachine *aero = machine;
    runner_disassemble(&aero->runner, name_operand, aero, listing);
}

/* -------------------------------------------------------------------------------------------------
 * Its variables and calls. */

static uint32_t variable_count(const void *machine) {
    (void)machine;
    return VARIABLE_COUNT;
}

static int64_t stack_value(const void *items, size_t index) {
    return ((const int64_t *)items)[index];
}

static Sequence sequence(const void *machine) {
    const AeroMachine *aero = machine;
    return (Sequence){"stack", aero->values.count, aero->values.items, .value_at = stack_value};
}

static bool describe(const void *machine, uint32_t variable, Buffer *name, Buffer *value) {
    const AeroMachine *aero = machine;
    if (variable == VARIABLE_FLAG) {
        buffer_add_string(name, "ZF");
        buffer_add_char(value, aero->last_result == 0 ? '1' : '0');
    } else if (variable == VARIABLE_STACK) {
        buffer_add_string(name, "stack");
        stack_describe(sequence(machine), SHOWN_STACK_VALUES, value);
    } else {
        name_slot(aero, variable, name);
        buffer_format(value, "%" PRId64, aero->slots[variable]);
    }
    return true;
}

static const char *set(void *machine, uint32_t variable, Text value) {
    AeroMachine *aero = machine;
    int64_t number = 0;
    const bool is_flag = variable == VARIABLE_FLAG;
    if (variable == VARIABLE_STACK) {
        return "no value: only PUSH and POP change the stack";
    }
    if (number_read_integer(value, is_flag ? 0 : INT64_MIN, is_flag ? 1 : INT64_MAX, &number) !=
        NUMBER_OK) {
        return is_flag ? "0 or 1" : "a whole number of 64 bits";
    }
    *(is_flag ? &aero->last_result : &aero->slots[variable]) = is_flag ? 1 - number : number;
    aero->runner.needs_plain_step = true;
    return NULL;
}

static void written(const void *machine, uint32_t site, Arena *arena, Indexes *variables) {
    const AeroMachine *aero = machine;
    const Instruction *instruction = &aero->program->code.instructions.items[site];
    if (instruction->a < SLOT_ONE) {
        ARRAY_PUSH(arena, *variables, instruction->a);
    }
    ARRAY_PUSH(arena, *variables, VARIABLE_FLAG);
    ARRAY_PUSH(arena, *variables, VARIABLE_STACK);
}

static void own_variables(const void *machine, const OwnVariables *own) {
    const Code *code = &((const AeroMachine *)machine)->program->code;
    bool is_named[SLOT_ONE] = {false};
    for (uint32_t site = 0; site < code->instructions.count; site++) {
        const Instruction *instruction = &code->instructions.items[site];
        const uint32_t slots[] = {instruction->a, instruction->b, instruction->c};
        const char *operands = code->set->plain[instruction->opcodes.plain].operands;
        for (size_t i = 0; i < COUNT_OF(slots); i++) {
            if (strchr(operands, "abc"[i]) != NULL && slots[i] < SLOT_ONE) {
                is_named[slots[i]] = true;
            }
        }
    }
    for (uint32_t slot = 0; slot < SLOT_ONE; slot++) {
        if (is_named[slot]) {
            own->add(own->context, slot, text_of(""));
        }
    }
}

static uint32_t call_depth(const void *machine) {
    return (uint32_t)((const AeroMachine *)machine)->calls.count;
}

static void where(const void *machine, const Frames *frames) {
    const AeroMachine *aero = machine;
    for (size_t i = aero->calls.count; i-- > 0;) {
        const Span span = aero->program->code.spans.items[aero->calls.items[i] - 1];
        frames->add(frames->context, &(Frame){.span = span, .state = FRAME_CALLING});
    }
}

const Inspector aero_inspector = {.variable_count = variable_count,
                                  .describe = describe,
                                  .sequence = sequence,
                                  .set = set,
                                  .own_variables = own_variables,
                                  .word_bits = 64,
                                  .written = written,
                                  .call_depth = call_depth,
                                  .where = where};
