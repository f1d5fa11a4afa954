#include "cli/lsp/request.h"

#include <inttypes.h>

#include "cli/base/output.h"
#include "cli/lsp/uri.h"
#include "cli/rpc/framing.h"
#include "core/text/markup.h"

bool request_fail(Server *server, ErrorCode error, Phrase complaint) {
    server->error = error;
    server->complaint = complaint;
    return false;
}

bool request_lacks(Server *server, const char *member) {
    return request_fail(server, ERROR_INVALID_PARAMS,
                        phrase_format("'%s' is missing, or of the wrong type", member));
}

Text request_text(Server *server, Json string) {
    Buffer text = {.arena = &server->scratch};
    json_add_text(string, &text);
    return (Text){buffer_string(&text), buffer_length(&text)};
}

Document *request_document(Server *server) {
    const Json uri = json_member(server->params, "textDocument.uri");
    const Text text = request_text(server, uri);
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
    *spot = (Spot){document, document->analysis,
                   analysis_source(document->analysis, document->path), .start = 0};
    if (spot->source == NULL || document->analysis->is_foreign) {
        return false;
    }
    Ruler ruler = ruler_for(server, spot->source);
    goal.column -= goal.line == 0 && goal.column > 0
                       ? (goal.column < ruler.mark_width ? goal.column : ruler.mark_width)
                       : 0;
    spot->start = spot->source->base + (uint32_t)walk_to_position(&ruler.walker, goal);
    spot->mark = analysis_mark_at(spot->analysis, spot->start);
    spot->name = analysis_name(spot->analysis, spot->mark);
    return true;
}

Ruler ruler_for(const Server *server, const Source *source) {
    const Document *document = workspace_find(&server->workspace, source->name);
    const bool has_mark =
        document != NULL && text_starts_with(buffer_text(&document->text), UTF8_MARK);
    const uint32_t width = server->counts_bytes ? (uint32_t)strlen(UTF8_MARK) : 1;
    return (Ruler){
        source, {.text = source->text, .counts_bytes = server->counts_bytes}, has_mark ? width : 0};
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

void ruler_add_range(Ruler *ruler, Span span, Buffer *out) {
    const Position start = ruler_position(ruler, span.start);
    const Position end = ruler_position(ruler, span.start + span.length);
    buffer_format(out,
                  "{\"start\":{\"line\":%" PRIu32 ",\"character\":%" PRIu32
                  "},\"end\":{\"line\":%" PRIu32 ",\"character\":%" PRIu32 "}}",
                  start.line, start.column, end.line, end.column);
}

void ruler_add_edit(Ruler *ruler, Replacement replacement, Buffer *out) {
    buffer_add_string(out, "{\"range\":");
    ruler_add_range(ruler, replacement.span, out);
    buffer_add_string(out, ",\"newText\":");
    markup_add_json(out, replacement.text);
    buffer_add_char(out, '}');
}

void server_add_uri(Server *server, const char *path, Buffer *out) {
    const Document *document = workspace_find(&server->workspace, path);
    Buffer made = {.arena = &server->scratch};
    if (document == NULL) {
        uri_add_path(&made, text_of(path));
    }
    markup_add_json(out, document != NULL ? text_of(document->uri) : buffer_text(&made));
    buffer_release(&made);
}

void add_comma(Buffer *out) {
    const char last = ARRAY_LAST(out->bytes);
    buffer_add_string(out, last == '[' || last == '{' ? "" : ",");
}

void server_send(Server *server, Text message) {
    Cli *cli = server->cli;
    cli_write(cli, STREAM_OUTPUT,
              text_of(frame_header(message, cli->world->translates_line_ends).chars));
    if (!cli_write(cli, STREAM_OUTPUT, message) || !cli_flush(cli)) {
        server->is_leaving = true;
    }
}

void server_notify(Server *server, const char *method, Text params) {
    Buffer message = {.arena = &server->scratch};
    buffer_format(&message, "{\"jsonrpc\":\"2.0\",\"method\":\"%s\",\"params\":", method);
    buffer_add(&message, params);
    buffer_add_char(&message, '}');
    server_send(server, buffer_text(&message));
}
