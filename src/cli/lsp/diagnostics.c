#include "cli/lsp/diagnostics.h"

#include <inttypes.h>

#include "core/text/markup.h"
#include "core/text/unicode.h"

enum { SEVERITY_ERROR = 1, SEVERITY_WARNING = 2, SEVERITY_INFORMATION = 3 };

/* A finding, in the analysis that has made it. */
typedef struct {
    const Finding *finding;
    const Analysis *analysis;
    const Source *source; /* NULL if it is about the file as a whole. */
} Complaint;

typedef ARRAY(Complaint) Complaints;

static uint32_t offset_of(const Complaint *complaint) {
    return complaint->source != NULL ? complaint->finding->span.start - complaint->source->base : 0;
}

static void add_unless_known(Server *server, Complaints *complaints, Complaint complaint) {
    for (uint32_t i = 0; i < complaints->count; i++) {
        const Complaint *known = &complaints->items[i];
        if (offset_of(known) == offset_of(&complaint) &&
            strcmp(known->finding->message, complaint.finding->message) == 0) {
            return;
        }
    }
    ARRAY_PUSH(&server->scratch, *complaints, complaint);
}

static bool is_imported(const Server *server, const Document *module) {
    for (uint32_t i = 0; i < server->workspace.documents.count; i++) {
        const Document *document = server->workspace.documents.items[i];
        if (document != module && document_depends_on(document, module->path)) {
            return true;
        }
    }
    return false;
}

static Complaints gather(Server *server, const char *path) {
    Complaints complaints = {0};
    for (uint32_t i = 0; i < server->workspace.documents.count; i++) {
        const Document *document = server->workspace.documents.items[i];
        const Analysis *analysis = document->analysis;
        const bool is_own = strcmp(document->path, path) == 0;
        for (uint32_t j = 0; j < analysis->compilation.compiler.findings.count; j++) {
            const Finding *finding = &analysis->compilation.compiler.findings.items[j];
            const Source *source = finding->span.start != NO_SPAN.start
                                       ? analysis_source_of(analysis, finding->span)
                                       : NULL;
            /* The one note with a place doubts whether the file is meant for a module. */
            const bool is_moot = finding->severity == POLYASM_NOTE && source != NULL &&
                                 is_imported(server, document);
            if (!is_moot && (source != NULL ? strcmp(source->name, path) == 0 : is_own)) {
                add_unless_known(server, &complaints, (Complaint){finding, analysis, source});
            }
        }
    }
    return complaints;
}

static void add_diagnostic(const Server *server, const Complaint *complaint, Buffer *out) {
    static const int severities[] = {[POLYASM_ERROR] = SEVERITY_ERROR,
                                     [POLYASM_WARNING] = SEVERITY_WARNING,
                                     [POLYASM_NOTE] = SEVERITY_INFORMATION};
    const Finding *finding = complaint->finding;
    buffer_add_string(out, "{\"range\":");
    if (complaint->source != NULL) {
        Ruler ruler = ruler_for(server, complaint->source);
        ruler_add_range(&ruler, finding->span, out);
    } else {
        buffer_add_string(
            out, "{\"start\":{\"line\":0,\"character\":0},\"end\":{\"line\":0,\"character\":0}}");
    }
    buffer_format(out, ",\"severity\":%d,\"source\":\"polyasm\",", severities[finding->severity]);
    if (finding->warning != NULL) {
        buffer_format(out, "\"code\":\"%s\",", finding->warning->name);
    }
    buffer_add_string(out, "\"message\":");
    markup_add_json(out, text_of(finding->message));
    buffer_add_char(out, '}');
}

/* Returns whether the file was among them. */
static bool set_blamed(Server *server, const char *path, bool is_blamed) {
    Arena *arena = &server->cli->arena;
    uint32_t place = 0;
    while (place < server->blamed.count && strcmp(server->blamed.items[place], path) != 0) {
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
    const Complaints complaints = gather(server, path);
    const bool was_blamed = set_blamed(server, path, document == NULL && complaints.count > 0);
    if (document == NULL && complaints.count == 0 && !was_blamed) {
        return;
    }
    Buffer params = {.arena = &server->scratch};
    buffer_add_string(&params, "{\"uri\":");
    server_add_uri(server, path, &params);
    if (document != NULL) {
        buffer_format(&params, ",\"version\":%" PRId64, document->version);
    }
    buffer_add_string(&params, ",\"diagnostics\":[");
    for (uint32_t i = 0; i < complaints.count; i++) {
        add_comma(&params);
        add_diagnostic(server, &complaints.items[i], &params);
    }
    if (document != NULL && document->analysis->is_foreign) {
        const Phrase message =
            phrase_format("this does not look like %s, so polyasm leaves it alone",
                          document->analysis->compilation.program.dialect->title);
        add_comma(&params);
        add_diagnostic(
            server, &(Complaint){.finding = &(Finding){POLYASM_NOTE, NO_SPAN, message.chars, NULL}},
            &params);
    }
    buffer_add_string(&params, "]}");
    server_notify(server, "textDocument/publishDiagnostics", buffer_text(&params));
}

static Phrase title_of(const Complaint *complaint, Replacement fix) {
    Text lines = text_trim(fix.text);
    const Text first = text_next_line(&lines);
    const Text replaced = source_text(complaint->source, fix.span);
    if (first.length > 0) {
        return phrase_format("%s '%s'%s", replaced.length > 0 ? "Write" : "Add", shown(first).chars,
                             lines.length > 0 ? " and more" : "");
    }
    if (text_trim(replaced).length > 0) {
        return phrase_format("Remove '%s'", shown(replaced).chars);
    }
    return phrase_format("Mend the indentation");
}

static void add_action(Server *server, const Complaint *complaint, Replacement fix) {
    Buffer *out = &server->result;
    Ruler ruler = ruler_for(server, complaint->source);
    add_comma(out);
    buffer_add_string(out, "{\"title\":");
    markup_add_json(out, text_of(title_of(complaint, fix).chars));
    buffer_add_string(out, ",\"kind\":\"quickfix\",\"diagnostics\":[");
    add_diagnostic(server, complaint, out);
    buffer_add_string(out, "],\"edit\":{\"changes\":{");
    server_add_uri(server, complaint->source->name, out);
    buffer_add_string(out, ":[");
    ruler_add_edit(&ruler, fix, out);
    buffer_add_string(out, "]}}}");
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
    const uint32_t first_line = source_line_number(first.source, (Span){first.start, 0});
    const uint32_t last_line = source_line_number(last.source, (Span){last.start, 0});
    const Complaints complaints = gather(server, first.document->path);
    buffer_add_char(&server->result, '[');
    for (uint32_t i = 0; i < complaints.count && wants_quick_fixes(server); i++) {
        const Complaint *complaint = &complaints.items[i];
        const Span span = complaint->finding->span;
        const Index *index = &complaint->analysis->compilation.index;
        const bool is_in_range =
            complaint->source != NULL && source_line_number(complaint->source, span) <= last_line &&
            source_line_number(complaint->source, (Span){span.start + span.length, 0}) >=
                first_line;
        for (uint32_t j = 0; is_in_range && j < index->fixes.count; j++) {
            if (index->fixes.items[j].message == complaint->finding->message) {
                add_action(server, complaint, index->fixes.items[j].replacement);
            }
        }
    }
    buffer_add_char(&server->result, ']');
}
