/* The remaps that an instance carries.
 *
 * A spawn's own pairs are looked up first, and the result goes through the inherited remaps. So a
 * set of remaps is a chain of tables that the program already holds, and a spawn copies none of
 * them. Links are shared: the same spawn under the same remaps gives the same pointer. A chain that
 * grows too long is flattened into one table, and links that nothing uses are collected, so a loop
 * that keeps remapping runs in bounded memory. NULL is the empty set. */
#ifndef TASM_CODE_REMAP_H
#define TASM_CODE_REMAP_H

#include "dialects/tasm/model/program.h"

typedef struct Remaps Remaps;
struct Remaps {
    const Pair *pairs; /* Sorted. A flat table's follow this structure. */
    Remaps *inherited;
    Remaps *flat; /* The same function as one table; good once `has_flat` is set. */
    Remaps *next_in_bucket;
    uint32_t hash;
    uint16_t count;
    uint8_t length; /* Of the chain. */
    uint8_t uses;   /* How often code was wanted for it, up to a small limit. */
    bool has_flat;
    bool is_marked;
    bool is_pinned;
};

typedef struct {
    Arena *arena;
    Remaps **buckets;
    uint32_t bucket_count;
    uint32_t count;
    size_t size; /* In bytes, as is the next. */
    size_t size_after_collection;
    uint16_t *dense; /* These two are for flattening. */
    Pair *scratch;
} RemapStore;

uint32_t remaps_apply_chain(const Remaps *remaps, uint32_t id);

static inline uint32_t remaps_apply(const Remaps *remaps, uint32_t id) {
    return remaps == NULL ? id : remaps_apply_chain(remaps, id);
}

static inline Item remaps_item(const Remaps *remaps, Item item) {
    return item_has_id(item) ? (Item){item.type, (uint16_t)remaps_apply(remaps, item.id)} : item;
}

/* `inherited` with a spawn's own sorted pairs added. They must last as long as the store. */
Remaps *remaps_extend(RemapStore *store, Remaps *inherited, const Pair *pairs, uint32_t count);

/* Whether the two replace every ID alike. */
bool remaps_equal(RemapStore *store, Remaps *left, Remaps *right);

/* Keeps `remaps` for good. Returns how many bytes that newly ties up. */
size_t remaps_pin(Remaps *remaps);

/* A collection marks all that is in use and then sweeps. It pays only when this says so. */
bool remaps_want_collection(const RemapStore *store);
void remaps_mark(Remaps *remaps);
void remaps_sweep(RemapStore *store);

#endif
