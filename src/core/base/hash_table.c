#include "core/base/hash_table.h"

enum { FIRST_BUCKET_COUNT = 64 };

static void put_in_bucket(HashTable *table, HashLink *link) {
    HashLink **bucket = &table->buckets[link->hash & (table->bucket_count - 1)];
    link->next = *bucket;
    *bucket = link;
}

static void grow(HashTable *table, Arena *arena) {
    const HashTable old = *table;
    const uint32_t count = old.bucket_count == 0 ? FIRST_BUCKET_COUNT : old.bucket_count * 2;
    table->buckets = arena_resize(arena, NULL, count, sizeof(HashLink *));
    table->bucket_count = count;
    for (uint32_t i = 0; i < count; i++) {
        table->buckets[i] = NULL;
    }
    for (uint32_t i = 0; i < old.bucket_count; i++) {
        for (HashLink *link = old.buckets[i], *next = NULL; link != NULL; link = next) {
            next = link->next;
            put_in_bucket(table, link);
        }
    }
    arena_release(arena, (void *)old.buckets);
}

void hash_table_add(HashTable *table, Arena *arena, HashLink *link, uint32_t hash) {
    if (table->count == table->bucket_count) {
        grow(table, arena);
    }
    link->hash = hash;
    put_in_bucket(table, link);
    table->count++;
}

void hash_table_filter(HashTable *table, bool (*keep)(void *context, HashLink *link),
                       void *context) {
    for (uint32_t i = 0; i < table->bucket_count; i++) {
        for (HashLink **place = &table->buckets[i]; *place != NULL;) {
            HashLink *next = (*place)->next;
            if (keep(context, *place)) {
                place = &(*place)->next;
            } else {
                *place = next;
                table->count--;
            }
        }
    }
}
