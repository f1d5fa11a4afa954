#include "cli/lsp/hints.h"

#include "tools/analysis/completion.h"
#include "tools/analysis/hover.h"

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

void hints_put_legend(Buffer *out) {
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

void hints_colour(Server *server) {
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

void hints_hover(Server *server) {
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

void hints_complete(Server *server) {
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
