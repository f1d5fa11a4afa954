#include "cli/lsp/server.h"

#include "cli/lsp/diagnostics.h"
#include "cli/lsp/documents.h"
#include "cli/lsp/navigation.h"
#include "cli/lsp/request.h"
#include "cli/lsp/watching.h"
#include "cli/rpc/uri.h"
#include "core/text/path.h"
#include "dialects/table.h"
#include "tools/analysis/completion.h"
#include "tools/analysis/hover.h"

/* -------------------------------------------------------------------------------------------------
 * Colours, hover and completion. */

enum { TRIGGERED_BY_CHARACTER = 2 };

/* The legend is just this table, so an occurrence's kind is its token's type. Commentary is a
 * comment. */
static const struct {
    const char *token_type;
    uint32_t completion_kind; /* The protocol's number for much the same. */
} kinds[] = {[HIGHLIGHT_KEYWORD] = {"keyword", 14},   [HIGHLIGHT_LABEL] = {"function", 3},
             [HIGHLIGHT_VARIABLE] = {"variable", 6},  [HIGHLIGHT_MODULE] = {"namespace", 9},
             [HIGHLIGHT_REGISTER] = {"parameter", 6}, [HIGHLIGHT_PROPERTY] = {"property", 10},
             [HIGHLIGHT_NUMBER] = {"number", 12},     [HIGHLIGHT_STRING] = {"string", 1},
             [HIGHLIGHT_COMMENT] = {"comment", 1}};

/* A token's place is given relative to the `last` one's, and none may run over a line end. */
static void put_tokens(Buffer *out, Ruler *ruler, const Occurrence *occurrence, Position *last) {
    for (Text rest = source_text(ruler->source, occurrence->span); rest.length > 0;) {
        const Span span = source_span(ruler->source, text_next_line(&rest));
        if (span.length == 0) {
            continue;
        }
        const Position start = ruler_position(ruler, span.start);
        const Position end = ruler_position(ruler, span.start + span.length);
        const uint32_t type =
            occurrence->kind == HIGHLIGHT_COMMENTARY ? HIGHLIGHT_COMMENT : occurrence->kind;
        JSON_ADD(out, "$, $, $, $, $", start.line - last->line,
                 start.column - (start.line == last->line ? last->column : 0),
                 end.column - start.column, type, (uint32_t)occurrence->defines);
        *last = start;
    }
}

static void hints_colour(Server *server) {
    Buffer *out = &server->result;
    Spot spot;
    JSON_ADD(out, "{data: [");
    if (request_spot(server, NULL, &spot)) {
        const Index *index = analysis_index(spot.analysis);
        Ruler ruler = ruler_for(server, spot.source);
        Position last = {0, 0};
        for (uint32_t i = 0, count = analysis_own_occurrence_count(spot.analysis); i < count; i++) {
            put_tokens(out, &ruler, &index->occurrences.items[i], &last);
        }
    }
    JSON_ADD(out, "]}");
}

static void hints_hover(Server *server) {
    Spot spot;
    if (!request_spot(server, "position", &spot)) {
        return;
    }
    const Text text = hover_text(&server->workspace, &server->scratch, &spot);
    if (text.length == 0) {
        return;
    }
    Ruler ruler = ruler_for(server, spot.source);
    JSON_ADD(&server->result, "{contents: {kind: 'plaintext', value: $}, range: $}", text,
             range_of_span(server, &ruler, spot.occurrence->span));
}

static void put_offer(Buffer *out, const Completion *completion, const Offer *offer, Json range) {
    JSON_ADD(out, "{label: $, kind: $, detail: $, textEdit: {range: $, newText: $}", offer->text,
             kinds[offer->kind].completion_kind, offer->detail, range, offer->text);
    if (offer->summary != NULL) {
        JSON_ADD(out, "documentation: $", offer->summary);
    }
    if (completion->is_number) {
        JSON_ADD(out, "filterText: $", completion->typed);
    }
    JSON_ADD(out, "}");
}

static void hints_complete(Server *server) {
    Spot spot;
    if (!request_spot(server, "position", &spot)) {
        return;
    }
    int64_t trigger = 0;
    json_integer(json_member(server->params, "context.triggerKind"), &trigger);
    const Completion completion =
        completion_at(&server->scratch, &spot, trigger != TRIGGERED_BY_CHARACTER);
    Buffer *out = &server->result;
    Ruler ruler = ruler_for(server, spot.source);
    const Json range = range_of_span(server, &ruler, source_span(spot.source, completion.typed));
    JSON_ADD(out, "{isIncomplete: $, items: [", completion.is_number);
    for (uint32_t i = 0; i < completion.offers.count; i++) {
        put_offer(out, &completion, &completion.offers.items[i], range);
    }
    JSON_ADD(out, "]}");
}

/* -------------------------------------------------------------------------------------------------
 * The life cycle, and the table of methods. */

enum { MESSAGE_WARNING = 2, SYNC_INCREMENTAL = 2 };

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
    const char *folder = server->root != NULL ? server->root : cli_environment(cli, "PWD");
    for (uint32_t i = 0; i < cli->options.settings.count; i++) {
        PolyasmSetting *setting = &cli->options.settings.items[i];
        const Text name = text_of(setting->name);
        setting->optional = true;
        if (folder != NULL && dialect_option(dialect_with_option(name), name)->names_library) {
            setting->value = path_resolve(&cli->arena, text_of(folder), text_of(setting->value));
        }
    }
}

static void put_capabilities(Server *server, bool prepares_rename) {
    Buffer *out = &server->result;
    JSON_ADD(out, "positionEncoding: $, textDocumentSync: {openClose: true, change: $, save: true}",
             server->editor.counts_bytes ? "utf-8" : "utf-16", (uint32_t)SYNC_INCREMENTAL);
    JSON_ADD(out, "hoverProvider: true, definitionProvider: true, referencesProvider: true, "
                  "documentSymbolProvider: true, codeActionProvider: true");
    JSON_ADD(out,
             prepares_rename ? "renameProvider: {prepareProvider: true}" : "renameProvider: true");
    if (!server->editor.has_rich_actions) {
        JSON_ADD(out, "executeCommandProvider: {commands: [$]}", FIX_COMMAND);
    }
    JSON_ADD(out, "completionProvider: {triggerCharacters: ['@', '0', '1', '2', '3', '4', '5', "
                  "'6', '7', '8', '9']}");
    JSON_ADD(out, "semanticTokensProvider: {full: true, legend: {tokenTypes: [");
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        JSON_ADD(out, "$", kinds[i].token_type);
    }
    JSON_ADD(out, "], tokenModifiers: ['declaration']}}");
}

static void initialize(Server *server) {
    const Json capabilities = json_member(server->params, "capabilities");
    const Json document = json_member(capabilities, "textDocument");
    const Json watching = json_member(capabilities, "workspace.didChangeWatchedFiles");
    const Text root = json_text(&server->scratch, json_member(server->params, "rootUri"));
    server->phase = SERVER_RUNNING;
    server->editor.counts_bytes = offers_utf8(capabilities);
    server->editor.has_rich_outline =
        json_is_true(json_member(document, "documentSymbol.hierarchicalDocumentSymbolSupport"));
    server->editor.has_rich_actions =
        json_kind(json_member(document, "codeAction.codeActionLiteralSupport")) == JSON_OBJECT;
    server->editor.watches_files = json_is_true(json_member(watching, "dynamicRegistration"));
    server->editor.watches_any_folder =
        server->editor.watches_files &&
        json_is_true(json_member(watching, "relativePatternSupport"));
    server->root = uri_names_file(root) ? uri_to_path(&server->cli->arena, root) : NULL;
    adapt_settings(server);
    JSON_ADD(&server->result, "{serverInfo: {name: 'polyasm', version: $}, capabilities: {",
             POLYASM_VERSION);
    put_capabilities(server, json_is_true(json_member(document, "rename.prepareSupport")));
    JSON_ADD(&server->result, "}}");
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
    {"initialized", watching_start, false},
    {"shutdown", shut_down, true},
    {"exit", leave, false},
    {"textDocument/didOpen", documents_open, false},
    {"textDocument/didChange", documents_change, false},
    {"textDocument/didClose", documents_close, false},
    {"textDocument/didSave", documents_refresh, false},
    {"workspace/didChangeWatchedFiles", documents_refresh, false},
    {"workspace/executeCommand", diagnostics_apply_fix, true},
    {"textDocument/codeAction", diagnostics_offer_fixes, true},
    {"textDocument/semanticTokens/full", hints_colour, true},
    {"textDocument/hover", hints_hover, true},
    {"textDocument/completion", hints_complete, true},
    {"textDocument/definition", navigation_definition, true},
    {"textDocument/references", navigation_references, true},
    {"textDocument/documentSymbol", navigation_outline, true},
    {"textDocument/prepareRename", navigation_prepare_rename, true},
    {"textDocument/rename", navigation_rename, true},
};

static void respond(Server *server, Json id) {
    Arena *scratch = &server->scratch;
    if (json_kind(id) == JSON_STRING) {
        id = JSON_MAKE(scratch, "$", json_text(scratch, id));
    } else if (json_kind(id) != JSON_NUMBER) {
        id.text.length = 0;
    }
    const Json result = {buffer_text(&server->result)};
    server_send(server,
                server->error != ERROR_NONE
                    ? JSON_MAKE(scratch, "{jsonrpc: '2.0', id: $, error: {code: $, message: $}}",
                                id, (int64_t)server->error, server->complaint.chars)
                    : JSON_MAKE(scratch, "{jsonrpc: '2.0', id: $, result: $}", id, result));
}

/* A notification has no reply, so its failure is shown to the user. */
static void show_failure(Server *server, const Method *method) {
    const Phrase message = phrase_format("polyasm: %s: %s", method->name, server->complaint.chars);
    server_notify(server, "window/showMessage",
                  JSON_MAKE(&server->scratch, "{type: $, message: $}", (uint32_t)MESSAGE_WARNING,
                            message.chars));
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
        request_fail(server, ERROR_UNKNOWN_METHOD,
                     phrase_format("there is no method '%s'",
                                   shown(json_text(&server->scratch, name)).chars));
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

static void take_body(Server *server, Framing framing, Text body) {
    Phrase fault;
    const Json message = framing_json(framing, body, &fault);
    if (json_kind(message) != JSON_MISSING) {
        take_message(server, message);
    } else {
        request_fail(server, framing == FRAMING_TOO_LARGE ? ERROR_INVALID_REQUEST : ERROR_PARSE,
                     fault);
        respond(server, message);
    }
}

void server_take(Server *server, Framing framing, Text body) {
    arena_free(&server->scratch);
    server->result = (Buffer){.arena = &server->scratch};
    memset(&server->replies, 0, sizeof server->replies);
    server->error = ERROR_NONE;
    take_body(server, framing, body);
    workspace_tidy(&server->workspace);
}

void server_open(Server *server, Cli *cli) {
    const Options *options = &cli->options;
    *server =
        (Server){.cli = cli,
                 .workspace = {.arena = &cli->arena,
                               .options = {.settings = options->settings.items,
                                           .setting_count = options->settings.count,
                                           .strict = cli_has(cli, OPTION_STRICT),
                                           .quiet = cli_has(cli, OPTION_QUIET),
                                           .warning_rules = options->warning_rules.items,
                                           .warning_rule_count = options->warning_rules.count},
                               .context = cli->world->context,
                               .load = cli->world->load},
                 .scratch = arena_create(NULL, &cli->escape)};
}

void server_close(Server *server) {
    workspace_close(&server->workspace);
    arena_free(&server->scratch);
}
