#include "dialects/stackvm/optimize.h"

#include "dialects/stackvm/bytecode.h"

enum { LONGEST_RETURN = 5 };

static bool is(const Runnable *instruction, uint16_t opcode, uint32_t word) {
    return instruction->opcodes.plain == opcode && instruction->a == word;
}

/* Neither looks past the code's end, since no pattern goes on after PAST_END. */
static void collapse_call(const StackVmProgram *program, Runnable *first, uint32_t site) {
    if (first[1].opcodes.plain == OP_PUSH_IP && first[1].a >= program->first_number &&
        program->words.items[first[1].a] == 2 && first[2].opcodes.plain == OP_JUMP) {
        first->opcodes.plain = OP_CALL;
        first->b = stackvm_code_address(program, site + CALL_LENGTH);
    }
}

static void collapse_return(Runnable *first) {
    if (!is(&first[1], OP_POP, WORD_TMP_ARGC) || !is(&first[2], OP_LS_DEC, WORD_TMP_ARGC)) {
        return;
    }
    if (is(&first[3], OP_MJUMP, WORD_TMP_RET)) {
        first->opcodes.plain = OP_RET;
    } else if (first[3].opcodes.plain == OP_PUSH && is(&first[4], OP_MJUMP, WORD_TMP_RET)) {
        first->opcodes.plain = OP_RET_VALUE;
        first->b = first[3].a;
    }
}

/* That saves the loop a load. */
static void embed_number(const StackVmProgram *program, Runnable *instruction) {
    static const uint16_t twins[OP_GET + 1] = {
        [OP_ADD] = OP_ADD_N, [OP_SUB] = OP_SUB_N, [OP_IF_EQ] = OP_IF_EQ_N, [OP_GET] = OP_GET_N};
    const uint16_t opcode = instruction->opcodes.plain;
    const uint32_t word = opcode == OP_GET ? instruction->a : instruction->b;
    if (opcode < COUNT_OF(twins) && twins[opcode] != 0 && word >= program->first_number) {
        instruction->opcodes.plain = twins[opcode];
        instruction->c = program->words.items[word];
    }
}

/* A macro may have been written out by hand, as several steps. */
static bool has_stop_inside(const Image *image, uint32_t first, uint32_t length) {
    bool has_stop = false;
    for (uint32_t site = first + 1; site < first + length && site < image->count; site++) {
        has_stop = has_stop || image_stops_at(image, site);
    }
    return has_stop;
}

void stackvm_optimize(Image *image, const void *program) {
    for (uint32_t site = 0; site < stackvm_code_length(program); site++) {
        Runnable *instruction = &image->items[site];
        if (instruction->opcodes.plain == OP_PUSH && !has_stop_inside(image, site, CALL_LENGTH)) {
            collapse_call(program, instruction, site);
        } else if (is(instruction, OP_POP, WORD_TMP_RET) &&
                   !has_stop_inside(image, site, LONGEST_RETURN)) {
            collapse_return(instruction);
        } else {
            embed_number(program, instruction);
        }
    }
}
