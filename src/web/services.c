#include "web/services.h"

#include "cli/cli.h"
#include "cli/dap/adapter.h"
#include "cli/lsp/server.h"

/* The page shows only the end of a flood, so it takes more at a time than an editor. */
enum { BATCH_SIZE = 1 << 18 };

static Server server;
static Adapter adapter;

static void send_all(const Text *replies, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        bridge_send_message(replies[i]);
    }
}

static int32_t run_command(Cli *cli, Arena *scratch, Text inbox) {
    const Words words = bridge_words(scratch, inbox);
    return cli_main(cli->world, words.count, words.items, NULL);
}

static int32_t take_lsp(Cli *cli, Arena *scratch, Text inbox) {
    (void)scratch;
    if (server.cli == NULL) {
        server_open(&server, cli);
    }
    server_take(&server, FRAME_READ, inbox);
    send_all(server.replies.items, server.replies.count);
    return 0;
}

static int32_t take_dap(Cli *cli, Arena *scratch, Text inbox) {
    (void)scratch;
    if (adapter.cli == NULL) {
        adapter_open(&adapter, cli, BATCH_SIZE);
    }
    adapter_take(&adapter, FRAME_READ, inbox);
    send_all(adapter.replies.items, adapter.replies.count);
    return 0;
}

static int32_t work(Cli *cli, Arena *scratch, Text inbox) {
    (void)cli, (void)scratch, (void)inbox;
    const int32_t pause = adapter_work(&adapter);
    send_all(adapter.replies.items, adapter.replies.count);
    return pause;
}

int32_t services_run_command(void) {
    return bridge_serve(run_command);
}

int32_t services_take_lsp(void) {
    return bridge_serve(take_lsp);
}

int32_t services_take_dap(void) {
    return bridge_serve(take_dap);
}

int32_t services_work(void) {
    return bridge_serve(work);
}
