#include "core/run/snapshot.h"

#include "core/run/runtime.h"

static bool transfer_run(Runtime *runtime, Transfer *transfer) {
    input_transfer(&runtime->input, transfer);
    TRANSFER(transfer, runtime->steps);
    return runtime->program->dialect->transfer(runtime->machine, transfer);
}

bool snapshot_take(Runtime *runtime, Arena *arena, Snapshot *snapshot) {
    runtime->program->dialect->locate(runtime->machine);
    *snapshot = (Snapshot){{.arena = arena}, runtime->steps, runtime->input.offset, 0};
    Transfer transfer = {.saved = &snapshot->bytes};
    const bool is_saved = transfer_run(runtime, &transfer);
    snapshot->machine_size = buffer_length(&snapshot->bytes) + transfer.zeros;
    return is_saved;
}

void snapshot_restore(Runtime *runtime, const Snapshot *snapshot) {
    transfer_run(runtime, &(Transfer){.is_restoring = true, .rest = buffer_text(&snapshot->bytes)});
}
