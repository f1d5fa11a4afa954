#include "cli/lsp/documents.h"

#include "cli/lsp/diagnostics.h"
#include "cli/lsp/watching.h"
#include "cli/rpc/uri.h"
#include "dialects/table.h"
#include "tools/analysis/edits.h"

static void publish(Server *server, const Touched *touched) {
    for (uint32_t i = 0; i < touched->paths.names.count; i++) {
        const char *path = touched->paths.names.items[i].chars;
        diagnostics_publish(server, path);
        if (workspace_find(&server->workspace, path) == NULL) {
            watching_include(server, path);
        }
    }
}

static void check(Server *server, const char *path) {
    Touched touched = {.arena = &server->scratch};
    edits_check(&server->workspace, path, &touched);
    publish(server, &touched);
}

static void forget(Server *server, Document *document) {
    Touched touched = {.arena = &server->scratch};
    diagnostics_withdraw(server, document);
    edits_close(&server->workspace, document, &touched);
    publish(server, &touched);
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
    const Text uri = json_text(&server->scratch, json_member(item, "uri"));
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
    document->dialect =
        dialect_named(given != NULL ? text_of(given)
                                    : json_text(&server->scratch, json_member(item, "languageId")));
    document->is_detached = !uri_names_file(uri);
    if (document->is_detached && document->dialect == NULL) {
        document->dialect = dialect_of_file_name((Text){uri.chars, strcspn(uri.chars, "?#")});
    }
    note_version(server, document);
    buffer_clear(&document->text);
    json_add_text(text, &document->text);
    check(server, document->path);
}

static bool apply_change(Server *server, Json change, Document *document) {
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
    Walker walker = {.text = buffer_text(&document->text),
                     .counts_bytes = server->editor.counts_bytes};
    const size_t start = walk_to_position(&walker, positions[0]);
    const size_t end =
        positions[1].line < walker.position.line ? start : walk_to_position(&walker, positions[1]);
    return edits_replace(document, start, end, json_text(&server->scratch, string)) ||
           request_fail(server, ERROR_REQUEST_FAILED,
                        phrase_format("the file is above the limit of 64 MiB"));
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
        is_in_step = apply_change(server, change, document);
    }
    if (is_in_step) {
        note_version(server, document);
        check(server, document->path);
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
    check(server, NULL);
}
