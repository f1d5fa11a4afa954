#include "dialects/aeroasm/optimize.h"

#include "dialects/aeroasm/bytecode.h"

static bool computes(const Runnable *instruction, uint32_t slot) {
    return is_arithmetic(instruction->opcodes.plain) && instruction->a == slot;
}

/* Arithmetic overwrites its first operand, so programs copy before they compute: `MOV R3, R0` and
 * `MUL R3, R2`. The bytecode has three operands. Returns true if the move is no longer needed. */
static bool fold_move(const Runnable *move, Runnable *next) {
    if (move->opcodes.plain != OP_MOV || !computes(next, move->a)) {
        return false;
    }
    next->b = move->b;
    next->c = next->c == next->a ? move->b : next->c;
    return true;
}

/* The zero flag is in a register of the processor, so testing it does not wait for the result to
 * be stored and loaded again. */
static void test_flag_instead(const Runnable *previous, Runnable *jump) {
    const uint16_t opcode = jump->opcodes.plain;
    if ((opcode == OP_JZ || opcode == OP_JNZ) && computes(previous, jump->a)) {
        jump->opcodes.plain = opcode == OP_JZ ? OP_JNZ_ZF : OP_JZ_ZF;
    }
}

void aero_optimize(Image *image, const void *program) {
    const Code *code = &((const AeroProgram *)program)->code;
    Runnable *instructions = image->items;
    const uint32_t count = image->count;
    /* Until the second loop has passed it, a site's place only tells whether it is a target or a
     * stop. */
    uint32_t *places = memset(image->places, 0, count * sizeof *places);
    for (uint32_t site = 0; site < count; site++) {
        places[site] |= image_stops_at(image, site) ? 1 : 0;
        if (code_jumps(code, instructions[site].opcodes)) {
            places[code->instructions.items[site].target] = 1;
        }
    }
    image->count = 0;
    for (uint32_t site = 0; site < count; site++) {
        places[site] = image->count;
        image->sites[image->count] = site;
        if (site + 1 < count && places[site + 1] == 0 &&
            fold_move(&instructions[site], &instructions[site + 1])) {
            places[++site] = NO_PLACE;
        }
        if (site + 1 < count && places[site + 1] == 0) {
            test_flag_instead(&instructions[site], &instructions[site + 1]);
        }
        instructions[image->count++] = instructions[site];
    }
    image->sites[image->count] = count;
}
