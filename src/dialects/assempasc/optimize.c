#include "dialects/assempasc/optimize.h"

#include <float.h>

enum { SQUARE = REGISTER_COUNT * REGISTER_COUNT };

/* Whether the instruction has this opcode, and may be done by the handler of one before it. */
static bool may_join(const Runnable *instruction, uint16_t opcode) {
    return instruction->opcodes.plain == opcode && instruction->opcodes.run != OP_HOOK;
}

/* How many of the jumps that follow are done along with it. The code ends in a HALT, so this never
 * looks past its end. */
static uint32_t joined_jumps(const Runnable *instruction) {
    if (instruction->opcodes.plain != OP_CMP && instruction->opcodes.plain != OP_MORE) {
        return may_join(&instruction[1], OP_JMP) ? 1 : 0;
    }
    if (!may_join(&instruction[1], OP_JE)) {
        return 0;
    }
    return may_join(&instruction[2], OP_JMP) ? 2 : 1;
}

static uint32_t register_opcode(const Runnable *instruction) {
    static const uint16_t first_squares[] = {
        [OP_COPY] = OP_FROM_0__COPY_0, [OP_ADD] = OP_FROM_0__ADD_0, [OP_SUB] = OP_FROM_0__SUB_0,
        [OP_MUL] = OP_FROM_0__MUL_0,   [OP_DIV] = OP_FROM_0__DIV_0, [OP_CMP] = OP_FROM_0__CMP_0,
        [OP_MORE] = OP_FROM_0__MORE_0};
    const uint16_t plain = instruction->opcodes.plain;
    if (plain >= COUNT_OF(first_squares) || first_squares[plain] == 0) {
        return plain;
    }
    if (instruction->b >= REGISTER_COUNT) {
        return OP_FROM_NUMBER__COPY_0 + instruction->a;
    }
    return first_squares[plain] + joined_jumps(instruction) * SQUARE +
           instruction->a * REGISTER_COUNT + instruction->b;
}

static void use_registers(Image *image) {
    for (Runnable *instruction = image->items; instruction < image->items + image->count;
         instruction++) {
        if (instruction->opcodes.run != OP_HOOK) {
            instruction->opcodes.run = (uint16_t)register_opcode(instruction);
        }
    }
}

/* A register that is wider than a double would not keep the bits of `undefined`. */
Specializer *pasc_specializer(const PascProgram *program) {
    return FLT_EVAL_METHOD == 0 && program->cell_count <= REGISTER_COUNT ? use_registers : NULL;
}
