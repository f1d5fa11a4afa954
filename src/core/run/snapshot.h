/* The state of a run, to go back to. It is good for as long as that run lasts. */
#ifndef CORE_RUN_SNAPSHOT_H
#define CORE_RUN_SNAPSHOT_H

#include "core/dialect.h"

typedef struct {
    Buffer bytes;
    uint64_t steps;
    /* How many bytes the host had given. After restoring, it must go on from there. */
    uint64_t input_offset;
    size_t machine_size; /* The bytes that were looked at, saved or not. */
} Snapshot;

/* It needs a machine that stands before a step, or that has not begun. The bytes are
 * kept in `arena`. Returns false if the machine cannot be saved. */
bool snapshot_take(Runtime *runtime, Arena *arena, Snapshot *snapshot);

/* This also brings back a machine that has ended, or failed. */
void snapshot_restore(Runtime *runtime, const Snapshot *snapshot);

#endif
