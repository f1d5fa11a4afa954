#include "cli/dap/dap.h"

#include "cli/base/output.h"
#include "cli/dap/adapter.h"

enum { BATCH_SIZE = 1 << 15 };

static bool send_replies(const Adapter *adapter) {
    for (uint32_t i = 0; i < adapter->replies.count; i++) {
        cli_write_message(adapter->cli, adapter->replies.items[i]);
    }
    return adapter->replies.count == 0 || cli_flush(adapter->cli);
}

/* It leaves if the editor cannot be reached. */
static void serve(void *context) {
    Adapter *adapter = context;
    const World *world = adapter->cli->world;
    while (!adapter->is_leaving) {
        const int32_t pause = adapter_work(adapter);
        if (!send_replies(adapter)) {
            return;
        }
        if (!world->await_input(pause)) {
            continue;
        }
        Buffer body = {.arena = &adapter->cli->arena};
        const Framing framing =
            framing_read(world_input(world), world->translates_line_ends, &body);
        if (framing == FRAMING_NONE) {
            return;
        }
        adapter_take(adapter, framing, buffer_text(&body));
        buffer_release(&body);
        send_replies(adapter);
    }
}

PolyasmStatus command_dap(Cli *cli) {
    Adapter adapter;
    adapter_open(&adapter, cli, BATCH_SIZE);
    const PolyasmStatus status = escape_catch_within(&cli->escape, serve, &adapter);
    adapter_close(&adapter);
    if (status != POLYASM_OK) {
        return status;
    }
    return adapter.is_leaving || adapter.has_terminated ? POLYASM_OK : POLYASM_RUN_ERROR;
}
