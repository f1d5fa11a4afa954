#include "dialects/resolution/inspect.h"

#include "dialects/resolution/integer.h"
#include "dialects/resolution/vm.h"

static uint32_t variable_count(const void *machine) {
    return ((const ResolutionMachine *)machine)->program->variable_names.count;
}

static bool describe(const void *machine, uint32_t variable, Buffer *name, Buffer *value) {
    const ResolutionMachine *vm = machine;
    const Value held = vm->variables[variable];
    buffer_add(name, vm->program->variable_names.items[variable]);
    if (held.kind == VALUE_STRING) {
        buffer_format(value, "\"%.*s\"", (int)held.string->length, held.string->chars);
    } else {
        buffer_add_string(value, held.kind == VALUE_INTEGER ? integer_spell(held.integer).chars
                                                            : "not declared yet");
    }
    return held.kind != VALUE_UNDECLARED;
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

const Inspector resolution_inspector = {
    .variable_count = variable_count, .describe = describe, .written = written};
