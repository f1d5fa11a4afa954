#include "dialects/tasm/code/remap.h"

#include "core/text/symbols.h"

enum { MAX_CHAIN = 32, COLLECTION_STEP = 1 << 20 };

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
    return sizeof *remaps + (is_flat(remaps) ? remaps->count * sizeof(Pair) : 0);
}

static Remaps **bucket_of(const RemapStore *store, uint32_t hash) {
    return &store->buckets[hash & (store->bucket_count - 1)];
}

static void file_away(RemapStore *store, Remaps *remaps) {
    Remaps **bucket = bucket_of(store, remaps->hash);
    remaps->next_in_bucket = *bucket;
    *bucket = remaps;
}

static void make_room(RemapStore *store) {
    if (store->count < store->bucket_count) {
        return;
    }
    Remaps **old = store->buckets;
    const uint32_t old_count = store->bucket_count;
    store->bucket_count = old_count == 0 ? 64 : old_count * 2;
    store->buckets = arena_resize(store->arena, NULL, store->bucket_count, sizeof(Remaps *));
    for (uint32_t i = 0; i < store->bucket_count; i++) {
        store->buckets[i] = NULL;
    }
    for (uint32_t i = 0; i < old_count; i++) {
        for (Remaps *remaps = old[i], *next = NULL; remaps != NULL; remaps = next) {
            next = remaps->next_in_bucket;
            file_away(store, remaps);
        }
    }
    arena_release(store->arena, (void *)old);
}

static Remaps *add(RemapStore *store, Remaps model, size_t extra_size) {
    Remaps *remaps = arena_resize(store->arena, NULL, 1, sizeof model + extra_size);
    *remaps = model;
    file_away(store, remaps);
    store->count++;
    store->size += sizeof model + extra_size;
    return remaps;
}

static Remaps *intern_table(RemapStore *store, const Pair *pairs, uint32_t count) {
    const size_t size = count * sizeof *pairs;
    const uint32_t hash = hash_bytes(pairs, size);
    make_room(store);
    for (Remaps *known = *bucket_of(store, hash); known != NULL; known = known->next_in_bucket) {
        if (is_flat(known) && known->count == count && memcmp(known->pairs, pairs, size) == 0) {
            return known;
        }
    }
    Remaps *table =
        add(store, (Remaps){.hash = hash, .count = (uint16_t)count, .length = 1, .has_flat = true},
            size);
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

Remaps *remaps_extend(RemapStore *store, Remaps *inherited, const Pair *pairs, uint32_t count) {
    const uint64_t mixed =
        ((uintptr_t)inherited * UINT64_C(31) + (uintptr_t)pairs) * UINT64_C(0x9E3779B97F4A7C15);
    const uint32_t hash = (uint32_t)(mixed >> 32);
    make_room(store);
    Remaps *link = *bucket_of(store, hash);
    while (link != NULL && (link->inherited != inherited || link->pairs != pairs)) {
        link = link->next_in_bucket;
    }
    if (link == NULL) {
        const uint8_t length = (uint8_t)(inherited != NULL ? inherited->length + 1 : 1);
        link = add(
            store,
            (Remaps){pairs, inherited, .hash = hash, .count = (uint16_t)count, .length = length},
            0);
    }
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

void remaps_sweep(RemapStore *store) {
    for (uint32_t i = 0; i < store->bucket_count; i++) {
        for (Remaps **link = &store->buckets[i]; *link != NULL;) {
            Remaps *remaps = *link;
            if (remaps->is_marked || remaps->is_pinned) {
                /* A link's flat form is only a cache, and may be gone now. */
                remaps->has_flat = is_flat(remaps);
                remaps->flat = remaps->has_flat ? remaps : NULL;
                remaps->is_marked = false;
                link = &remaps->next_in_bucket;
            } else {
                *link = remaps->next_in_bucket;
                store->count--;
                store->size -= size_of(remaps);
                arena_release(store->arena, remaps);
            }
        }
    }
    store->size_after_collection = store->size;
}
