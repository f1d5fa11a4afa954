#include "cli/debug/history.h"

enum { FIRST_INTERVAL = 1 << 10 };

static bool take(Debugger *debugger, Checkpoint *checkpoint) {
    *checkpoint = (Checkpoint){.used = debugger->recording.used, .standing = debugger->standing};
    return snapshot_take(debugger->runtime, &debugger->cli->arena, &checkpoint->snapshot);
}

static void restore(Debugger *debugger, const Checkpoint *checkpoint) {
    snapshot_restore(debugger->runtime, &checkpoint->snapshot);
    debugger->recording.used = checkpoint->used;
    debugger->standing = checkpoint->standing;
}

static size_t size_of(const Checkpoint *checkpoint) {
    return checkpoint->snapshot.bytes.bytes.capacity;
}

static void drop(History *history, Checkpoint *checkpoint) {
    history->size -= size_of(checkpoint);
    buffer_release(&checkpoint->snapshot.bytes);
}

static void add(Debugger *debugger) {
    Checkpoint checkpoint;
    if (take(debugger, &checkpoint)) {
        debugger->history.size += size_of(&checkpoint);
        ARRAY_PUSH(&debugger->cli->arena, debugger->history.checkpoints, checkpoint);
    }
}

void history_start(Debugger *debugger) {
    debugger->history.interval = FIRST_INTERVAL;
    add(debugger);
}

/* A step takes longer than copying a byte, so a large machine waits for as many steps. */
uint64_t history_next_due(const Debugger *debugger) {
    const History *history = &debugger->history;
    if (history->checkpoints.count == 0) {
        return UINT64_MAX;
    }
    const Snapshot *last = &ARRAY_LAST(history->checkpoints).snapshot;
    const uint64_t size = last->machine_size;
    return last->steps + (size > history->interval ? size : history->interval);
}

static void thin_out(History *history) {
    const uint32_t count = history->checkpoints.count;
    Checkpoint *checkpoints = history->checkpoints.items;
    const uint64_t steps = checkpoints[count - 1].snapshot.steps;
    history->checkpoints.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (i % 2 == 0) {
            checkpoints[history->checkpoints.count++] = checkpoints[i];
        } else {
            drop(history, &checkpoints[i]);
        }
    }
    history->interval = 2 * (steps / (count - 1));
}

void history_extend(Debugger *debugger) {
    History *history = &debugger->history;
    if (debugger->runtime->steps >= history_next_due(debugger)) {
        add(debugger);
    }
    while (history->checkpoints.count > MAX_CHECKPOINTS ||
           (history->size > MAX_HISTORY_SIZE && history->checkpoints.count > 1)) {
        thin_out(history);
    }
}

void history_rewind(Debugger *debugger, uint64_t steps) {
    const History *history = &debugger->history;
    for (uint32_t i = history->checkpoints.count; i-- > 0;) {
        if (history->checkpoints.items[i].snapshot.steps <= steps) {
            restore(debugger, &history->checkpoints.items[i]);
            return;
        }
    }
    runtime_restart(debugger->runtime);
    debugger->recording.used = (Cursor){0};
    debugger->standing = (Standing){.has_begun = false};
}

void history_cut(Debugger *debugger, uint64_t steps, size_t input) {
    History *history = &debugger->history;
    while (history->checkpoints.count > 1 &&
           (ARRAY_LAST(history->checkpoints).snapshot.steps > steps ||
            ARRAY_LAST(history->checkpoints).used.input > input)) {
        drop(history, &history->checkpoints.items[--history->checkpoints.count]);
    }
    while (history->interval > FIRST_INTERVAL &&
           history->interval > steps / (MAX_CHECKPOINTS / 2)) {
        history->interval /= 2;
    }
}

void history_open_bookmark(Debugger *debugger, Bookmark *bookmark) {
    Runtime *runtime = debugger->runtime;
    bookmark->runtime.machine = NULL;
    if (!take(debugger, &bookmark->checkpoint)) {
        bookmark->runtime = *runtime;
        runtime->arena = arena_create(runtime->host, &runtime->escape);
    }
}

void history_close_bookmark(Debugger *debugger, Bookmark *bookmark, bool returns) {
    Runtime *runtime = debugger->runtime;
    const bool is_aside = bookmark->runtime.machine != NULL;
    if (is_aside && returns) {
        arena_free(&runtime->arena);
        *runtime = bookmark->runtime;
        debugger->recording.used = bookmark->checkpoint.used;
        debugger->standing = bookmark->checkpoint.standing;
    } else if (is_aside) {
        arena_free(&bookmark->runtime.arena);
    } else if (returns) {
        restore(debugger, &bookmark->checkpoint);
    }
    buffer_release(&bookmark->checkpoint.snapshot.bytes);
}
