/* A chained hash table of structures that are kept elsewhere. Each has a `HashLink` as its first
 * member. The caller hashes the keys and compares them. */
#ifndef CORE_BASE_HASH_TABLE_H
#define CORE_BASE_HASH_TABLE_H

#include "core/base/arena.h"

typedef struct HashLink HashLink;
struct HashLink {
    HashLink *next; /* In the same bucket, perhaps with another hash. */
    uint32_t hash;
};

/* A zeroed table is empty. */
typedef struct {
    HashLink **buckets;
    uint32_t bucket_count; /* A power of two, or 0. */
    uint32_t count;
} HashTable;

/* The start of a list that holds every member with this hash, and maybe others. */
static inline HashLink *hash_table_bucket(const HashTable *table, uint32_t hash) {
    return table->count > 0 ? table->buckets[hash & (table->bucket_count - 1)] : NULL;
}

/* A hash for a key that is made of addresses and small numbers. */
static inline uint32_t hash_words(uintptr_t first, uintptr_t second) {
    return (uint32_t)((first * UINT64_C(31) + second) * UINT64_C(0x9E3779B97F4A7C15) >> 32);
}

void hash_table_add(HashTable *table, Arena *arena, HashLink *link, uint32_t hash);

/* Calls `keep` on every member. Those for which it returns false leave the table, and it may have
 * freed them. */
void hash_table_filter(HashTable *table, bool (*keep)(void *context, HashLink *link),
                       void *context);

#endif
