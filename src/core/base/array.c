#include "core/base/array.h"

void *array_grow(Arena *arena, void *items, uint32_t *capacity, uint64_t needed, size_t size) {
    uint64_t grown = (uint64_t)*capacity + *capacity / 2 + 16;
    if (grown < needed) {
        grown = needed;
    }
    if (grown > UINT32_MAX) {
        escape_throw(arena->escape, POLYASM_OUT_OF_MEMORY);
    }
    void *moved = arena_resize(arena, items, (size_t)grown, size);
    *capacity = (uint32_t)grown;
    return moved;
}
