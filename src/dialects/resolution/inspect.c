#include "dialects/resolution/inspect.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "core/text/number_read.h"
#include "dialects/resolution/integer.h"
#include "dialects/resolution/vm.h"

/* -------------------------------------------------------------------------------------------------
 * The bytecode of a resolution, as text. */

static void name_operand(const void *context, const Runnable *instruction, char letter,
                         Buffer *line) {
    const Resolution *program = context;
    if (letter == 'i') {
        buffer_format(line, "%" PRId64, resolution_integer(instruction));
    } else if (letter == 's') {
        buffer_format(line, "\"%s\"", shown(program->strings.items[instruction->a]).chars);
    } else {
        buffer_add(line, program->variable_names.items[instruction->a]);
    }
}

void resolution_disassemble(void *machine, const Listing *listing) {
    ResolutionMachine *vm = machine;
    runner_disassemble(&vm->runner, name_operand, vm->program, listing);
}

/* -------------------------------------------------------------------------------------------------
 * Its variables. */

static uint32_t variable_count(const void *machine) {
    return ((const ResolutionMachine *)machine)->program->variable_names.count;
}

static void add_literal(const void *machine, uint32_t variable, Buffer *value) {
    const Value held = ((const ResolutionMachine *)machine)->variables[variable];
    if (held.kind == VALUE_STRING) {
        buffer_format(value, "\"%.*s\"", (int)held.string->length, held.string->chars);
    } else {
        buffer_add_string(value, held.kind == VALUE_INTEGER
                                     ? number_write_integer(held.integer).chars
                                     : "not declared yet");
    }
}

static bool describe(const void *machine, uint32_t variable, Buffer *name, Buffer *value) {
    const ResolutionMachine *vm = machine;
    const Value held = vm->variables[variable];
    buffer_add(name, vm->program->variable_names.items[variable]);
    if (held.kind == VALUE_INTEGER) {
        buffer_add_string(value, integer_spell(held.integer).chars);
    } else {
        add_literal(machine, variable, value);
    }
    return held.kind != VALUE_UNDECLARED;
}

static const char *set(void *machine, uint32_t variable, Text value) {
    ResolutionMachine *vm = machine;
    Arena *arena = &vm->runtime->arena;
    int64_t number = 0;
    if (value.length >= 2 && value.chars[0] == '"' && value.chars[value.length - 1] == '"') {
        Text *string = ARENA_NEW(arena, Text, 1);
        *string = text_of(text_copy(arena, (Text){value.chars + 1, value.length - 2}));
        vm->variables[variable] = (Value){VALUE_STRING, .string = string};
    } else if (number_read_integer(value, INT64_MIN, INT64_MAX, &number) == NUMBER_OK) {
        vm->variables[variable] = (Value){VALUE_INTEGER, .integer = number};
    } else {
        return "an integer in figures, or a string in double quotes";
    }
    return NULL;
}

/* The declarations are the first statements, in the order of their variables. */
static uint64_t first_value_step(const void *machine, uint32_t variable) {
    (void)machine;
    return variable + 1U;
}

static void written(const void *machine, uint32_t site, Arena *arena, Indexes *variables) {
    const Code *code = &((const ResolutionMachine *)machine)->program->code;
    for (const Instruction *instruction = &code->instructions.items[site + 1];
         instruction->opcodes.plain != OP_STATEMENT && instruction->opcodes.plain != OP_HALT;
         instruction++) {
        if (instruction->opcodes.plain == OP_STORE) {
            ARRAY_PUSH(arena, *variables, instruction->a);
        }
    }
}

const Inspector resolution_inspector = {.variable_count = variable_count,
                                        .describe = describe,
                                        .add_literal = add_literal,
                                        .set = set,
                                        .first_value_step = first_value_step,
                                        .written = written};
