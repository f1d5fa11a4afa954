#include "core/base/map.h"

typedef struct {
    HashLink link;
    uint64_t key[2];
    max_align_t record[];
} MapEntry;

void *map_record(Map *map, uint64_t first, uint64_t second, size_t size) {
    const uint32_t hash = hash_words((uintptr_t)(first * UINT64_C(0x100000001B3) ^ first >> 32),
                                     (uintptr_t)(second ^ second >> 32));
    for (HashLink *at = hash_table_bucket(&map->table, hash); at != NULL; at = at->next) {
        MapEntry *known = (MapEntry *)(void *)at;
        if (known->key[0] == first && known->key[1] == second) {
            return known->record;
        }
    }
    MapEntry *entry = arena_allocate(map->arena, 1, sizeof(MapEntry) + size);
    entry->key[0] = first;
    entry->key[1] = second;
    hash_table_add(&map->table, map->arena, &entry->link, hash);
    return entry->record;
}
