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

void stack_describe(Sequence stack, size_t most, Buffer *out) {
    const size_t hidden = stack.count > most ? stack.count - most : 0;
    buffer_add_char(out, '[');
    if (hidden > 0) {
        buffer_format(out, "(%zu more)", hidden);
    }
    for (size_t i = hidden; i < stack.count; i++) {
        buffer_format(out, "%s%" PRId64, i > 0 ? " " : "", stack.value_at(stack.items, i));
    }
    buffer_add_char(out, ']');
}
