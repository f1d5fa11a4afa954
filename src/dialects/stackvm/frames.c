#include "dialects/stackvm/frames.h"

typedef struct {
    const StackVmProgram *program;
    const Code *code;
    Arena *arena;
    uint8_t *next_returns; /* By site: what the next RET below ends. */
    StackFrame *frames;
    Indexes unvisited;
    bool shares_code;
} Proof;

static const Instruction *at(const Proof *proof, uint32_t site) {
    return &proof->code->instructions.items[site];
}

static Context ended_by(const Proof *proof, uint32_t site) {
    const Macro macro = macro_at(proof->code, site);
    if (macro == MACRO_RET) {
        return IN_PROCEDURE;
    }
    return macro == MACRO_RET_VALUE ? IN_FUNCTION : IN_UNSEEN_CODE;
}

static bool arrive(Proof *proof, uint32_t site, StackFrame from, int64_t depth) {
    StackFrame *frame = &proof->frames[site];
    depth = from.context == IN_MAIN_CODE ? 0 : depth;
    if (frame->context == IN_UNSEEN_CODE && depth >= 0 && depth <= UINT32_MAX) {
        *frame = (StackFrame){(uint32_t)depth, from.entry, from.context};
        ARRAY_PUSH(proof->arena, proof->unvisited, site);
    }
    proof->shares_code = proof->shares_code || frame->entry != from.entry;
    return frame->context == from.context && frame->depth == depth;
}

/* The callee is taken for what its first RET says, and held to that. */
static bool follow_call(Proof *proof, uint32_t site, StackFrame frame) {
    const uint32_t target = at(proof, site + CALL_LENGTH - 1)->target;
    const Context callee = proof->next_returns[target];
    const int64_t rest = frame.depth - amount_of(proof->program, at(proof, site)->a);
    return (rest >= 0 || frame.context == IN_MAIN_CODE) &&
           arrive(proof, target, (StackFrame){0, target, (uint8_t)callee}, 0) &&
           arrive(proof, site + CALL_LENGTH, frame, rest + (callee == IN_FUNCTION ? 1 : 0));
}

int64_t growth_of(const StackVmProgram *program, const Instruction *instruction) {
    switch (own_opcode(instruction)) {
    case OP_PUSH:
    case OP_PUSH_IP:
    case OP_READ_INT:
        return 1;
    case OP_POP:
        return -1;
    case OP_LS_INC:
        return amount_of(program, instruction->a);
    case OP_LS_DEC:
        return -amount_of(program, instruction->a);
    case OP_MV:
    case OP_ADD:
    case OP_SUB:
    case OP_IF_EQ:
    case OP_JUMP:
    case OP_CJUMP:
    case OP_MJUMP:
    case OP_GET:
    case OP_PRINT_INT:
    case OP_PRINT:
    case OP_PAST_END:
    case OP_HALT:
    CASES_NOT_IN_CODE:
        break;
    }
    return 0;
}

static bool follow(Proof *proof, uint32_t site) {
    const StackFrame frame = proof->frames[site];
    const Instruction *instruction = at(proof, site);
    const uint32_t opcode = own_opcode(instruction);
    if (opcode == OP_HALT || opcode == OP_PAST_END) {
        return true;
    }
    if (ended_by(proof, site) != IN_UNSEEN_CODE) {
        return frame.depth == 0 && frame.context == ended_by(proof, site);
    }
    if (macro_at(proof->code, site) == MACRO_CALL) {
        return follow_call(proof, site, frame);
    }
    if (opcode == OP_MJUMP || (writes_top(instruction) && frame.context != IN_MAIN_CODE)) {
        return false;
    }
    const bool jumps = opcode == OP_JUMP || opcode == OP_CJUMP;
    return (!jumps || arrive(proof, instruction->target, frame, frame.depth)) &&
           (opcode == OP_JUMP ||
            arrive(proof, site + 1, frame, frame.depth + growth_of(proof->program, instruction)));
}

StackFrames frames_prove(const StackVmProgram *program, Arena *arena) {
    const uint32_t count = program->code.instructions.count;
    Proof proof = {program,
                   &program->code,
                   arena,
                   ARENA_NEW(arena, uint8_t, count),
                   ARENA_NEW(arena, StackFrame, count),
                   .shares_code = false};
    Context next = IN_PROCEDURE;
    for (uint32_t site = count; site-- > 0;) {
        const Context ended = ended_by(&proof, site);
        next = ended != IN_UNSEEN_CODE ? ended : next;
        proof.next_returns[site] = (uint8_t)next;
    }
    bool holds = arrive(&proof, 0, (StackFrame){.context = IN_MAIN_CODE}, 0);
    while (holds && proof.unvisited.count > 0) {
        holds = follow(&proof, proof.unvisited.items[--proof.unvisited.count]);
    }
    return (StackFrames){holds ? proof.frames : NULL, proof.shares_code};
}
