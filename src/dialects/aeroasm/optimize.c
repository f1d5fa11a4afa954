#include "dialects/aeroasm/optimize.h"

#include "dialects/aeroasm/bytecode.h"

static bool computes(const Instruction *instruction, uint32_t slot) {
    return is_arithmetic(instruction->opcodes.plain) && instruction->a == slot;
}

/* Arithmetic overwrites its first operand, so programs copy before they compute: `MOV R3, R0` and
 * `MUL R3, R2`. The bytecode has three operands. Returns true if the move is no longer needed. */
static bool fold_move(const Instruction *move, Instruction *next) {
    if (move->opcodes.plain != OP_MOV || !computes(next, move->a)) {
        return false;
    }
    next->b = move->b;
    next->c = next->c == next->a ? move->b : next->c;
    return true;
}

/* The zero flag is in a register of the processor, so testing it does not wait for the result to
 * be stored and loaded again. */
static void test_flag_instead(const Instruction *previous, Instruction *jump) {
    const uint16_t opcode = jump->opcodes.plain;
    if ((opcode == OP_JZ || opcode == OP_JNZ) && computes(previous, jump->a)) {
        jump->opcodes.plain = opcode == OP_JZ ? OP_JNZ_ZF : OP_JZ_ZF;
    }
}

void aero_optimize(Code *code, Arena *scratch) {
    Instruction *instructions = code->instructions.items;
    const uint32_t count = code->instructions.count;
    /* At first 1 for each target of a jump; in the end every instruction's new index. */
    uint32_t *places = ARENA_NEW(scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        if (code_jumps(code, &instructions[i])) {
            places[instructions[i].target] = 1;
        }
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        places[i] = kept;
        if (i + 1 < count && places[i + 1] == 0) {
            if (fold_move(&instructions[i], &instructions[i + 1])) {
                continue;
            }
            test_flag_instead(&instructions[i], &instructions[i + 1]);
        }
        instructions[kept] = instructions[i];
        code->spans.items[kept++] = code->spans.items[i];
    }
    code->instructions.count = code->spans.count = kept;
    for (uint32_t i = 0; i < kept; i++) {
        if (code_jumps(code, &instructions[i])) {
            instructions[i].target = places[instructions[i].target];
        }
    }
}
