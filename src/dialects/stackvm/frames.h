/*
 * RET jumps to whatever address is on top of the stack. This proves, where it can, that this is
 * always the one that a CALL has left.
 */
#ifndef STACKVM_FRAMES_H
#define STACKVM_FRAMES_H

#include "dialects/stackvm/bytecode.h"

/* The instructions of a macro share one span. */
static inline bool continues_macro(const Code *code, uint32_t site) {
    return code_is_in_step(code, site) && !code_starts_step(code, site);
}

typedef enum { MACRO_NONE, MACRO_CALL, MACRO_RET, MACRO_RET_VALUE } Macro;

/* The macro whose first instruction is at `site`. Only RET has a POP as its second. */
static inline Macro macro_at(const Code *code, uint32_t site) {
    const Instruction *first = &code->instructions.items[site];
    if (!code_starts_step(code, site) || !continues_macro(code, site + 1)) {
        return MACRO_NONE;
    }
    if (first[1].opcodes.plain != OP_POP) {
        return MACRO_CALL;
    }
    return first[3].opcodes.plain == OP_MJUMP ? MACRO_RET : MACRO_RET_VALUE;
}

/* What an instruction does, also if it names IP or LS. */
static inline Opcode own_opcode(const Instruction *instruction) {
    return (Opcode)(instruction->opcodes.plain == OP_SPECIAL ? instruction->c
                                                             : instruction->opcodes.plain);
}

/* The cases of a switch over that which never come up, since only the optimiser makes them. */
#define CASES_NOT_IN_CODE \
    case OP_SPECIAL:      \
    case OP_CALL:         \
    case OP_RET:          \
    case OP_RET_VALUE:    \
    case OP_ADD_N:        \
    case OP_SUB_N:        \
    case OP_IF_EQ_N:      \
    case OP_GET_N

/* Whether it moves the top of the stack by a write to LS. */
static inline bool writes_top(const Instruction *instruction) {
    switch (own_opcode(instruction)) {
    case OP_MV:
    case OP_ADD:
    case OP_SUB:
    case OP_POP:
        return instruction->a == WORD_LS;
    case OP_GET:
        return instruction->b == WORD_LS;
    case OP_IF_EQ:
    case OP_JUMP:
    case OP_CJUMP:
    case OP_MJUMP:
    case OP_PUSH:
    case OP_PUSH_IP:
    case OP_LS_INC:
    case OP_LS_DEC:
    case OP_READ_INT:
    case OP_PRINT_INT:
    case OP_PRINT:
    case OP_PAST_END:
    case OP_HALT:
    CASES_NOT_IN_CODE:
        break;
    }
    return false;
}

typedef enum { IN_UNSEEN_CODE, IN_MAIN_CODE, IN_PROCEDURE, IN_FUNCTION } Context;

/* Its depth and context must be the same on every way to an instruction. */
typedef struct {
    uint32_t depth;  /* Of the values above the return address; 0 in the main code. */
    uint32_t entry;  /* Of its function. */
    uint8_t context; /* A function returns a value, and a procedure does not. */
} StackFrame;

/* The value of an operand that is a number. Of a variable it is more than any stack holds. */
#define ANY_AMOUNT (INT64_C(1) << 40)
static inline int64_t amount_of(const StackVmProgram *program, uint32_t word) {
    return word >= program->first_number ? program->words.items[word] : ANY_AMOUNT;
}

/* By how many values the instruction changes the depth. */
int64_t growth_of(const StackVmProgram *program, const Instruction *instruction);

typedef struct {
    const StackFrame *at; /* For each site; NULL if the proof fails. */
    bool share_code;      /* Some site is in several functions, and has the `entry` of only one. */
} StackFrames;

StackFrames frames_prove(const StackVmProgram *program, Arena *arena);

#endif
