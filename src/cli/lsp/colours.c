#include "cli/lsp/colours.h"

#include "core/text/number_write.h"

/* The legend is just this table, so a mark's kind is its token's type. Commentary is a comment. */
static const char *const types[] = {
    [MARK_KEYWORD] = "keyword",  [MARK_LABEL] = "function",     [MARK_VARIABLE] = "variable",
    [MARK_MODULE] = "namespace", [MARK_REGISTER] = "parameter", [MARK_PROPERTY] = "property",
    [MARK_NUMBER] = "number",    [MARK_STRING] = "string",      [MARK_COMMENT] = "comment"};

void colours_add_legend(Buffer *out) {
    buffer_add_string(out, "{\"tokenTypes\":[");
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        add_comma(out);
        buffer_format(out, "\"%s\"", types[i]);
    }
    buffer_add_string(out, "],\"tokenModifiers\":[\"declaration\"]}");
}

static void add_number(Buffer *out, uint32_t number) {
    add_comma(out);
    buffer_add_string(out, number_write_integer(number).chars);
}

/* A token's place is given relative to the `last` one's, and none may run over a line end. */
static void add_tokens(Ruler *ruler, const Mark *mark, Position *last, Buffer *out) {
    for (Text rest = source_text(ruler->source, mark->span); rest.length > 0;) {
        const Span span = source_span(ruler->source, text_next_line(&rest));
        if (span.length == 0) {
            continue;
        }
        const Position start = ruler_position(ruler, span.start);
        add_number(out, start.line - last->line);
        add_number(out, start.column - (start.line == last->line ? last->column : 0));
        add_number(out, ruler_position(ruler, span.start + span.length).column - start.column);
        add_number(out, mark->kind == MARK_COMMENTARY ? MARK_COMMENT : mark->kind);
        add_number(out, mark->defines ? 1 : 0);
        *last = start;
    }
}

void colours_give(Server *server) {
    Spot spot;
    buffer_add_string(&server->result, "{\"data\":[");
    if (request_spot(server, NULL, &spot)) {
        const Index *index = analysis_index(spot.analysis);
        Ruler ruler = ruler_for(server, spot.source);
        Position last = {0, 0};
        for (uint32_t i = 0, count = analysis_own_mark_count(spot.analysis); i < count; i++) {
            add_tokens(&ruler, &index->marks.items[i], &last, &server->result);
        }
    }
    buffer_add_string(&server->result, "]}");
}
