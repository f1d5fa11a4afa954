/* AssemPasc as text, for the tools: its instructions and its state. */
#include <inttypes.h>

#include "core/run/runtime.h"
#include "core/text/phrase.h"
#include "dialects/assempasc/vm.h"

enum { ALWAYS_LISTED_CELLS = 7 };

static void name_operand(const void *context, const Instruction *instruction, char letter,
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
    const PascMachine *pasc = machine;
    const Phrase entry = phrase_format("; starts at %04" PRIu32, pasc->program->entry);
    listing->add(listing->context, NO_SPAN, text_of(entry.chars));
    code_disassemble(&pasc->program->code, &pasc->runtime->arena, name_operand, pasc, listing);
}

/* The cells, and then the condition. */
static uint32_t variable_count(const void *machine) {
    return ((const PascMachine *)machine)->program->cell_count + 1;
}

static bool describe(const void *machine, uint32_t variable, Buffer *name, Buffer *value) {
    const PascMachine *pasc = machine;
    if (variable == pasc->program->cell_count) {
        buffer_add_string(name, "condition");
        buffer_add_string(value, pasc->condition ? "true" : "false");
        return true;
    }
    buffer_format(name, "%" PRIu32, variable);
    buffer_add_string(value, pasc_cell_text(pasc, variable).chars);
    return variable < ALWAYS_LISTED_CELLS || pasc->is_defined[variable];
}

static void written(const void *machine, uint32_t site, Arena *arena, Indexes *variables) {
    const PascProgram *program = ((const PascMachine *)machine)->program;
    ARRAY_PUSH(arena, *variables, program->code.instructions.items[site].a);
    ARRAY_PUSH(arena, *variables, program->cell_count);
}

const Inspector pasc_inspector = {
    .variable_count = variable_count, .describe = describe, .written = written};
