#include "dialects/aeroasm/flow.h"

#include <inttypes.h>

#include "core/text/words.h"
#include "dialects/aeroasm/bytecode.h"

/* A number is no variable. */
static Variables slot_bit(uint32_t slot) {
    return slot < SLOT_ONE ? variable_bit(slot) : 0;
}

static FlowStep step(const FlowModel *model, uint32_t site) {
    const Instruction *instruction = &model->code->instructions.items[site];
    const AeroProgram *program = model->context;
    const Variables first = slot_bit(instruction->a);
    switch ((Opcode)instruction->opcodes.plain) {
    case OP_MOV:
        return (FlowStep){slot_bit(instruction->b), first, GOES_ON,
                          instruction->b >= SLOT_ONE && program->slots.items[instruction->b] == 0
                              ? STEP_SETS_ZERO
                              : STEP_ANY_OTHER};
    case OP_JMP:
        return (FlowStep){.going = GOES_TO};
    case OP_JZ:
    case OP_JNZ:
    case OP_JGE:
    case OP_JLE:
        return (FlowStep){.reads = first, .going = GOES_EITHER};
    case OP_JZ_ZF:
    case OP_JNZ_ZF:
        return (FlowStep){.reads = THE_CONDITION, .going = GOES_EITHER};
    case OP_PUSH:
        return (FlowStep){.reads = first, .writes = THE_STACK};
    case OP_POP:
        return (FlowStep){.reads = THE_STACK, .writes = first | THE_STACK};
    case OP_CALL:
        return (FlowStep){.going = GOES_CALLING};
    case OP_RET:
        return (FlowStep){.going = GOES_BACK};
    case OP_GET:
        return (FlowStep){THE_OUTSIDE, first | THE_OUTSIDE, GOES_ON, STEP_TAKES_NUMBER};
    case OP_PRINT:
        return (FlowStep){.reads = variable_bit(SLOT_ONE) - 1, .writes = THE_OUTSIDE};
    case OP_PRINT_MEM:
        return (FlowStep){first, THE_OUTSIDE, GOES_ON, STEP_PRINTS_CELL};
    case OP_PAUSE:
    case OP_PAUSE_NUL:
    case OP_SYSCALL:
        return (FlowStep){.writes = THE_OUTSIDE};
    case OP_ADD:
    case OP_SUB:
    case OP_MUL:
    case OP_DIV:
    case OP_MOD:
    case OP_AND:
    case OP_OR:
    case OP_XOR:
        return (FlowStep){first | slot_bit(instruction->c), first | THE_CONDITION, GOES_ON,
                          instruction->opcodes.plain == OP_MUL ? STEP_MULTIPLIES : STEP_ANY_OTHER};
    case OP_HALT:
        break;
    }
    return (FlowStep){.going = GOES_NOWHERE};
}

static Phrase name(const FlowModel *model, uint32_t variable) {
    (void)model;
    if (variable >= VARIABLE_FLAG) {
        return phrase_format(variable == VARIABLE_FLAG ? "ZF" : "the stack");
    }
    return variable < FIRST_CELL ? phrase_format("R%" PRIu32, variable)
                                 : phrase_format("M%" PRIu32, variable - FIRST_CELL + 1);
}

/* Elsewhere JA is "jump if above". What was computed last is what is to be tested. */
static Phrase conditional_jump(const FlowModel *model, uint32_t site, Text written) {
    const Instruction *before = site > 0 ? &model->code->instructions.items[site - 1] : NULL;
    const bool has_result = before != NULL && is_arithmetic(before->opcodes.plain);
    return phrase_format("%s %s,", text_is(text_first_word(written, ""), "JA") ? "JGE" : "JNZ",
                         has_result ? name(model, before->a).chars : "Rn");
}

FlowModel aero_flow(const void *code, Arena *arena) {
    (void)arena;
    return (FlowModel){.code = &((const AeroProgram *)code)->code,
                       .context = code,
                       .step = step,
                       .condition_variable = VARIABLE_FLAG,
                       .stack_variable = VARIABLE_STACK,
                       .starts_at_zero = true,
                       .name = name,
                       .conditional_jump = conditional_jump,
                       .how_to_compare =
                           "only arithmetic, such as SUB, sets ZF; JZ and JNZ test a register",
                       .how_to_store = "STORE copies a register to it",
                       .before_one = "SET ",
                       .after_one = ", 1"};
}
