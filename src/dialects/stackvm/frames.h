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
static inline uint32_t own_opcode(const Instruction *instruction) {
    return instruction->opcodes.plain == OP_SPECIAL ? instruction->c : instruction->opcodes.plain;
}

/* Whether it moves the top of the stack by a write to LS. */
static inline bool writes_top(const Instruction *instruction) {
    const uint32_t opcode = own_opcode(instruction);
    return instruction->opcodes.plain == OP_SPECIAL &&
           (opcode == OP_GET ? instruction->b : instruction->a) == WORD_LS &&
           (opcode == OP_MV || opcode == OP_ADD || opcode == OP_SUB || opcode == OP_POP ||
            opcode == OP_GET);
}

bool frames_are_kept(const StackVmProgram *program, Arena *arena);

#endif
