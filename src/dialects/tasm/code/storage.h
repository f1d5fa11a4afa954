/* Where the items of a run are kept. Bound code points straight into this. */
#ifndef TASM_CODE_STORAGE_H
#define TASM_CODE_STORAGE_H

#include "dialects/tasm/code/bytecode.h"

/* POINTS and ATTEMPTS are kept after the counters. */
enum { POINTS_SLOT = MAX_ID + 1, ATTEMPTS_SLOT, COUNTER_SLOTS };

typedef struct {
    int32_t counters[COUNTER_SLOTS];
    float timers[MAX_ID + 1];
} Storage;

static inline int32_t counter_slot(Item item) {
    if (item.type == ITEM_COUNTER) {
        return item.id;
    }
    return item.type == ITEM_POINTS ? POINTS_SLOT : ATTEMPTS_SLOT;
}

/* Where the item is kept. MAINTIME is kept nowhere. */
static inline Operand item_operand(Storage *storage, Item item) {
    return item.type == ITEM_TIMER ? (Operand){.timer = &storage->timers[item.id]}
                                   : (Operand){.counter = &storage->counters[counter_slot(item)]};
}

#endif
