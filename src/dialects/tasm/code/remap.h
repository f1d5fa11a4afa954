/* The remaps that an instance carries.
 *
 * A spawn's own pairs are looked up first, and the result goes through the inherited remaps. So a
 * set of remaps is a chain of tables that the program already holds, and a spawn copies none of
 * them. Links are shared: the same spawn under the same remaps gives the same pointer. A chain that
 * grows too long is flattened into one table, and links that nothing uses are collected, so a loop
 * that keeps remapping runs in bounded memory. NULL is the empty set. */
#ifndef TASM_CODE_REMAP_H
#define TASM_CODE_REMAP_H

#include "core/base/hash_table.h"
#include "dialects/tasm/model/program.h"

typedef struct Remaps Remaps;
struct Remaps {
    HashLink in_store;
    const Pair *pairs; /* Sorted. Those of a flat table lie right after this structure. */
    Remaps *inherited;
    Remaps *flat; /* The same function as one table; good once `has_flat` is set. */
    uint16_t count;
    uint8_t length; /* How many tables the chain has, this one included. */
    uint8_t uses;   /* How often code was wanted for it, up to a small limit. */
    bool has_flat;
    bool is_marked; /* The collection under way has found it in use. */
    bool is_pinned; /* Bytecode points at it, so it is never collected. */
};

/* Start with `{.arena = arena, .effort = effort}`. */
typedef struct {
    Arena *arena;
    uint64_t *effort; /* The run's. */
    HashTable table;
    size_t size;                  /* The bytes that all its remaps take. */
    size_t size_after_collection; /* What `size` was when the last collection ended. */

    /* Room for flattening a chain; NULL until that is first needed. */
    uint16_t *dense; /* For every ID, the one that it becomes. */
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
