#include "cli/lsp/request.h"

#include "cli/rpc/uri.h"

bool request_fail(Server *server, ErrorCode error, Phrase complaint) {
    server->error = error;
    server->complaint = complaint;
    return false;
}

bool request_lacks(Server *server, const char *member) {
    return request_fail(server, ERROR_INVALID_PARAMS,
                        phrase_format("'%s' is missing, or of the wrong type", member));
}

Document *request_document(Server *server) {
    const Json uri = json_member(server->params, "textDocument.uri");
    const Text text = json_text(&server->scratch, uri);
    Document *document = workspace_find(&server->workspace, uri_to_path(&server->scratch, text));
    if (json_kind(uri) != JSON_STRING) {
        request_lacks(server, "textDocument.uri");
        return NULL;
    }
    if (document == NULL) {
        request_fail(server, ERROR_REQUEST_FAILED,
                     phrase_format("'%s' is not open", shown(text).chars));
    }
    return document;
}

bool request_position(Server *server, Json position, Position *result) {
    int64_t line = 0;
    int64_t column = 0;
    if (!json_integer(json_member(position, "line"), &line) ||
        !json_integer(json_member(position, "character"), &column) || line < 0 || column < 0) {
        return request_lacks(server, "position");
    }
    *result = (Position){(uint32_t)(line < INT32_MAX ? line : INT32_MAX),
                         (uint32_t)(column < INT32_MAX ? column : INT32_MAX)};
    return true;
}

bool request_spot(Server *server, const char *position, Spot *spot) {
    Position goal = {0, 0};
    Document *document = request_document(server);
    if (document == NULL ||
        (position != NULL &&
         !request_position(server, json_member(server->params, position), &goal))) {
        return false;
    }
    const Source *source = document_source(document);
    if (source == NULL) {
        return false;
    }
    Ruler ruler = ruler_for(server, source);
    goal.column -= goal.line == 0 && goal.column > 0
                       ? (goal.column < ruler.mark_width ? goal.column : ruler.mark_width)
                       : 0;
    *spot = document_spot(document, walk_to_position(&ruler.walker, goal));
    return true;
}

Ruler ruler_for(const Server *server, const Source *source) {
    const Document *document = workspace_find(&server->workspace, source->name);
    const bool has_mark =
        document != NULL && text_starts_with(buffer_text(&document->text), UTF8_MARK);
    const uint32_t width = server->editor.counts_bytes ? (uint32_t)strlen(UTF8_MARK) : 1;
    return (Ruler){source,
                   {.text = source->text, .counts_bytes = server->editor.counts_bytes},
                   has_mark ? width : 0};
}

/* A source has only LF, and knows its lines, so a far step starts at the line's beginning. */
Position ruler_position(Ruler *ruler, uint32_t start) {
    enum { NEAR = 256 };
    const Source *source = ruler->source;
    Walker *walker = &ruler->walker;
    const size_t offset = start - source->base;
    if (offset < walker->offset || offset > walker->offset + NEAR) {
        const uint32_t line = source_line_number(source, (Span){start, 0}) - 1;
        if (offset < walker->offset || line != walker->position.line) {
            walker->offset =
                (size_t)(source_line(source, (Span){start, 0}).chars - source->text.chars);
            walker->position = (Position){line, 0};
        }
    }
    Position position = walk_to_offset(walker, offset);
    position.column += position.line == 0 ? ruler->mark_width : 0;
    return position;
}

Json range_between(Server *server, Position start, Position end) {
    return JSON_MAKE(&server->scratch,
                     "{start: {line: $, character: $}, end: {line: $, character: $}}", start.line,
                     start.column, end.line, end.column);
}

Json range_of_span(Server *server, Ruler *ruler, Span span) {
    const Position start = ruler_position(ruler, span.start);
    return range_between(server, start, ruler_position(ruler, span.start + span.length));
}

Json text_edit(Server *server, Ruler *ruler, Replacement replacement) {
    return JSON_MAKE(&server->scratch, "{range: $, newText: $}",
                     range_of_span(server, ruler, replacement.span), replacement.text);
}

const char *server_uri(Server *server, const char *path) {
    const Document *document = workspace_find(&server->workspace, path);
    if (document != NULL && document->address != NULL) {
        return document->address;
    }
    Buffer made = {.arena = &server->scratch};
    uri_add_path(&made, text_of(path));
    return buffer_string(&made);
}

void server_send(Server *server, Json message) {
    ARRAY_PUSH(&server->scratch, server->replies, message.text);
}

void server_notify(Server *server, const char *method, Json params) {
    server_send(server, JSON_MAKE(&server->scratch, "{jsonrpc: '2.0', method: $, params: $}",
                                  method, params));
}

void server_request(Server *server, const char *method, Json params) {
    server->request_count++;
    server_send(server, JSON_MAKE(&server->scratch, "{jsonrpc: '2.0', id: $, method: $, params: $}",
                                  server->request_count, method, params));
}
