#include "web/services.h"

#include "cli/base/arguments.h"
#include "cli/cli.h"
#include "cli/dap/adapter.h"
#include "cli/lsp/server.h"
#include "web/view.h"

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

typedef struct {
    Cli *cli;
    Words words;
} CommandLine;

static void read_options(void *context) {
    const CommandLine *line = context;
    arguments_read(line->cli, line->words.count, line->words.items);
}

static int32_t open_server(Cli *cli, Arena *scratch, Text inbox) {
    (void)scratch;
    CommandLine line = {cli, bridge_words(&cli->arena, inbox)};
    const PolyasmStatus status = escape_catch_within(&cli->escape, read_options, &line);
    if (status != POLYASM_OK) {
        cli->options = (Options){.command = COMMAND_LSP};
    }
    server_open(&server, cli);
    return (int32_t)status;
}

static int32_t take_lsp(Cli *cli, Arena *scratch, Text inbox) {
    (void)cli, (void)scratch;
    server_take(&server, FRAMING_WHOLE, inbox);
    send_all(server.replies.items, server.replies.count);
    return 0;
}

static int32_t take_dap(Cli *cli, Arena *scratch, Text inbox) {
    (void)scratch;
    if (adapter.cli == NULL) {
        adapter_open(&adapter, cli, BATCH_SIZE);
        adapter.console.is_transcript = true;
    }
    adapter_take(&adapter, FRAMING_WHOLE, inbox);
    send_all(adapter.replies.items, adapter.replies.count);
    return 0;
}

static int32_t work(Cli *cli, Arena *scratch, Text inbox) {
    (void)cli, (void)scratch, (void)inbox;
    const int32_t pause = adapter_work(&adapter);
    send_all(adapter.replies.items, adapter.replies.count);
    return pause;
}

static void send_view(void *scratch) {
    Buffer out = {.arena = scratch};
    view_add(&adapter, &out);
    bridge_send_message(buffer_text(&out));
}

/* The debugger's memory has an escape of its own. */
static int32_t look(Cli *cli, Arena *scratch, Text inbox) {
    (void)cli, (void)inbox;
    const RunState state = adapter.debuggee.state;
    const bool stands = state == RUN_STOPPED || state == RUN_NEEDS_INPUT;
    return !stands || escape_catch(&adapter.debuggee.cli.escape, send_view, scratch) == POLYASM_OK
               ? 0
               : -1;
}

int32_t services_run_command(void) {
    return bridge_serve(run_command);
}

int32_t services_open_server(void) {
    return bridge_serve(open_server);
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

int32_t services_look(void) {
    return bridge_serve(look);
}
