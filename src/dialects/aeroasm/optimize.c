/* Folding moves. Arithmetic overwrites its first operand, so programs copy before they compute:
 * `MOV R3, R0` and `MUL R3, R2`. The bytecode has three operands, and needs no copy. */
#include "dialects/aeroasm/bytecode.h"

static bool folds_into(const Instruction *move, const Instruction *next) {
    return move->opcodes.plain == OP_MOV && next->opcodes.plain >= OP_ADD &&
           next->opcodes.plain <= OP_XOR && next->a == move->a;
}

void aero_fold_moves(Code *code, Arena *scratch) {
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
        if (i + 1 < count && places[i + 1] == 0 &&
            folds_into(&instructions[i], &instructions[i + 1])) {
            Instruction *next = &instructions[i + 1];
            next->b = instructions[i].b;
            next->c = next->c == next->a ? next->b : next->c;
        } else {
            instructions[kept] = instructions[i];
            code->spans.items[kept++] = code->spans.items[i];
        }
    }
    code->instructions.count = code->spans.count = kept;
    for (uint32_t i = 0; i < kept; i++) {
        if (code_jumps(code, &instructions[i])) {
            instructions[i].target = places[instructions[i].target];
        }
    }
}
