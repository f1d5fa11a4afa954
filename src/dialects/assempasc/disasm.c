#include "dialects/assempasc/disasm.h"

#include <inttypes.h>

#include "dialects/assempasc/vm.h"

static void name_operand(const void *context, const Runnable *instruction, char letter,
                         Buffer *line) {
    const PascMachine *machine = context;
    const uint32_t cell = instruction_field(instruction, letter);
    if (cell < machine->program->cell_count) {
        buffer_format(line, "[%" PRIu32 "]", cell);
    } else {
        buffer_add_string(line, pasc_cell_text(machine, cell).chars);
    }
}

void pasc_disassemble(void *machine, const Listing *listing) {
    PascMachine *pasc = machine;
    const Phrase entry = phrase_format("; starts at %04" PRIu32, pasc->program->entry);
    listing->add(listing->context, NO_SPAN, text_of(entry.chars));
    runner_disassemble(&pasc->runner, name_operand, pasc, listing);
}
