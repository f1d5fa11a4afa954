#include "cli/lsp/diagnostics.h"

#include "core/text/path.h"
#include "tools/analysis/problems.h"

enum { SEVERITY_ERROR = 1, SEVERITY_WARNING = 2, SEVERITY_INFORMATION = 3 };

static void put_diagnostic(Server *server, Buffer *out, const Problem *problem) {
    static const uint32_t severities[] = {[POLYASM_ERROR] = SEVERITY_ERROR,
                                          [POLYASM_WARNING] = SEVERITY_WARNING,
                                          [POLYASM_NOTE] = SEVERITY_INFORMATION};
    const Finding *finding = problem->finding;
    if (problem->source != NULL) {
        Ruler ruler = ruler_for(server, problem->source);
        JSON_ADD(out, "{range: $", range_of_span(server, &ruler, finding->span));
    } else {
        const Position start = {0, 0};
        JSON_ADD(out, "{range: $", range_between(server, start, start));
    }
    JSON_ADD(out, "severity: $, source: 'polyasm'", severities[finding->severity]);
    if (finding->warning != NULL) {
        JSON_ADD(out, "code: $", finding->warning->name);
    }
    JSON_ADD(out, "message: $}", finding->message);
}

static void publish(Server *server, const char *path, const int64_t *version, Problems problems) {
    Buffer params = {.arena = &server->scratch};
    JSON_ADD(&params, "{uri: $", server_uri(server, path));
    if (version != NULL) {
        JSON_ADD(&params, "version: $", *version);
    }
    JSON_ADD(&params, "diagnostics: [");
    for (uint32_t i = 0; i < problems.count; i++) {
        put_diagnostic(server, &params, &problems.items[i]);
    }
    JSON_ADD(&params, "]}");
    server_notify(server, "textDocument/publishDiagnostics", (Json){buffer_text(&params)});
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

static void put_action(Server *server, const QuickFix *fix) {
    Buffer *out = &server->result;
    Ruler ruler = ruler_for(server, fix->problem.source);
    const Json edit = JSON_MAKE(&server->scratch, "{changes: {$: [$]}}",
                                server_uri(server, fix->problem.source->name),
                                text_edit(server, &ruler, fix->replacement));
    if (server->editor.has_rich_actions) {
        JSON_ADD(out, "{title: $, kind: 'quickfix', diagnostics: [", fix->title.chars);
        put_diagnostic(server, out, &fix->problem);
        JSON_ADD(out, "], edit: $}", edit);
    } else {
        JSON_ADD(out, "{title: $, command: $, arguments: [$]}", fix->title.chars, FIX_COMMAND,
                 edit);
    }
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
    JSON_ADD(&server->result, "[");
    for (uint32_t i = 0; i < fixes.count && wants_quick_fixes(server); i++) {
        put_action(server, &fixes.items[i]);
    }
    JSON_ADD(&server->result, "]");
}

void diagnostics_apply_fix(Server *server) {
    Json arguments = json_member(server->params, "arguments");
    const Json edit = json_next(&arguments);
    const bool is_known = json_is_string(json_member(server->params, "command"), FIX_COMMAND);
    if (!is_known || json_kind(edit) != JSON_OBJECT) {
        request_lacks(server, is_known ? "arguments" : "command");
        return;
    }
    server_request(server, "workspace/applyEdit", JSON_MAKE(&server->scratch, "{edit: $}", edit));
}
