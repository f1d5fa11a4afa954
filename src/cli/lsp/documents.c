#include "cli/lsp/documents.h"

#include "cli/lsp/diagnostics.h"
#include "cli/lsp/uri.h"
#include "core/text/symbols.h"
#include "dialects/table.h"

typedef struct {
    Symbols paths;
    Arena *arena;
} PathSet;

static void add_path(PathSet *set, const char *path) {
    if (symbols_find(&set->paths, text_of(path)) == NO_SYMBOL) {
        symbols_intern(&set->paths, set->arena, text_of(text_copy(set->arena, text_of(path))));
    }
}

static void add_imports(PathSet *set, const Document *document) {
    for (uint32_t i = 0; document->analysis != NULL && i < document->analysis->imports.count; i++) {
        add_path(set, document->analysis->imports.items[i]);
    }
}

/* Compiles what depends on `path`, or all that imports anything if it is NULL. Then it publishes
 * for every file that may have gained or lost a finding. */
static void check_again(Server *server, const char *path, PathSet *touched) {
    Workspace *workspace = &server->workspace;
    for (uint32_t i = 0; i < workspace->documents.count; i++) {
        Document *document = workspace->documents.items[i];
        if (path != NULL ? document_depends_on(document, path)
                         : document->analysis->imports.count > 0) {
            add_path(touched, document->path);
            add_imports(touched, document);
            workspace_analyse(workspace, document);
            add_imports(touched, document);
        }
    }
    for (uint32_t i = 0; i < touched->paths.names.count; i++) {
        diagnostics_publish(server, touched->paths.names.items[i].chars);
    }
}

static void check_after_change(Server *server, const Document *document) {
    PathSet touched = {.arena = &server->scratch};
    add_path(&touched, document->path);
    check_again(server, document->path, &touched);
}

static void forget(Server *server, Document *document) {
    PathSet touched = {.arena = &server->scratch};
    add_path(&touched, document->path);
    add_imports(&touched, document);
    Buffer params = {.arena = &server->scratch};
    buffer_add_string(&params, "{\"uri\":");
    server_add_uri(server, document->path, &params);
    buffer_add_string(&params, ",\"diagnostics\":[]}");
    server_notify(server, "textDocument/publishDiagnostics", buffer_text(&params));
    workspace_remove(&server->workspace, document);
    check_again(server, touched.paths.names.items[0].chars, &touched);
}

static void note_version(const Server *server, Document *document) {
    int64_t version = 0;
    if (json_integer(json_member(server->params, "textDocument.version"), &version)) {
        document->version = version;
    }
}

void documents_open(Server *server) {
    const Json item = json_member(server->params, "textDocument");
    const Json text = json_member(item, "text");
    const Text uri = request_text(server, json_member(item, "uri"));
    if (uri.length == 0 || json_kind(text) != JSON_STRING) {
        request_lacks(server, uri.length == 0 ? "textDocument.uri" : "textDocument.text");
        return;
    }
    const char *path = uri_to_path(&server->scratch, uri);
    Document *document = workspace_find(&server->workspace, path);
    if (document == NULL && server->workspace.documents.count >= MAX_DOCUMENTS) {
        request_fail(server, ERROR_REQUEST_FAILED,
                     phrase_format("too many files are open: the limit is %d", MAX_DOCUMENTS));
        return;
    }
    document = document != NULL ? document : workspace_add(&server->workspace, path, uri.chars);
    const char *given = server->cli->options.values[OPTION_DIALECT];
    document->dialect = dialect_named(
        given != NULL ? text_of(given) : request_text(server, json_member(item, "languageId")));
    note_version(server, document);
    buffer_clear(&document->text);
    json_add_text(text, &document->text);
    check_after_change(server, document);
}

static bool apply_change(Server *server, Json change, Buffer *text) {
    const Json range = json_member(change, "range");
    const Json string = json_member(change, "text");
    Position positions[2] = {{0, 0}, {UINT32_MAX, 0}};
    if (json_kind(string) != JSON_STRING) {
        return request_lacks(server, "text");
    }
    if (json_kind(range) > JSON_NULL &&
        !(request_position(server, json_member(range, "start"), &positions[0]) &&
          request_position(server, json_member(range, "end"), &positions[1]))) {
        return false;
    }
    Walker walker = {.text = buffer_text(text), .counts_bytes = server->counts_bytes};
    const size_t start = walk_to_position(&walker, positions[0]);
    const size_t end =
        positions[1].line < walker.position.line ? start : walk_to_position(&walker, positions[1]);
    const Text added = request_text(server, string);
    const size_t after = buffer_length(text) - end;
    if (start + added.length + after > POLYASM_MAX_SOURCE_SIZE) {
        return request_fail(server, ERROR_REQUEST_FAILED,
                            phrase_format("the file is above the limit of 64 MiB"));
    }
    ARRAY_RESERVE(text->arena, text->bytes, (uint32_t)added.length + 1);
    memmove(text->bytes.items + start + added.length, text->bytes.items + end, after);
    memcpy(text->bytes.items + start, added.chars, added.length);
    text->bytes.count = (uint32_t)(start + added.length + after);
    return true;
}

/* After a change that cannot be made, nothing that is said of the file would be true. */
void documents_change(Server *server) {
    Document *document = request_document(server);
    Json changes = json_member(server->params, "contentChanges");
    if (document == NULL) {
        return;
    }
    bool is_in_step = json_kind(changes) == JSON_ARRAY || request_lacks(server, "contentChanges");
    for (Json change; is_in_step && json_kind(change = json_next(&changes)) != JSON_MISSING;) {
        is_in_step = apply_change(server, change, &document->text);
    }
    if (is_in_step) {
        note_version(server, document);
        check_after_change(server, document);
    } else {
        server->complaint = phrase_format("%s; open the file again", server->complaint.chars);
        forget(server, document);
    }
}

void documents_close(Server *server) {
    Document *document = request_document(server);
    if (document != NULL) {
        forget(server, document);
    }
}

void documents_refresh(Server *server) {
    check_again(server, NULL, &(PathSet){.arena = &server->scratch});
}
