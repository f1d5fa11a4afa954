#include "core/base/array.h"

#include <string.h>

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

void *array_copy(Arena *arena, const void *items, uint32_t count, size_t size) {
    return count > 0 ? memcpy(arena_resize(arena, NULL, count, size), items, count * size) : NULL;
}
