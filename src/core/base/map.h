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

/* The record with this key. A new one is zeroed. All records of a map have the same size. */
void *map_record(Map *map, uint64_t first, uint64_t second, size_t size);

#define MAP_RECORD(map, Type, first, second) ((Type *)map_record(map, first, second, sizeof(Type)))

#endif
