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

/* The legend is just this table, so a mark's kind is its token's type. Commentary is a comment. */
static const struct {
    const char *token_type;
    uint8_t completion_kind; /* The protocol's number for much the same. */
} kinds[] = {[MARK_KEYWORD] = {"keyword", 14},   [MARK_LABEL] = {"function", 3},
             [MARK_VARIABLE] = {"variable", 6},  [MARK_MODULE] = {"namespace", 9},
             [MARK_REGISTER] = {"parameter", 6}, [MARK_PROPERTY] = {"property", 10},
             [MARK_NUMBER] = {"number", 12},     [MARK_STRING] = {"string", 1},
             [MARK_COMMENT] = {"comment", 1}};

/* Puts the members of the legend of semantic tokens. */
static void hints_put_legend(Buffer *out) {
    json_begin_array(out, "tokenTypes");
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        json_put_string(out, NULL, kinds[i].token_type);
    }
    json_end_array(out);
    json_begin_array(out, "tokenModifiers");
    json_put_string(out, NULL, "declaration");
    json_end_array(out);
}

/* A token's place is given relative to the `last` one's, and none may run over a line end. */
static void put_tokens(Buffer *out, Ruler *ruler, const Mark *mark, Position *last) {
    for (Text rest = source_text(ruler->source, mark->span); rest.length > 0;) {
        const Span span = source_span(ruler->source, text_next_line(&rest));
        if (span.length == 0) {
            continue;
        }
        const Position start = ruler_position(ruler, span.start);
        json_put_integer(out, NULL, start.line - last->line);
        json_put_integer(out, NULL, start.column - (start.line == last->line ? last->column : 0));
        json_put_integer(out, NULL,
                         ruler_position(ruler, span.start + span.length).column - start.column);
        json_put_integer(out, NULL, mark->kind == MARK_COMMENTARY ? MARK_COMMENT : mark->kind);
        json_put_integer(out, NULL, mark->defines ? 1 : 0);
        *last = start;
    }
}

static void hints_colour(Server *server) {
    Buffer *out = &server->result;
    Spot spot;
    json_begin_object(out, NULL);
    json_begin_array(out, "data");
    if (request_spot(server, NULL, &spot)) {
        const Index *index = analysis_index(spot.analysis);
        Ruler ruler = ruler_for(server, spot.source);
        Position last = {0, 0};
        for (uint32_t i = 0, count = analysis_own_mark_count(spot.analysis); i < count; i++) {
            put_tokens(out, &ruler, &index->marks.items[i], &last);
        }
    }
    json_end_array(out);
    json_end_object(out);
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
    Buffer *out = &server->result;
    Ruler ruler = ruler_for(server, spot.source);
    json_begin_object(out, NULL);
    json_begin_object(out, "contents");
    json_put_string(out, "kind", "plaintext");
    json_put_text(out, "value", text);
    json_end_object(out);
    put_span(out, "range", &ruler, spot.mark->span);
    json_end_object(out);
}

static void put_offer(Buffer *out, const Completion *completion, const Offer *offer, Text range) {
    json_begin_object(out, NULL);
    json_put_text(out, "label", offer->text);
    json_put_integer(out, "kind", kinds[offer->kind].completion_kind);
    json_put_string(out, "detail", offer->detail);
    json_begin_object(out, "textEdit");
    json_put_json(out, "range", range);
    json_put_text(out, "newText", offer->text);
    json_end_object(out);
    if (offer->summary != NULL) {
        json_put_string(out, "documentation", offer->summary);
    }
    if (completion->is_number) {
        json_put_text(out, "filterText", completion->typed);
    }
    json_end_object(out);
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
    Buffer range = {.arena = &server->scratch};
    Ruler ruler = ruler_for(server, spot.source);
    put_span(&range, NULL, &ruler, source_span(spot.source, completion.typed));
    json_begin_object(out, NULL);
    json_put_bool(out, "isIncomplete", completion.is_number);
    json_begin_array(out, "items");
    for (uint32_t i = 0; i < completion.offers.count; i++) {
        put_offer(out, &completion, &completion.offers.items[i], buffer_text(&range));
    }
    json_end_array(out);
    json_end_object(out);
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
    static const char *const providers[] = {"hoverProvider", "definitionProvider",
                                            "referencesProvider", "documentSymbolProvider",
                                            "codeActionProvider"};
    Buffer *out = &server->result;
    json_put_string(out, "positionEncoding", server->editor.counts_bytes ? "utf-8" : "utf-16");
    json_begin_object(out, "textDocumentSync");
    json_put_bool(out, "openClose", true);
    json_put_integer(out, "change", SYNC_INCREMENTAL);
    json_put_bool(out, "save", true);
    json_end_object(out);
    for (size_t i = 0; i < COUNT_OF(providers); i++) {
        json_put_bool(out, providers[i], true);
    }
    if (prepares_rename) {
        json_begin_object(out, "renameProvider");
        json_put_bool(out, "prepareProvider", true);
        json_end_object(out);
    } else {
        json_put_bool(out, "renameProvider", true);
    }
    if (!server->editor.has_rich_actions) {
        json_begin_object(out, "executeCommandProvider");
        json_begin_array(out, "commands");
        json_put_string(out, NULL, FIX_COMMAND);
        json_end_array(out);
        json_end_object(out);
    }
    json_begin_object(out, "completionProvider");
    json_begin_array(out, "triggerCharacters");
    for (const char *trigger = "@0123456789"; *trigger != '\0'; trigger++) {
        json_put_text(out, NULL, (Text){trigger, 1});
    }
    json_end_array(out);
    json_end_object(out);
    json_begin_object(out, "semanticTokensProvider");
    json_put_bool(out, "full", true);
    json_begin_object(out, "legend");
    hints_put_legend(out);
    json_end_object(out);
    json_end_object(out);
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
    Buffer *out = &server->result;
    json_begin_object(out, NULL);
    json_begin_object(out, "serverInfo");
    json_put_string(out, "name", "polyasm");
    json_put_string(out, "version", POLYASM_VERSION);
    json_end_object(out);
    json_begin_object(out, "capabilities");
    put_capabilities(server, json_is_true(json_member(document, "rename.prepareSupport")));
    json_end_object(out);
    json_end_object(out);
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
    Buffer message = {.arena = &server->scratch};
    json_begin_object(&message, NULL);
    json_put_string(&message, "jsonrpc", "2.0");
    if (json_kind(id) == JSON_STRING) {
        json_put_text(&message, "id", json_text(&server->scratch, id));
    } else {
        json_put_json(&message, "id", json_kind(id) == JSON_NUMBER ? id.text : text_of(""));
    }
    if (server->error != ERROR_NONE) {
        json_begin_object(&message, "error");
        json_put_integer(&message, "code", server->error);
        json_put_string(&message, "message", server->complaint.chars);
        json_end_object(&message);
    } else {
        json_put_json(&message, "result", buffer_text(&server->result));
    }
    json_end_object(&message);
    ARRAY_PUSH(&server->scratch, server->replies, buffer_text(&message));
}

/* A notification has no reply, so its failure is shown to the user. */
static void show_failure(Server *server, const Method *method) {
    Buffer params = {.arena = &server->scratch};
    json_begin_object(&params, NULL);
    json_put_integer(&params, "type", MESSAGE_WARNING);
    json_put_string(&params, "message",
                    phrase_format("polyasm: %s: %s", method->name, server->complaint.chars).chars);
    json_end_object(&params);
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

static void take_frame(Server *server, Framing frame, Text body) {
    Phrase fault;
    const Json message = frame_message(frame, body, &fault);
    if (json_kind(message) != JSON_MISSING) {
        take_message(server, message);
    } else {
        request_fail(server, frame == FRAME_TOO_LARGE ? ERROR_INVALID_REQUEST : ERROR_PARSE, fault);
        respond(server, message);
    }
}

void server_take(Server *server, Framing frame, Text body) {
    arena_free(&server->scratch);
    server->result = (Buffer){.arena = &server->scratch};
    memset(&server->replies, 0, sizeof server->replies);
    server->error = ERROR_NONE;
    take_frame(server, frame, body);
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
