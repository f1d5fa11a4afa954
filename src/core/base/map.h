/* Records that are found by a key of two words. They stay where they are until the arena is freed.
 */
#ifndef CORE_BASE_MAP_H
#define CORE_BASE_MAP_H

#include "core/base/hash_table.h"

/* Start with `{.arena = arena}`. */
typedef struct {
    Arena *arena;
    HashTable table;
} Map;

typedef struct {
    HashLink link;
    uint64_t key[2];
    max_align_t record[];
} MapEntry;

static inline uint32_t map_hash(uint64_t first, uint64_t second) {
    const uint64_t word = first * UINT64_C(0x9E3779B97F4A7C15) + second;
    return hash_words(0, (uintptr_t)(word ^ word >> 32));
}

/* The record with this key, or NULL. */
static inline void *map_find(const Map *map, uint64_t first, uint64_t second) {
    for (HashLink *at = hash_table_bucket(&map->table, map_hash(first, second)); at != NULL;
         at = at->next) {
        MapEntry *known = (MapEntry *)(void *)at;
        if (known->key[0] == first && known->key[1] == second) {
            return known->record;
        }
    }
    return NULL;
}

/* The record with this key. A new one is zeroed. All records of a map have the same size. */
void *map_record(Map *map, uint64_t first, uint64_t second, size_t size);

#define MAP_RECORD(map, Type, first, second) ((Type *)map_record(map, first, second, sizeof(Type)))

#endif
