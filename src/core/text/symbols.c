#include "core/text/symbols.h"

/* FNV-1a, with the well-mixed high half folded into the low one. */
uint32_t hash_bytes(const void *bytes, size_t size) {
    uint64_t hash = UINT64_C(14695981039346656037);
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(1099511628211);
    }
    return (uint32_t)(hash ^ hash >> 32);
}

/* The slot that holds `name`, or the free one where it belongs. */
static inline SymbolSlot *find_slot(const Symbols *symbols, Text name, uint32_t hash) {
    const uint32_t mask = symbols->slot_count - 1;
    for (uint32_t i = hash & mask;; i = (i + 1) & mask) {
        SymbolSlot *slot = &symbols->slots[i];
        if (slot->number == 0 ||
            (slot->hash == hash && text_equals(symbols->names.items[slot->number - 1], name))) {
            return slot;
        }
    }
}

static void grow(Symbols *symbols, Arena *arena) {
    const uint32_t count = symbols->slot_count == 0 ? 16 : symbols->slot_count * 2;
    SymbolSlot *slots = arena_resize(arena, NULL, count, sizeof *slots);
    memset(slots, 0, count * sizeof *slots);
    for (uint32_t old = 0; old < symbols->slot_count; old++) {
        if (symbols->slots[old].number != 0) {
            uint32_t i = symbols->slots[old].hash & (count - 1);
            while (slots[i].number != 0) {
                i = (i + 1) & (count - 1);
            }
            slots[i] = symbols->slots[old];
        }
    }
    arena_release(arena, symbols->slots);
    symbols->slots = slots;
    symbols->slot_count = count;
}

uint32_t symbols_intern(Symbols *symbols, Arena *arena, Text name) {
    if (symbols->names.count >= symbols->slot_count / 4 * 3) {
        grow(symbols, arena);
    }
    const uint32_t hash = hash_bytes(name.chars, name.length);
    SymbolSlot *slot = find_slot(symbols, name, hash);
    if (slot->number == 0) {
        ARRAY_PUSH(arena, symbols->names, name);
        *slot = (SymbolSlot){hash, symbols->names.count};
    }
    return slot->number - 1;
}

uint32_t symbols_find(const Symbols *symbols, Text name) {
    if (symbols->slot_count == 0) {
        return NO_SYMBOL;
    }
    const SymbolSlot *slot = find_slot(symbols, name, hash_bytes(name.chars, name.length));
    return slot->number == 0 ? NO_SYMBOL : slot->number - 1;
}

void symbols_offer(const Symbols *symbols, Suggestion *suggestion) {
    for (uint32_t i = 0; i < symbols->names.count; i++) {
        suggestion_offer(suggestion, symbols->names.items[i]);
    }
}
