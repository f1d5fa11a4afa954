/* Memory that is freed all at once. No function here returns NULL: when memory runs out, the
 * arena throws POLYASM_OUT_OF_MEMORY to its escape. */
#ifndef CORE_BASE_ARENA_H
#define CORE_BASE_ARENA_H

#include "core/base/escape.h"

typedef union ArenaBlock ArenaBlock;

typedef struct {
    void *(*reallocate)(void *context, void *block, size_t size);
    void *context;
    Escape *escape;
    ArenaBlock *blocks;
    char *unused; /* The rest of the chunk that small allocations are cut from. */
    size_t unused_size;
} Arena;

/* An empty arena on the host's allocator, or on the C library's if `host` is NULL or has none. */
Arena arena_create(const PolyasmHost *host, Escape *escape);

/* An empty arena that takes its memory from `parent`. So it can be freed early, and need not be. */
Arena arena_within(Arena *parent);

/* Frees all that the arena gave out, and leaves it empty and usable. */
void arena_free(Arena *arena);

/* Zeroed memory for `count` objects of `size` bytes, aligned for any type. */
void *arena_allocate(Arena *arena, size_t count, size_t size);

#define ARENA_NEW(arena, Type, count) ((Type *)arena_allocate(arena, count, sizeof(Type)))

/* Like realloc, for memory that grows or is given back early. `block` is NULL or an earlier
 * result of this function. New bytes are not zeroed. */
void *arena_resize(Arena *arena, void *block, size_t count, size_t size);

/* Frees a result of `arena_resize` ahead of the rest. NULL is allowed. */
void arena_release(Arena *arena, void *block);

#endif
