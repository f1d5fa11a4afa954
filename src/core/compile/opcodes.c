#include "core/compile/opcodes.h"

enum { FUSION_COLUMN = 38 };

Fuser fuser_create(Arena *arena, const InstructionSet *set) {
    const size_t most_nodes = 1 + (size_t)set->fusion_count * MAX_FUSED;
    const size_t row_size = set->plain_count * sizeof(uint16_t);
    const Fuser fuser = {set, arena_resize(arena, NULL, most_nodes, row_size),
                         ARENA_NEW(arena, uint16_t, most_nodes)};
    memset(fuser.next, 0, row_size);
    uint16_t node_count = 1;
    for (uint16_t row = 0; row < set->fusion_count; row++) {
        const uint16_t *parts = set->fusions[row].parts;
        size_t node = 0;
        for (size_t i = 0; i < MAX_FUSED && parts[i] != 0; i++) {
            uint16_t *next = &fuser.next[node * set->plain_count + parts[i]];
            if (*next == 0) {
                memset(&fuser.next[(size_t)node_count * set->plain_count], 0, row_size);
                *next = node_count++;
            }
            node = *next;
        }
        fuser.fused[node] = (uint16_t)(set->plain_count + row);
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
        size_t node = 0;
        for (size_t i = first; i < count; i++) {
            const uint16_t plain = opcodes_at(instructions, i, instruction_size)->plain;
            node = fuser->next[node * fuser->set->plain_count + plain];
            if (node == 0) {
                break;
            }
            opcodes->run = fuser->fused[node] != 0 ? fuser->fused[node] : opcodes->run;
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
