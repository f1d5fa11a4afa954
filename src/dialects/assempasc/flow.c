#include "dialects/assempasc/flow.h"

#include <inttypes.h>

#include "dialects/assempasc/bytecode.h"
#include "dialects/assempasc/warnings.h"

/* The program's numbers come after its cells, and are no variables. */
static Variables cell_bit(const FlowModel *model, uint32_t cell) {
    return cell < model->condition_variable ? variable_bit(cell) : 0;
}

static FlowStep step(const FlowModel *model, uint32_t site) {
    const Instruction *instruction = &model->code->instructions.items[site];
    const PascProgram *program = model->context;
    const Variables first = cell_bit(model, instruction->a);
    const Variables second = cell_bit(model, instruction->b);
    switch ((Opcode)instruction->opcodes.plain) {
    case OP_COPY:
        return (FlowStep){second, first, GOES_ON,
                          instruction->b >= program->cell_count &&
                                  program->numbers.items[instruction->b - program->cell_count] == 0
                              ? STEP_SETS_ZERO
                              : STEP_ANY_OTHER};
    case OP_ADD:
    case OP_SUB:
    case OP_MUL:
    case OP_DIV:
        return (FlowStep){first | second, first, GOES_ON,
                          instruction->opcodes.plain == OP_MUL ? STEP_MULTIPLIES : STEP_ANY_OTHER};
    case OP_CMP:
    case OP_MORE:
        return (FlowStep){first | second, THE_CONDITION, GOES_ON,
                          instruction->a == instruction->b ? STEP_FOREGONE : STEP_ANY_OTHER};
    case OP_JE:
        return (FlowStep){.reads = THE_CONDITION, .going = GOES_EITHER};
    case OP_JMP:
        return (FlowStep){.going = GOES_TO};
    case OP_READ:
        return (FlowStep){THE_OUTSIDE, first | THE_OUTSIDE, GOES_ON, STEP_TAKES_NUMBER};
    case OP_OUTPUT:
        return (FlowStep){.reads = first, .writes = THE_OUTSIDE};
    case OP_HALT:
        break;
    }
    return (FlowStep){.going = GOES_NOWHERE};
}

static Phrase name(const FlowModel *model, uint32_t variable) {
    return variable == model->condition_variable ? phrase_format("the condition")
                                                 : phrase_format("cell %" PRIu32, variable);
}

static Phrase conditional_jump(const FlowModel *model, uint32_t site, Text written) {
    (void)model, (void)site, (void)written;
    return phrase_format("je");
}

FlowModel pasc_flow(const void *code, Arena *arena) {
    const PascProgram *program = code;
    (void)arena;
    return (FlowModel){.code = &program->code,
                       .entry = program->entry,
                       .context = program,
                       .step = step,
                       .condition_variable = program->cell_count,
                       .name = name,
                       .conditional_jump = conditional_jump,
                       .how_to_compare =
                           "put 'cmp' or 'more' before it, since arithmetic sets nothing",
                       .before_one = "input ",
                       .after_one = " 1",
                       .early_read = &pasc_warnings[WARNING_READ_BEFORE_WRITE],
                       .how_to_set_up = "give it a value under 'var'"};
}
