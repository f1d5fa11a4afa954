/* Straight bytecode with jumps, for the dialects whose program is one list of instructions. The
 * container is shared; the opcodes, and what the operands mean, are each dialect's own.
 *
 *     | run:16 | plain:16 | a:32 |   b:32   |   c:32   |
 *     | run:16 | plain:16 | a:32 |   a jump's target   |
 */
#ifndef CORE_COMPILE_CODE_H
#define CORE_COMPILE_CODE_H

#include "core/compile/opcodes.h"
#include "core/dialect.h"

typedef struct Instruction Instruction;
struct Instruction {
    Opcodes opcodes;
    uint32_t a;
    union {
        struct {
            uint32_t b;
            uint32_t c;
        };
        uint32_t target;         /* Until `code_finish`: the index to jump to. */
        const Instruction *jump; /* After it. */
    };
};

/* In the operands of the set's opcodes, `j` is a jump; any other letter is the dialect's. */
typedef struct {
    const InstructionSet *set;
    uint16_t jump_opcode; /* The unconditional jump, or 0. */
    uint16_t step_opcode; /* The only opcode that counts as a step, or 0 if all do. */
    ARRAY(Instruction) instructions;
    /* One an instruction. An empty span is no step. Where several instructions in a row have the
     * same span, they are one step. */
    ARRAY(Span) spans;
} Code;

/* Adds an instruction whose operands are zero. The pointer is good until the next call. */
static inline Instruction *code_emit(Code *code, Arena *arena, uint16_t opcode, Span span) {
    ARRAY_PUSH(arena, code->spans, span);
    ARRAY_PUSH(arena, code->instructions, (Instruction){.opcodes = {opcode, opcode}});
    return &ARRAY_LAST(code->instructions);
}

bool code_jumps(const Code *code, const Instruction *instruction);

/* Makes the code ready to run: hooked if the program is stepwise, else with its jumps threaded
 * and its instructions fused. */
void code_finish(Code *code, Compiler *compiler);

/* Adds the operand that `letter` stands for in `instruction`. */
typedef void OperandNamer(const void *context, const Instruction *instruction, char letter,
                          Buffer *line);

void code_disassemble(const Code *code, Arena *arena, OperandNamer *name_operand,
                      const void *context, const Listing *listing);

/* The field that `letter` names: 'a', 'b' or 'c'. */
static inline uint32_t instruction_field(const Instruction *instruction, char letter) {
    if (letter == 'a') {
        return instruction->a;
    }
    return letter == 'b' ? instruction->b : instruction->c;
}

static inline uint32_t code_site(const Code *code, const Instruction *instruction) {
    return (uint32_t)(instruction - code->instructions.items);
}

static inline Span code_span(const Code *code, const Instruction *instruction) {
    return code->spans.items[code_site(code, instruction)];
}

/* The ways for a step to end; see dispatch.h. */
static ALWAYS_INLINE bool go_on(const Instruction **pc) {
    ++*pc;
    return true;
}

static ALWAYS_INLINE bool go_to(const Instruction **pc, const Instruction *target) {
    *pc = target;
    return false;
}

static ALWAYS_INLINE bool jump_if(const Instruction **pc, bool condition) {
    if (condition) {
        KEEP_BRANCH();
        return go_to(pc, (*pc)->jump);
    }
    return go_on(pc);
}

#endif
