#include "core/compile/opcodes.h"

enum { FUSION_COLUMN = 38 };

static FuserEdge *edge_at(const Fuser *fuser, size_t row, uint16_t opcode) {
    return &fuser->edges[row * fuser->set->plain_count + opcode];
}

/* Most of the room is never touched, and so costs nothing. */
Fuser fuser_create(Arena *arena, const InstructionSet *set) {
    const size_t most_rows = 1 + (size_t)set->fusion_count * (MAX_FUSED - 1);
    const size_t row_size = set->plain_count * sizeof(FuserEdge);
    const Fuser fuser = {set, arena_resize(arena, NULL, most_rows, row_size)};
    memset(fuser.edges, 0, row_size);
    uint16_t row_count = 1;
    for (uint16_t fusion = 0; fusion < set->fusion_count; fusion++) {
        const uint16_t *parts = set->fusions[fusion].parts;
        FuserEdge *edge = edge_at(&fuser, 0, parts[0]);
        for (size_t i = 1; i < MAX_FUSED && parts[i] != 0; i++) {
            if (edge->row == 0) {
                edge->row = row_count++;
                memset(edge_at(&fuser, edge->row, 0), 0, row_size);
            }
            edge = edge_at(&fuser, edge->row, parts[i]);
        }
        edge->fused = (uint16_t)(set->plain_count + fusion);
    }
    return fuser;
}

static Opcodes *opcodes_at(void *instructions, size_t index, size_t instruction_size) {
    return (Opcodes *)(void *)((char *)instructions + index * instruction_size);
}

void fuser_apply(const Fuser *fuser, void *instructions, size_t count, size_t instruction_size) {
    for (size_t first = 0; first < count; first++) {
        Opcodes *opcodes = opcodes_at(instructions, first, instruction_size);
        opcodes->run = opcodes->plain;
        size_t row = 0;
        for (size_t i = first; i < count && (i == first || row != 0); i++) {
            const FuserEdge *edge =
                edge_at(fuser, row, opcodes_at(instructions, i, instruction_size)->plain);
            opcodes->run = edge->fused != 0 ? edge->fused : opcodes->run;
            row = edge->row;
        }
    }
}

void opcodes_begin_line(const InstructionSet *set, size_t index, Opcodes opcodes, Buffer *line) {
    buffer_clear(line);
    buffer_format(line, "%04zu  %s", index, set->plain[opcodes.plain].name);
}

void opcodes_end_line(const InstructionSet *set, Opcodes opcodes, Buffer *line) {
    if (opcodes.run < set->plain_count) {
        return;
    }
    const uint16_t *parts = set->fusions[opcodes.run - set->plain_count].parts;
    buffer_pad(line, 0, FUSION_COLUMN);
    for (size_t i = 0; i < MAX_FUSED && parts[i] != 0; i++) {
        buffer_format(line, "%s%s", i == 0 ? " ; " : "+", set->plain[parts[i]].name);
    }
}
