/* All that making bytecode needs of a run. It knows nothing of instances or of time. */
#ifndef TASM_CODE_CODEGEN_H
#define TASM_CODE_CODEGEN_H

#include "dialects/tasm/code/bytecode.h"

/* Limits on code count the bytes that a 64-bit build takes. With `sizeof`, another machine would do
 * other work, and so end a costly run at another step. */
enum { BYTES_OF_OP = 80 };

/* -------------------------------------------------------------------------------------------------
 * Where the items of a run are kept. Bound code points straight into this. */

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

/* -------------------------------------------------------------------------------------------------
 * What the code is made from. */

/* Bound variants are never freed, since other code links to them. Past this many bytes, new remaps
 * run generic code. */
enum { MAX_BOUND_SIZE = 32 << 20 };

typedef struct {
    Arena *arena;
    const TasmProgram *program;
    Storage *storage;
    RemapStore *remaps;
    const void *const *handlers; /* The dispatch loop's, or NULL. */
    bool is_stepwise;  /* For now all code is generic, with the hook before each statement. */
    bool counts_steps; /* Code without hooks starts each routine with a CHARGE. */
    bool *has_break;   /* NULL, or for each routine whether a debugger may halt in it. */

    HashTable variants; /* Those that have been made. */
    size_t bound_size;  /* The bytes that the bound ones tie up. */
} Codegen;

static inline bool codegen_hooks(const Codegen *codegen, uint32_t routine) {
    return codegen->is_stepwise || (codegen->has_break != NULL && codegen->has_break[routine]);
}

#endif
