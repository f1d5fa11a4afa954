#include "core/base/map.h"

void *map_record(Map *map, uint64_t first, uint64_t second, size_t size) {
    void *known = map_find(map, first, second);
    if (known != NULL) {
        return known;
    }
    MapEntry *entry = arena_allocate(map->arena, 1, sizeof(MapEntry) + size);
    entry->key[0] = first;
    entry->key[1] = second;
    hash_table_add(&map->table, map->arena, &entry->link, map_hash(first, second));
    return entry->record;
}
