#include "core/base/arena.h"

#include <stdlib.h>
#include <string.h>

/* Sanitizer builds set this to 0, so that every allocation has bounds of its own. */
#ifndef ARENA_CHUNK_SIZE
#define ARENA_CHUNK_SIZE 16384
#endif

/* The strictest alignment that the library's own types need. */
typedef union {
    long double number;
    uint64_t integer;
    void *pointer;
} Alignment;

union ArenaBlock {
    struct {
        ArenaBlock *previous;
        ArenaBlock *next;
    } links;
    Alignment alignment;
};

static void *standard_reallocate(void *context, void *block, size_t size) {
    (void)context;
    if (size == 0) {
        free(block);
        return NULL;
    }
    return realloc(block, size);
}

Arena arena_create(const PolyasmHost *host, Escape *escape) {
    if (host != NULL && host->reallocate != NULL) {
        return (Arena){.reallocate = host->reallocate, .context = host->context, .escape = escape};
    }
    return (Arena){.reallocate = standard_reallocate, .escape = escape};
}

static void *reallocate_in_parent(void *parent, void *block, size_t size) {
    if (size == 0) {
        arena_release(parent, block);
        return NULL;
    }
    return arena_resize(parent, block, size, 1);
}

Arena arena_within(Arena *parent) {
    return (Arena){.reallocate = reallocate_in_parent, .context = parent, .escape = parent->escape};
}

void arena_free(Arena *arena) {
    while (arena->blocks != NULL) {
        arena_release(arena, arena->blocks + 1);
    }
    arena->unused = NULL;
    arena->unused_size = 0;
}

static size_t total_size(const Arena *arena, size_t count, size_t size) {
    if (size != 0 && count > SIZE_MAX / 2 / size) {
        escape_throw(arena->escape, POLYASM_OUT_OF_MEMORY);
    }
    return count * size;
}

/* The pointer through which the list reaches `block`. */
static ArenaBlock **link_to(Arena *arena, const ArenaBlock *block) {
    return block->links.previous != NULL ? &block->links.previous->links.next : &arena->blocks;
}

void *arena_resize(Arena *arena, void *block, size_t count, size_t size) {
    ArenaBlock *old = block != NULL ? (ArenaBlock *)block - 1 : NULL;
    ArenaBlock *moved =
        arena->reallocate(arena->context, old, sizeof(ArenaBlock) + total_size(arena, count, size));
    if (moved == NULL) {
        escape_throw(arena->escape, POLYASM_OUT_OF_MEMORY);
    }
    if (block == NULL) {
        moved->links.previous = NULL;
        moved->links.next = arena->blocks;
    }
    *link_to(arena, moved) = moved;
    if (moved->links.next != NULL) {
        moved->links.next->links.previous = moved;
    }
    return moved + 1;
}

void arena_release(Arena *arena, void *block) {
    if (block == NULL) {
        return;
    }
    ArenaBlock *header = (ArenaBlock *)block - 1;
    *link_to(arena, header) = header->links.next;
    if (header->links.next != NULL) {
        header->links.next->links.previous = header->links.previous;
    }
    arena->reallocate(arena->context, header, 0);
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    const size_t wanted = total_size(arena, count, size);
    const size_t padded = (wanted + sizeof(Alignment) - 1) / sizeof(Alignment) * sizeof(Alignment);
    if (padded == 0 || padded > ARENA_CHUNK_SIZE / 4) {
        return memset(arena_resize(arena, NULL, wanted, 1), 0, wanted);
    }
    if (padded > arena->unused_size) {
        arena->unused = arena_resize(arena, NULL, ARENA_CHUNK_SIZE, 1);
        arena->unused_size = ARENA_CHUNK_SIZE;
    }
    char *memory = arena->unused;
    arena->unused += padded;
    arena->unused_size -= padded;
    return memset(memory, 0, wanted);
}
