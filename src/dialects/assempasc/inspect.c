#include "dialects/assempasc/inspect.h"

#include <inttypes.h>

#include "core/text/number_read.h"
#include "dialects/assempasc/vm.h"

/* -------------------------------------------------------------------------------------------------
 * The bytecode of AssemPasc, as text. */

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

/* -------------------------------------------------------------------------------------------------
 * Its variables. */

enum { ALWAYS_LISTED_CELLS = 7 };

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
    return variable < ALWAYS_LISTED_CELLS || pasc_is_defined(&pasc->values[variable]);
}

/* Where a number would be a value, a cell is written [3]. */
static bool find(const void *machine, Span place, Text name, uint32_t *variable) {
    (void)place;
    const int64_t last = (int64_t)((const PascMachine *)machine)->program->cell_count - 1;
    int64_t cell = 0;
    const bool is_found =
        name.length > 2 && name.chars[0] == '[' && name.chars[name.length - 1] == ']' &&
        number_read_integer((Text){name.chars + 1, name.length - 2}, 0, last, &cell) == NUMBER_OK;
    *variable = (uint32_t)cell;
    return is_found;
}

static const char *set(void *machine, uint32_t variable, Text value) {
    PascMachine *pasc = machine;
    double number = 0;
    if (variable == pasc->program->cell_count) {
        if (!text_is(value, "true") && !text_is(value, "false")) {
            return "true or false";
        }
        pasc->condition = text_is(value, "true");
    } else if (number_read_double(value, &number) == NUMBER_OK) {
        pasc->values[variable] = number;
    } else {
        return "a number";
    }
    return NULL;
}

/* At `begin`, or before the first jump that might lead past it. */
static uint64_t first_value_step(const void *machine, uint32_t variable) {
    const PascProgram *program = ((const PascMachine *)machine)->program;
    (void)variable;
    uint32_t site = program->entry;
    while (site < program->begin &&
           !code_jumps(&program->code, program->code.instructions.items[site].opcodes)) {
        site++;
    }
    return site - program->entry;
}

static void written(const void *machine, uint32_t site, Arena *arena, Indexes *variables) {
    const PascProgram *program = ((const PascMachine *)machine)->program;
    ARRAY_PUSH(arena, *variables, program->code.instructions.items[site].a);
    ARRAY_PUSH(arena, *variables, program->cell_count);
}

const Inspector pasc_inspector = {.variable_count = variable_count,
                                  .describe = describe,
                                  .set = set,
                                  .find = find,
                                  .first_value_step = first_value_step,
                                  .written = written};
