/* Growable arrays in an arena. A zeroed array is empty. The macros evaluate `array` more than
 * once, and growing moves the items. */
#ifndef CORE_BASE_ARRAY_H
#define CORE_BASE_ARRAY_H

#include "core/base/arena.h"

#define COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof((fixed_array)[0]))

#define ARRAY(Type)        \
    struct {               \
        Type *items;       \
        uint32_t count;    \
        uint32_t capacity; \
    }

/* Makes room for `extra` more items. */
#define ARRAY_RESERVE(arena, array, extra)                                                   \
    ((array).capacity - (array).count < (extra)                                              \
         ? (void)((array).items =                                                            \
                      array_grow(arena, (array).items, &(array).capacity,                    \
                                 (uint64_t)(array).count + (extra), sizeof(*(array).items))) \
         : (void)0)

/* Appends the last argument, which must not read the array. */
#define ARRAY_PUSH(arena, array, ...) \
    (ARRAY_RESERVE(arena, array, 1), (void)((array).items[(array).count++] = (__VA_ARGS__)))

#define ARRAY_LAST(array) ((array).items[(array).count - 1])

/* Gives a copy of an array items of its own. */
#define ARRAY_DETACH(arena, array)     \
    ((array).capacity = (array).count, \
     (void)((array).items =            \
                array_copy(arena, (array).items, (array).count, sizeof(*(array).items))))

typedef ARRAY(uint32_t) Indexes;

void *array_grow(Arena *arena, void *items, uint32_t *capacity, uint64_t needed, size_t size);
void *array_copy(Arena *arena, const void *items, uint32_t count, size_t size);

#endif
