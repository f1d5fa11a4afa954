#include "dialects/resolution/disasm.h"

#include <inttypes.h>

#include "dialects/resolution/vm.h"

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
