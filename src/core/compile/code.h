/* Straight bytecode with jumps, for the dialects whose program is one list of instructions. The
 * container is shared; the opcodes, and what the operands mean, are each dialect's own. A program
 * holds it as it was written, and each run makes its own image of it; see image.h.
 *
 *     | run:16 | plain:16 | a:32 |   b:32   |   c:32   |
 *     | run:16 | plain:16 | a:32 |   a jump's target   |
 */
#ifndef CORE_COMPILE_CODE_H
#define CORE_COMPILE_CODE_H

#include "core/compile/opcodes.h"
#include "core/dialect.h"

typedef struct {
    Opcodes opcodes;
    uint32_t a;
    union {
        struct {
            uint32_t b;
            uint32_t c;
        };
        uint32_t target; /* The index to jump to. */
    };
} Instruction;

/* In the operands of the set's opcodes, `j` is a jump; any other letter is the dialect's. */
typedef struct {
    const InstructionSet *set;
    uint16_t jump_opcode;   /* The unconditional jump, or 0. */
    uint16_t return_opcode; /* One that always jumps, to a place that it computes; or 0. */
    uint16_t step_opcode;   /* The only opcode that counts as a step, or 0 if all do. */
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

bool code_jumps(const Code *code, Opcodes opcodes);

/* Whether the instruction is a step, or a part of one. */
static inline bool code_is_in_step(const Code *code, uint32_t site) {
    return code->spans.items[site].length > 0 &&
           (code->step_opcode == 0 ||
            code->instructions.items[site].opcodes.plain == code->step_opcode);
}

static inline bool code_starts_step(const Code *code, uint32_t site) {
    return code_is_in_step(code, site) &&
           (site == 0 || !code_is_in_step(code, site - 1) ||
            code->spans.items[site - 1].start != code->spans.items[site].start);
}

/* Tells the tools of a stepwise program where its steps start. */
void code_finish(const Code *code, Compiler *compiler);

#endif
