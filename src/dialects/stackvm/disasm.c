#include "dialects/stackvm/disasm.h"

#include <inttypes.h>

#include "dialects/stackvm/machine.h"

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
        const OpcodeInfo *inner = &stackvm_instruction_set.plain[instruction->c];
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
