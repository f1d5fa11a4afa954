#include "dialects/tasm/code/remap.h"

#include "core/text/symbols.h"

enum { MAX_CHAIN = 32, COLLECTION_STEP = 1 << 20 };
/* As in a 64-bit build, so that collections come at the same steps on every machine. */
enum { BYTES_OF_REMAPS = 48 };
enum { EFFORT_OF_LINK = 60, EFFORT_OF_FLATTENING = 2 * MAX_ID, EFFORT_OF_PAIR = 4 };

uint32_t remaps_apply_chain(const Remaps *remaps, uint32_t id) {
    for (; remaps != NULL; remaps = remaps->inherited) {
        const Pair *pair = remaps->pairs;
        for (uint32_t count = remaps->count; count > 1; count -= count / 2) {
            pair += pair[count / 2].from <= id ? count / 2 : 0;
        }
        id = pair->from == id ? pair->to : id;
    }
    return id;
}

static bool is_flat(const Remaps *remaps) {
    return remaps->flat == remaps;
}

static size_t size_of(const Remaps *remaps) {
    return BYTES_OF_REMAPS + (is_flat(remaps) ? remaps->count * sizeof(Pair) : 0);
}

static Remaps *add(RemapStore *store, uint32_t hash, Remaps model, size_t extra_size) {
    Remaps *remaps = arena_resize(store->arena, NULL, 1, sizeof model + extra_size);
    *remaps = model;
    hash_table_add(&store->table, store->arena, &remaps->in_store, hash);
    store->size += BYTES_OF_REMAPS + extra_size;
    return remaps;
}

static Remaps *intern_table(RemapStore *store, const Pair *pairs, uint32_t count) {
    const size_t size = count * sizeof *pairs;
    const uint32_t hash = hash_bytes(pairs, size);
    for (HashLink *at = hash_table_bucket(&store->table, hash); at != NULL; at = at->next) {
        Remaps *known = (Remaps *)at;
        if (is_flat(known) && known->count == count && memcmp(known->pairs, pairs, size) == 0) {
            return known;
        }
    }
    Remaps *table =
        add(store, hash, (Remaps){.count = (uint16_t)count, .length = 1, .has_flat = true}, size);
    table->pairs = memcpy(table + 1, pairs, size);
    table->flat = table;
    return table;
}

/* Makes `store->dense` the function that `remaps` is. */
static void spread(RemapStore *store, const Remaps *remaps) {
    uint16_t *dense = store->dense;
    if (remaps == NULL) {
        for (uint32_t id = 0; id <= MAX_ID; id++) {
            dense[id] = (uint16_t)id;
        }
        return;
    }
    if (remaps->has_flat && !is_flat(remaps)) {
        spread(store, remaps->flat);
        return;
    }
    spread(store, remaps->inherited);
    *store->effort += (uint64_t)EFFORT_OF_PAIR * remaps->count;
    Pair *resolved = store->scratch;
    for (uint32_t i = 0; i < remaps->count; i++) {
        resolved[i].to = dense[remaps->pairs[i].to];
    }
    for (uint32_t i = 0; i < remaps->count; i++) {
        dense[remaps->pairs[i].from] = resolved[i].to;
    }
}

static Remaps *flatten(RemapStore *store, Remaps *remaps) {
    if (remaps == NULL || remaps->has_flat) {
        return remaps != NULL ? remaps->flat : NULL;
    }
    if (store->dense == NULL) {
        store->scratch = ARENA_NEW(store->arena, Pair, MAX_ID + 1);
        store->dense = ARENA_NEW(store->arena, uint16_t, MAX_ID + 1);
    }
    *store->effort += EFFORT_OF_FLATTENING;
    spread(store, remaps);
    uint32_t count = 0;
    for (uint32_t id = 1; id <= MAX_ID; id++) {
        if (store->dense[id] != id) {
            store->scratch[count++] = (Pair){(uint16_t)id, store->dense[id]};
        }
    }
    remaps->flat = count > 0 ? intern_table(store, store->scratch, count) : NULL;
    remaps->has_flat = true;
    return remaps->flat;
}

static Remaps *intern_link(RemapStore *store, Remaps *inherited, const Pair *pairs,
                           uint32_t count) {
    const uint32_t hash = hash_words((uintptr_t)inherited, (uintptr_t)pairs);
    for (HashLink *at = hash_table_bucket(&store->table, hash); at != NULL; at = at->next) {
        Remaps *known = (Remaps *)at;
        if (known->inherited == inherited && known->pairs == pairs) {
            return known;
        }
    }
    const Remaps link = {.pairs = pairs,
                         .inherited = inherited,
                         .count = (uint16_t)count,
                         .length = (uint8_t)(inherited != NULL ? inherited->length + 1 : 1)};
    return add(store, hash, link, 0);
}

Remaps *remaps_extend(RemapStore *store, Remaps *inherited, const Pair *pairs, uint32_t count) {
    *store->effort += EFFORT_OF_LINK;
    Remaps *link = intern_link(store, inherited, pairs, count);
    return link->length > MAX_CHAIN ? flatten(store, link) : link;
}

bool remaps_equal(RemapStore *store, Remaps *left, Remaps *right) {
    return left == right || flatten(store, left) == flatten(store, right);
}

size_t remaps_pin(Remaps *remaps) {
    size_t size = 0;
    for (; remaps != NULL && !remaps->is_pinned; remaps = remaps->inherited) {
        remaps->is_pinned = true;
        size += size_of(remaps);
    }
    return size;
}

bool remaps_want_collection(const RemapStore *store) {
    return store->size > 2 * store->size_after_collection + COLLECTION_STEP;
}

void remaps_mark(Remaps *remaps) {
    for (; remaps != NULL && !remaps->is_marked && !remaps->is_pinned; remaps = remaps->inherited) {
        remaps->is_marked = true;
    }
}

static bool keep_if_in_use(void *context, HashLink *member) {
    RemapStore *store = context;
    Remaps *remaps = (Remaps *)member;
    if (!remaps->is_marked && !remaps->is_pinned) {
        store->size -= size_of(remaps);
        arena_release(store->arena, remaps);
        return false;
    }
    /* A link's flat form is only a cache, and may be gone after this sweep. */
    remaps->has_flat = is_flat(remaps);
    remaps->flat = remaps->has_flat ? remaps : NULL;
    remaps->is_marked = false;
    return true;
}

void remaps_sweep(RemapStore *store) {
    hash_table_filter(&store->table, keep_if_in_use, store);
    store->size_after_collection = store->size;
}
