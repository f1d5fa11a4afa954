#include "web/services.h"

#include "cli/cli.h"
#include "cli/dap/adapter.h"
#include "cli/lsp/server.h"
#include "cli/rpc/json_writer.h"
#include "dialects/table.h"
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

static int32_t take_lsp(Cli *cli, Arena *scratch, Text inbox) {
    (void)scratch;
    if (server.cli == NULL) {
        server_open(&server, cli);
    }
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

/* -------------------------------------------------------------------------------------------------
 * All that the page learns of the languages, beyond what the servers tell it. */

static int32_t list(Cli *cli, Arena *scratch, Text inbox) {
    (void)cli, (void)inbox;
    Buffer out = {.arena = scratch};
    JSON_ADD(&out, "[");
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        JSON_ADD(&out, "{name: $, title: $, extension: $, example: $, hasModules: $, hasGame: $}",
                 (*dialect)->name, (*dialect)->title, (*dialect)->extensions[0],
                 (*dialect)->example, (bool)((*dialect)->is_module != NULL),
                 (bool)((*dialect)->player != NULL));
    }
    JSON_ADD(&out, "]");
    bridge_send_message(buffer_text(&out));
    return 0;
}

static int32_t decode(Cli *cli, Arena *scratch, Text bytes) {
    (void)cli;
    const Text name = text_next_field(&bytes, '\0');
    Sources sources = {0};
    Decoded decoded = encoding_decode(scratch, bytes, ENCODING_UNKNOWN, ENCODING_CP1252);
    const Dialect *dialect = dialect_of_file_name(name);
    if (dialect == NULL && decoded.refusal == NULL) {
        dialect = dialect_of_content(sources_add(&sources, scratch, "", &decoded));
    }
    if (dialect != NULL) {
        decoded = encoding_decode(scratch, bytes, ENCODING_UNKNOWN, dialect->code_page);
    }
    Buffer out = {.arena = scratch};
    JSON_ADD(&out, "{");
    if (decoded.refusal != NULL || decoded.malformed) {
        JSON_ADD(&out, "refusal: $",
                 decoded.refusal != NULL
                     ? decoded.refusal
                     : phrase_format("not all in %s", encoding_name(decoded.encoding)).chars);
    } else {
        JSON_ADD(&out, "text: $, language: $, guess: $, isModule: $", decoded.text,
                 dialect != NULL ? dialect->name : NULL,
                 decoded.guessed ? encoding_name(decoded.encoding) : NULL,
                 (bool)(dialect != NULL && dialect->is_module != NULL &&
                        dialect->is_module(sources_add(&sources, scratch, "", &decoded))));
    }
    JSON_ADD(&out, "}");
    bridge_send_message(buffer_text(&out));
    return 0;
}

int32_t languages_list(void) {
    return bridge_serve(list);
}

int32_t languages_decode(void) {
    return bridge_serve(decode);
}
