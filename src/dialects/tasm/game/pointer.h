/* The memory's pointer in a level, where it is a block that moves only at the end of a tick:
 *
 *     tick t                                   tick t + 1
 *     MFUNC ... │ up, meets the cell, copies │ ... │ down │
 */
#ifndef TASM_GAME_POINTER_H
#define TASM_GAME_POINTER_H

#include "dialects/tasm/game/scene.h"

typedef struct {
    const Scene *scene;
    bool has_copied;
    uint32_t copier; /* The last MFUNC, with its tick in the level, and what it copies. */
    int64_t copy_tick;
    Item from;
    Item to;
    bool has_moved;
    uint32_t mover; /* The last MPTR or MRESET that moved the pointer. */
    int64_t move_tick;
} Pointer;

/* The current act reads an item, or writes it. */
void pointer_check_item(const Pointer *pointer, Item item, bool writes);

/* The current act is a memory instruction. */
void pointer_check_instruction(Pointer *pointer);

/* The current act is an MFUNC that works. */
void pointer_copy(Pointer *pointer, Item from, Item to);

#endif
