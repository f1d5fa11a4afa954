#include "core/run/stack.h"

#include <inttypes.h>

void *stack_grow(Arena *arena, void *items, size_t item_size, size_t *capacity, size_t needed,
                 size_t limit) {
    const size_t roomy = needed * 2 + 64;
    const size_t grown = roomy < limit ? roomy : limit;
    char *moved = arena_resize(arena, items, grown, item_size);
    memset(moved + *capacity * item_size, 0, (grown - *capacity) * item_size);
    *capacity = grown;
    return moved;
}

void stack_describe(const void *items, size_t count, size_t most,
                    int64_t (*value_at)(const void *items, size_t index), Buffer *out) {
    const size_t hidden = count > most ? count - most : 0;
    buffer_add_char(out, '[');
    if (hidden > 0) {
        buffer_format(out, "(%zu more)", hidden);
    }
    for (size_t i = hidden; i < count; i++) {
        buffer_format(out, "%s%" PRId64, i > 0 ? " " : "", value_at(items, i));
    }
    buffer_add_char(out, ']');
}
