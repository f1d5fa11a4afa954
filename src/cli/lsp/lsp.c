#include "cli/lsp/lsp.h"

#include "cli/base/output.h"
#include "cli/lsp/server.h"
#include "dialects/table.h"

/* It leaves if the editor cannot be reached. */
static void serve(void *context) {
    Server *server = context;
    Cli *cli = server->cli;
    const bool translates = cli->world->translates_line_ends;
    while (!server->is_leaving && cli_flush(cli)) {
        Buffer body = {.arena = &cli->arena};
        const Framing framing = framing_read(world_input(cli->world), translates, &body);
        if (framing == FRAMING_NONE) {
            return;
        }
        server_take(server, framing, buffer_text(&body));
        buffer_release(&body);
        for (uint32_t i = 0; i < server->replies.count; i++) {
            cli_write_message(cli, server->replies.items[i]);
        }
    }
}

static void check_options(Cli *cli) {
    const char *dialect = cli->options.values[OPTION_DIALECT];
    if (dialect != NULL && dialect_named(text_of(dialect)) == NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--dialect takes %s, not '%s'",
                 dialect_names().chars, shown(text_of(dialect)).chars);
    }
}

PolyasmStatus command_lsp(Cli *cli) {
    check_options(cli);
    Server server;
    server_open(&server, cli);
    const PolyasmStatus status = escape_catch_within(&cli->escape, serve, &server);
    server_close(&server);
    if (status != POLYASM_OK) {
        return status;
    }
    return server.phase == SERVER_SHUT_DOWN ? POLYASM_OK : POLYASM_RUN_ERROR;
}
