#include "dialects/aeroasm/disasm.h"

#include <inttypes.h>

void aero_name_slot(const AeroMachine *machine, uint32_t slot, Buffer *out) {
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
        aero_name_slot(machine, instruction_field(instruction, letter), line);
    }
}

void aero_disassemble(void *machine, const Listing *listing) {
    AeroMachine *aero = machine;
    runner_disassemble(&aero->runner, name_operand, aero, listing);
}
