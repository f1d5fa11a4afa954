/* Gives each distinct name a number, counting from 0. What a name means is kept by the caller,
 * in an array with those numbers as its indexes. Names are not copied. */
#ifndef CORE_TEXT_SYMBOLS_H
#define CORE_TEXT_SYMBOLS_H

#include "core/base/array.h"
#include "core/text/suggest.h"

#define NO_SYMBOL UINT32_MAX

typedef struct {
    uint32_t hash;
    uint32_t number; /* One more than the symbol's; 0 in a free slot. */
} SymbolSlot;

/* A zeroed table is empty. */
typedef struct {
    ARRAY(Text) names;
    SymbolSlot *slots;
    uint32_t slot_count;
} Symbols;

/* The number of `name`. A new name gets the next one. */
uint32_t symbols_intern(Symbols *symbols, Arena *arena, Text name);

/* The number of `name`, or NO_SYMBOL. */
uint32_t symbols_find(const Symbols *symbols, Text name);

/* Offers every name to `suggestion`. */
void symbols_offer(const Symbols *symbols, Suggestion *suggestion);

uint32_t hash_bytes(const void *bytes, size_t size);

#endif
