#include "cli/lsp/server.h"

#include "cli/base/output.h"
#include "cli/lsp/colours.h"
#include "cli/lsp/diagnostics.h"
#include "cli/lsp/documents.h"
#include "cli/lsp/hints.h"
#include "cli/lsp/navigation.h"
#include "cli/lsp/rename.h"
#include "cli/lsp/uri.h"
#include "cli/rpc/framing.h"
#include "core/text/markup.h"
#include "core/text/path.h"
#include "dialects/table.h"

enum { MESSAGE_WARNING = 2 };

static bool offers_utf8(Json capabilities) {
    Json encodings = json_member(capabilities, "general.positionEncodings");
    bool offers = false;
    for (Json encoding; !offers && json_kind(encoding = json_next(&encodings)) != JSON_MISSING;) {
        offers = json_is_string(encoding, "utf-8");
    }
    return offers;
}

/* The options hold for whichever dialect has them. A URI needs a whole path, and ISO C does not
 * tell the current folder, so a library's is taken from the editor's root. */
static void adapt_settings(Server *server) {
    Cli *cli = server->cli;
    const Text root = request_text(server, json_member(server->params, "rootUri"));
    const char *folder =
        root.length > 0 ? uri_to_path(&server->scratch, root) : cli_environment(cli, "PWD");
    for (uint32_t i = 0; i < cli->options.settings.count; i++) {
        PolyasmSetting *setting = &cli->options.settings.items[i];
        const Text name = text_of(setting->name);
        setting->optional = true;
        if (folder != NULL && dialect_option(dialect_with_option(name), name)->names_library) {
            setting->value = path_resolve(&cli->arena, text_of(folder), text_of(setting->value));
        }
    }
}

static void initialize(Server *server) {
    const Json capabilities = json_member(server->params, "capabilities");
    const Json document = json_member(capabilities, "textDocument");
    server->phase = SERVER_RUNNING;
    server->counts_bytes = offers_utf8(capabilities);
    server->has_rich_outline =
        json_is_true(json_member(document, "documentSymbol.hierarchicalDocumentSymbolSupport"));
    adapt_settings(server);
    buffer_format(
        &server->result,
        "{\"serverInfo\":{\"name\":\"polyasm\",\"version\":\"" POLYASM_VERSION "\"},"
        "\"capabilities\":{\"positionEncoding\":\"%s\","
        "\"textDocumentSync\":{\"openClose\":true,\"change\":2,\"save\":true},"
        "\"hoverProvider\":true,\"definitionProvider\":true,\"referencesProvider\":true,"
        "\"documentSymbolProvider\":true,\"codeActionProvider\":true,\"renameProvider\":%s,"
        "\"completionProvider\":{\"triggerCharacters\":"
        "[\"@\",\"0\",\"1\",\"2\",\"3\",\"4\",\"5\",\"6\",\"7\",\"8\",\"9\"]},"
        "\"semanticTokensProvider\":{\"full\":true,\"legend\":",
        server->counts_bytes ? "utf-8" : "utf-16",
        json_is_true(json_member(document, "rename.prepareSupport")) ? "{\"prepareProvider\":true}"
                                                                     : "true");
    colours_add_legend(&server->result);
    buffer_add_string(&server->result, "}}}");
}

static void shut_down(Server *server) {
    server->phase = SERVER_SHUT_DOWN;
}

static void leave(Server *server) {
    server->is_leaving = true;
}

typedef struct {
    const char *name;
    void (*handle)(Server *server);
    bool is_request;
} Method;

static const Method methods[] = {
    {"initialize", initialize, true},
    {"shutdown", shut_down, true},
    {"exit", leave, false},
    {"textDocument/didOpen", documents_open, false},
    {"textDocument/didChange", documents_change, false},
    {"textDocument/didClose", documents_close, false},
    {"textDocument/didSave", documents_refresh, false},
    {"workspace/didChangeWatchedFiles", documents_refresh, false},
    {"textDocument/codeAction", diagnostics_offer_fixes, true},
    {"textDocument/semanticTokens/full", colours_give, true},
    {"textDocument/hover", hints_hover, true},
    {"textDocument/completion", hints_complete, true},
    {"textDocument/definition", navigation_definition, true},
    {"textDocument/references", navigation_references, true},
    {"textDocument/documentSymbol", navigation_outline, true},
    {"textDocument/prepareRename", rename_prepare, true},
    {"textDocument/rename", rename_name, true},
};

static void respond(Server *server, Json id) {
    Buffer message = {.arena = &server->scratch};
    buffer_add_string(&message, "{\"jsonrpc\":\"2.0\",\"id\":");
    if (json_kind(id) == JSON_STRING) {
        markup_add_json(&message, request_text(server, id));
    } else {
        buffer_add(&message, json_kind(id) == JSON_NUMBER ? id.text : text_of("null"));
    }
    if (server->error != ERROR_NONE) {
        buffer_format(&message, ",\"error\":{\"code\":%d,\"message\":", (int)server->error);
        markup_add_json(&message, text_of(server->complaint.chars));
        buffer_add_char(&message, '}');
    } else {
        buffer_add_string(&message, ",\"result\":");
        buffer_add(&message, buffer_length(&server->result) > 0 ? buffer_text(&server->result)
                                                                : text_of("null"));
    }
    buffer_add_char(&message, '}');
    server_send(server, buffer_text(&message));
}

/* A notification has no reply, so its failure is shown to the user. */
static void show_failure(Server *server, const Method *method) {
    Buffer params = {.arena = &server->scratch};
    buffer_format(&params, "{\"type\":%d,\"message\":", MESSAGE_WARNING);
    markup_add_json(
        &params,
        text_of(phrase_format("polyasm: %s: %s", method->name, server->complaint.chars).chars));
    buffer_add_char(&params, '}');
    server_notify(server, "window/showMessage", buffer_text(&params));
}

static const Method *find_method(Json name, bool is_request) {
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        if (methods[i].is_request == is_request && json_is_string(name, methods[i].name)) {
            return &methods[i];
        }
    }
    return NULL;
}

static void take_request(Server *server, Json name) {
    const Method *method = find_method(name, true);
    const bool initializes = method != NULL && method->handle == initialize;
    if (server->phase == SERVER_NEW && !initializes) {
        request_fail(server, ERROR_NOT_INITIALIZED, phrase_format("'initialize' comes first"));
    } else if (server->phase == SERVER_SHUT_DOWN) {
        request_fail(server, ERROR_INVALID_REQUEST, phrase_format("the server has been shut down"));
    } else if (server->phase == SERVER_RUNNING && initializes) {
        request_fail(server, ERROR_INVALID_REQUEST, phrase_format("'initialize' comes only once"));
    } else if (method == NULL) {
        request_fail(
            server, ERROR_UNKNOWN_METHOD,
            phrase_format("there is no method '%s'", shown(request_text(server, name)).chars));
    } else {
        method->handle(server);
    }
}

static void take_notification(Server *server, Json name) {
    const Method *method = find_method(name, false);
    if (method != NULL && (server->phase == SERVER_RUNNING || method->handle == leave)) {
        method->handle(server);
    }
    if (method != NULL && server->error != ERROR_NONE) {
        show_failure(server, method);
    }
}

static void take_message(Server *server, Json message) {
    const Json id = json_member(message, "id");
    const Json name = json_member(message, "method");
    const bool has_id = json_kind(id) == JSON_NUMBER || json_kind(id) == JSON_STRING;
    const bool is_reply = json_kind(name) == JSON_MISSING &&
                          (json_kind(json_member(message, "result")) != JSON_MISSING ||
                           json_kind(json_member(message, "error")) != JSON_MISSING);
    server->params = json_member(message, "params");
    if (is_reply) {
        return;
    }
    if (json_kind(name) != JSON_STRING || !(has_id || json_kind(id) == JSON_MISSING) ||
        !json_is_string(json_member(message, "jsonrpc"), "2.0")) {
        request_fail(server, ERROR_INVALID_REQUEST,
                     phrase_format("a message is an object with \"jsonrpc\": \"2.0\", a method, "
                                   "and perhaps a number or a string as its id"));
        respond(server, id);
    } else if (has_id) {
        take_request(server, name);
        respond(server, id);
    } else {
        take_notification(server, name);
    }
}

static void take_frame(Server *server, Framing frame, Text body) {
    Json message;
    const char *fault = frame == FRAME_READ ? json_check(body, &message) : NULL;
    if (frame == FRAME_READ && fault == NULL) {
        take_message(server, message);
        return;
    }
    if (fault != NULL) {
        request_fail(server, ERROR_PARSE,
                     phrase_format("this is no JSON: %s, at byte %zu", fault,
                                   body.length - message.text.length));
    } else if (frame == FRAME_TOO_LARGE) {
        request_fail(server, ERROR_INVALID_REQUEST,
                     phrase_format("the message is above the limit of 64 MiB"));
    } else {
        request_fail(server, ERROR_PARSE, phrase_format("a message needs a Content-Length"));
    }
    respond(server, (Json){{NULL, 0}});
}

static void serve(void *context) {
    Server *server = context;
    while (!server->is_leaving) {
        arena_free(&server->scratch);
        Buffer body = server->result = (Buffer){.arena = &server->scratch};
        server->error = ERROR_NONE;
        const Framing frame = frame_read(world_input(server->cli->world),
                                         server->cli->world->translates_line_ends, &body);
        if (frame == FRAME_NONE) {
            return;
        }
        take_frame(server, frame, buffer_text(&body));
    }
}

static void check_options(Cli *cli) {
    const char *dialect = cli->options.values[OPTION_DIALECT];
    if (cli->options.files.count > 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL,
                 "'lsp' takes no file; an editor starts it, and sends the files");
    }
    if (dialect != NULL && dialect_named(text_of(dialect)) == NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "--dialect takes %s, not '%s'",
                 dialect_names().chars, shown(text_of(dialect)).chars);
    }
}

PolyasmStatus command_lsp(Cli *cli) {
    check_options(cli);
    Server server = {
        .cli = cli, .workspace = {.cli = cli}, .scratch = arena_create(NULL, &cli->escape)};
    const PolyasmStatus status = escape_catch_within(&cli->escape, serve, &server);
    workspace_end_trials(&server.workspace);
    while (server.workspace.documents.count > 0) {
        workspace_remove(&server.workspace, ARRAY_LAST(server.workspace.documents));
    }
    arena_free(&server.scratch);
    if (status != POLYASM_OK) {
        return status;
    }
    return server.phase == SERVER_SHUT_DOWN ? POLYASM_OK : POLYASM_RUN_ERROR;
}
