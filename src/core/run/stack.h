/* What the machines' stacks share. They start small and grow, so a short run stays small. */
#ifndef CORE_RUN_STACK_H
#define CORE_RUN_STACK_H

#include "core/dialect.h"

enum { MAX_STACK_VALUES = 1048576, SHOWN_STACK_VALUES = 8 };

/* Grows `*capacity` items to at least `needed` and at most `limit`, and zeroes the new ones. */
void *stack_grow(Arena *arena, void *items, size_t item_size, size_t *capacity, size_t needed,
                 size_t limit);

/* Adds "[1 2 3]", with the top last. Beyond `most` values it shows only the number of the rest. */
void stack_describe(Sequence stack, size_t most, Buffer *out);

#endif
