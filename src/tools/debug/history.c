#include "tools/debug/history.h"

enum { LEAST_GAP = 1 << 10 };

/* To save more instances than this would keep a pause waiting. They are counted again after so many
 * steps. */
enum { MOST_INSTANCES_SAVED = 1 << 18, STEPS_PUT_OFF = 1 << 24 };

static bool take(Debugger *debugger, Checkpoint *checkpoint) {
    *checkpoint = (Checkpoint){.used = debugger->recording.used, .position = debugger->position};
    return snapshot_take(&debugger->runtime, debugger->arena, &checkpoint->snapshot);
}

static void restore(Debugger *debugger, const Checkpoint *checkpoint) {
    snapshot_restore(&debugger->runtime, &checkpoint->snapshot);
    debugger->recording.used = checkpoint->used;
    debugger->position = checkpoint->position;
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
        ARRAY_PUSH(debugger->arena, debugger->history.checkpoints, checkpoint);
    }
}

void history_start(Debugger *debugger) {
    add(debugger);
}

/* A step takes longer than copying a byte, so a large machine waits for as many steps. */
static uint64_t least_gap(const History *history, const Snapshot *last) {
    if (history->spacing != 0) {
        return history->spacing;
    }
    return last->machine_size > LEAST_GAP ? last->machine_size : LEAST_GAP;
}

uint64_t history_next_due(const Debugger *debugger) {
    const History *history = &debugger->history;
    if (history->checkpoints.count == 0) {
        return UINT64_MAX;
    }
    const Snapshot *last = &ARRAY_LAST(history->checkpoints).snapshot;
    const uint64_t gap = least_gap(history, last);
    const uint64_t due = last->steps + (gap > history->interval ? gap : history->interval);
    return due > history->put_off_to ? due : history->put_off_to;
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
    if (debugger->runtime.steps < history_next_due(debugger)) {
        return;
    }
    if (debugger_moment(debugger).instance_count > MOST_INSTANCES_SAVED) {
        history->put_off_to = debugger->runtime.steps + STEPS_PUT_OFF;
        return;
    }
    add(debugger);
    while (history->checkpoints.count > MAX_CHECKPOINTS ||
           (history->size > MAX_HISTORY_SIZE && history->checkpoints.count > 1)) {
        thin_out(history);
    }
}

/* NULL if the machine cannot be saved. */
static const Checkpoint *latest_up_to(const History *history, uint64_t steps) {
    const uint64_t before_input = history->before_input.snapshot.steps;
    for (uint32_t i = history->checkpoints.count; i-- > 0;) {
        const Checkpoint *checkpoint = &history->checkpoints.items[i];
        if (checkpoint->snapshot.steps <= steps) {
            return before_input > checkpoint->snapshot.steps && before_input <= steps
                       ? &history->before_input
                       : checkpoint;
        }
    }
    return NULL;
}

static void clear(Checkpoint *checkpoint) {
    buffer_release(&checkpoint->snapshot.bytes);
    checkpoint->snapshot.steps = 0;
}

void history_expect_input(Debugger *debugger) {
    History *history = &debugger->history;
    const Checkpoint *last = latest_up_to(history, debugger->runtime.steps);
    if (last != NULL &&
        debugger->runtime.steps - last->snapshot.steps >= least_gap(history, &last->snapshot)) {
        clear(&history->before_input);
        take(debugger, &history->before_input);
    }
}

void history_rewind(Debugger *debugger, uint64_t steps) {
    const Checkpoint *checkpoint = latest_up_to(&debugger->history, steps);
    if (checkpoint != NULL) {
        restore(debugger, checkpoint);
        return;
    }
    runtime_restart(&debugger->runtime);
    debugger->recording.used = (Cursor){0};
    debugger->position = (RunPosition){.has_begun = false};
}

static bool is_beyond(const Checkpoint *checkpoint, uint64_t steps, size_t input) {
    return checkpoint->snapshot.steps > steps || checkpoint->used.input > input;
}

void history_cut(Debugger *debugger, uint64_t steps, size_t input) {
    History *history = &debugger->history;
    while (history->checkpoints.count > 1 &&
           is_beyond(&ARRAY_LAST(history->checkpoints), steps, input)) {
        drop(history, &history->checkpoints.items[--history->checkpoints.count]);
    }
    if (is_beyond(&history->before_input, steps, input)) {
        clear(&history->before_input);
    }
    history->put_off_to = 0;
    while (history->interval > steps / (MAX_CHECKPOINTS / 2)) {
        history->interval /= 2;
    }
}

void history_keep_present(Debugger *debugger) {
    Runtime *runtime = &debugger->runtime;
    SavedPresent *present = &debugger->history.present;
    if (!take(debugger, &present->checkpoint)) {
        present->runtime = *runtime;
        runtime->arena = arena_create(runtime->host, runtime->escape);
    }
}

void history_release_present(Debugger *debugger, bool returns) {
    Runtime *runtime = &debugger->runtime;
    SavedPresent *present = &debugger->history.present;
    const bool is_aside = present->runtime.machine != NULL;
    if (is_aside && returns) {
        arena_free(&runtime->arena);
        *runtime = present->runtime;
        debugger->recording.used = present->checkpoint.used;
        debugger->position = present->checkpoint.position;
    } else if (is_aside) {
        arena_free(&present->runtime.arena);
    } else if (returns) {
        restore(debugger, &present->checkpoint);
    }
    present->runtime.machine = NULL;
    clear(&present->checkpoint);
}
