#include "dialects/stackvm/flow.h"

#include "dialects/stackvm/frames.h"

typedef struct {
    const StackVmProgram *program;
    Variables bits[MAX_DATA_SIZE / WORD_SIZE]; /* By word. */
    StackFrames frames;                        /* None unless each RET is known to go back. */
    bool may_raise_top;                        /* Then a value that was popped can come back. */
} Survey;

/* A number is no variable. */
static Variables word_bit(const Survey *survey, uint32_t word) {
    return word < survey->program->first_number ? survey->bits[word] : 0;
}

static FlowStep jump_step(const FlowModel *model, uint32_t site, uint32_t opcode) {
    const Survey *survey = model->context;
    const bool is_in_macro = continues_macro(model->code, site);
    if (opcode == OP_JUMP) {
        return (FlowStep){.going = is_in_macro ? GOES_CALLING : GOES_TO};
    }
    return (FlowStep){.reads = word_bit(survey, model->code->instructions.items[site].a),
                      .going =
                          is_in_macro && survey->frames.at != NULL ? GOES_BACK : GOES_ANYWHERE};
}

static FlowStep step(const FlowModel *model, uint32_t site) {
    const Survey *survey = model->context;
    const Instruction *instruction = &model->code->instructions.items[site];
    const Variables first = word_bit(survey, instruction->a);
    const Variables second = word_bit(survey, instruction->b);
    switch (own_opcode(instruction)) {
    case OP_MV:
        return (FlowStep){.reads = second, .writes = first};
    case OP_ADD:
    case OP_SUB:
        return (FlowStep){.reads = first | second, .writes = first};
    case OP_IF_EQ:
        return (FlowStep){first | second, THE_CONDITION, GOES_ON,
                          first == second ? STEP_FOREGONE : STEP_ANY_OTHER};
    case OP_JUMP:
    case OP_MJUMP:
        return jump_step(model, site, own_opcode(instruction));
    case OP_CJUMP:
        return (FlowStep){.reads = THE_CONDITION, .going = GOES_EITHER};
    case OP_POP:
        return (FlowStep){THE_STACK, first | THE_STACK, GOES_ON,
                          survey->may_raise_top ? STEP_ANY_OTHER : STEP_TAKES_TOP};
    case OP_GET:
        return (FlowStep){.reads = first | THE_STACK, .writes = second};
    case OP_READ_INT:
        return (FlowStep){THE_OUTSIDE, THE_STACK | THE_OUTSIDE, GOES_ON, STEP_TAKES_NUMBER};
    case OP_PRINT_INT:
        return (FlowStep){.reads = first, .writes = THE_OUTSIDE};
    case OP_PRINT:
        return (FlowStep){.writes = THE_OUTSIDE};
    case OP_PUSH:
    case OP_PUSH_IP:
    case OP_LS_INC:
    case OP_LS_DEC:
        return (FlowStep){.reads = first, .writes = THE_STACK};
    case OP_HALT:
    case OP_PAST_END:
    CASES_NOT_IN_CODE:
        break;
    }
    return (FlowStep){.going = GOES_NOWHERE};
}

static Phrase name(const FlowModel *model, uint32_t variable) {
    const StackVmProgram *program = ((const Survey *)model->context)->program;
    return variable == model->stack_variable ? phrase_format("the stack")
                                             : shown(program->variables.items[variable].name);
}

static Phrase conditional_jump(const FlowModel *model, uint32_t site, Text written) {
    (void)model, (void)site, (void)written;
    return phrase_format("CJUMP");
}

/* IP is the same whenever one instruction reads it, so it counts as a number. */
FlowModel stackvm_flow(const void *code, Arena *arena) {
    const StackVmProgram *program = code;
    Survey *survey = ARENA_NEW(arena, Survey, 1);
    survey->program = program;
    for (uint32_t i = WORD_TMP_RET; i < program->variables.count; i++) {
        survey->bits[program->variables.items[i].word] = variable_bit(i);
    }
    survey->bits[WORD_LL] = THE_CONDITION;
    survey->bits[WORD_LS] = THE_STACK;
    bool has_return = false;
    for (uint32_t site = 0; site < program->code.instructions.count; site++) {
        const Instruction *instruction = &program->code.instructions.items[site];
        has_return = has_return || instruction->opcodes.plain == OP_MJUMP;
        survey->may_raise_top = survey->may_raise_top || own_opcode(instruction) == OP_LS_INC ||
                                writes_top(instruction);
    }
    survey->frames = has_return ? frames_prove(program, arena) : (StackFrames){.at = NULL};
    return (FlowModel){.code = &program->code,
                       .context = survey,
                       .step = step,
                       .condition_variable = WORD_LL,
                       .stack_variable = program->variables.count,
                       .name = name,
                       .conditional_jump = conditional_jump,
                       .how_to_compare = "put an IF_EQ before it",
                       .how_to_pop = "it stays on the stack; POP takes it into a variable"};
}

StackFrames stackvm_frames(const FlowModel *model) {
    return ((const Survey *)model->context)->frames;
}
