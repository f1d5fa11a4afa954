#include "dialects/resolution/disasm.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "dialects/resolution/vm.h"

static void name_operand(const void *context, const Instruction *instruction, char letter,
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
    const ResolutionMachine *vm = machine;
    code_disassemble(&vm->program->code, &vm->runtime->arena, name_operand, vm->program, listing);
}
