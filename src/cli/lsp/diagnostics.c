#include "cli/lsp/diagnostics.h"

#include "core/text/path.h"
#include "tools/analysis/problems.h"

enum { SEVERITY_ERROR = 1, SEVERITY_WARNING = 2, SEVERITY_INFORMATION = 3 };

static void put_diagnostic(const Server *server, Buffer *out, const Problem *problem) {
    static const int32_t severities[] = {[POLYASM_ERROR] = SEVERITY_ERROR,
                                         [POLYASM_WARNING] = SEVERITY_WARNING,
                                         [POLYASM_NOTE] = SEVERITY_INFORMATION};
    const Finding *finding = problem->finding;
    json_begin_object(out, NULL);
    if (problem->source != NULL) {
        Ruler ruler = ruler_for(server, problem->source);
        put_span(out, "range", &ruler, finding->span);
    } else {
        put_range(out, "range", (Position){0, 0}, (Position){0, 0});
    }
    json_put_integer(out, "severity", severities[finding->severity]);
    json_put_string(out, "source", "polyasm");
    if (finding->warning != NULL) {
        json_put_string(out, "code", finding->warning->name);
    }
    json_put_string(out, "message", finding->message);
    json_end_object(out);
}

static void publish(Server *server, const char *path, const int64_t *version, Problems problems) {
    Buffer params = {.arena = &server->scratch};
    json_begin_object(&params, NULL);
    json_put_string(&params, "uri", server_uri(server, path));
    if (version != NULL) {
        json_put_integer(&params, "version", *version);
    }
    json_begin_array(&params, "diagnostics");
    for (uint32_t i = 0; i < problems.count; i++) {
        put_diagnostic(server, &params, &problems.items[i]);
    }
    json_end_array(&params);
    json_end_object(&params);
    server_notify(server, "textDocument/publishDiagnostics", buffer_text(&params));
}

/* Returns whether the file was among them. */
static bool set_blamed(Server *server, const char *path, bool is_blamed) {
    Arena *arena = &server->cli->arena;
    uint32_t place = 0;
    while (place < server->blamed.count && !path_equals(server->blamed.items[place], path)) {
        place++;
    }
    const bool was_blamed = place < server->blamed.count;
    if (was_blamed && !is_blamed) {
        arena_release(arena, server->blamed.items[place]);
        server->blamed.items[place] = server->blamed.items[--server->blamed.count];
    } else if (is_blamed && !was_blamed) {
        char *copy = memcpy(arena_resize(arena, NULL, strlen(path) + 1, 1), path, strlen(path) + 1);
        ARRAY_PUSH(arena, server->blamed, copy);
    }
    return was_blamed;
}

void diagnostics_publish(Server *server, const char *path) {
    const Document *document = workspace_find(&server->workspace, path);
    const Problems problems = problems_of(&server->workspace, &server->scratch, path);
    const bool was_blamed = set_blamed(server, path, document == NULL && problems.count > 0);
    if (document != NULL || problems.count > 0 || was_blamed) {
        publish(server, path, document != NULL ? &document->version : NULL, problems);
    }
}

void diagnostics_withdraw(Server *server, const Document *document) {
    publish(server, document->path, NULL, (Problems){0});
}

/* Puts a WorkspaceEdit. */
static void put_fix(Server *server, const char *key, const QuickFix *fix) {
    Buffer *out = &server->result;
    Ruler ruler = ruler_for(server, fix->problem.source);
    json_begin_object(out, key);
    json_begin_object(out, "changes");
    json_begin_array(out, server_uri(server, fix->problem.source->name));
    put_edit(out, NULL, &ruler, fix->replacement);
    json_end_array(out);
    json_end_object(out);
    json_end_object(out);
}

static void put_action(Server *server, const QuickFix *fix) {
    Buffer *out = &server->result;
    json_begin_object(out, NULL);
    json_put_string(out, "title", fix->title.chars);
    if (server->editor.has_rich_actions) {
        json_put_string(out, "kind", "quickfix");
        json_begin_array(out, "diagnostics");
        put_diagnostic(server, out, &fix->problem);
        json_end_array(out);
        put_fix(server, "edit", fix);
    } else {
        json_put_string(out, "command", FIX_COMMAND);
        json_begin_array(out, "arguments");
        put_fix(server, NULL, fix);
        json_end_array(out);
    }
    json_end_object(out);
}

static bool wants_quick_fixes(const Server *server) {
    Json kinds = json_member(server->params, "context.only");
    bool wants = json_kind(kinds) != JSON_ARRAY;
    for (Json kind; !wants && json_kind(kind = json_next(&kinds)) != JSON_MISSING;) {
        wants = json_is_string(kind, "quickfix") || json_is_string(kind, "");
    }
    return wants;
}

/* All on the lines of the range are offered, since an editor may send only where its cursor is. */
void diagnostics_offer_fixes(Server *server) {
    Spot first;
    Spot last;
    if (!request_spot(server, "range.start", &first) || !request_spot(server, "range.end", &last)) {
        return;
    }
    const QuickFixes fixes = problems_fixes(&server->workspace, &server->scratch, &first, &last);
    json_begin_array(&server->result, NULL);
    for (uint32_t i = 0; i < fixes.count && wants_quick_fixes(server); i++) {
        put_action(server, &fixes.items[i]);
    }
    json_end_array(&server->result);
}

void diagnostics_apply_fix(Server *server) {
    Json arguments = json_member(server->params, "arguments");
    const Json edit = json_next(&arguments);
    const bool is_known = json_is_string(json_member(server->params, "command"), FIX_COMMAND);
    if (!is_known || json_kind(edit) != JSON_OBJECT) {
        request_lacks(server, is_known ? "arguments" : "command");
        return;
    }
    Buffer params = {.arena = &server->scratch};
    json_begin_object(&params, NULL);
    json_put_json(&params, "edit", edit.text);
    json_end_object(&params);
    server_request(server, "workspace/applyEdit", buffer_text(&params));
}
