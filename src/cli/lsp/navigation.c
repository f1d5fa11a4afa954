#include "cli/lsp/navigation.h"

#include "cli/lsp/documents.h"
#include "core/text/unicode.h"
#include "tools/analysis/rename.h"

enum { SYMBOL_FUNCTION = 12, SYMBOL_VARIABLE = 13 };

static void put_location(Server *server, const char *uri, Ruler *ruler, Span span) {
    JSON_ADD(&server->result, "{uri: $, range: $}", uri, range_of_span(server, ruler, span));
}

void navigation_definition(Server *server) {
    Spot spot;
    const Name *name = request_spot(server, "position", &spot) ? spot.name : NULL;
    if (name != NULL && name->definition.start != NO_SPAN.start) {
        Ruler ruler = ruler_for(server, analysis_source_of(spot.analysis, name->definition));
        put_location(server, server_uri(server, ruler.source->name), &ruler, name->definition);
    }
}

void navigation_references(Server *server) {
    Spot spot;
    Mentions mentions;
    if (!request_spot(server, "position", &spot) || spot.name == NULL) {
        return;
    }
    const char *failure = mentions_find(&server->workspace, &server->scratch, &spot, &mentions);
    if (failure != NULL) {
        request_fail(server, ERROR_REQUEST_FAILED, phrase_format("%s", failure));
        return;
    }
    const bool wants_definition =
        json_is_true(json_member(server->params, "context.includeDeclaration"));
    JSON_ADD(&server->result, "[");
    for (uint32_t i = 0; i < mentions.count;) {
        Ruler ruler = ruler_for(server, mentions.items[i].source);
        const char *uri = server_uri(server, ruler.source->name);
        for (; i < mentions.count && mentions.items[i].source == ruler.source; i++) {
            if (wants_definition || !mentions.items[i].defines) {
                put_location(server, uri, &ruler, mentions.items[i].span);
            }
        }
    }
    JSON_ADD(&server->result, "]");
}

static void put_symbol(Server *server, const Spot *spot, Ruler *ruler,
                       const Occurrence *occurrence) {
    Buffer *out = &server->result;
    const Json range = range_of_span(server, ruler, occurrence->span);
    const uint32_t kind = occurrence->kind == HIGHLIGHT_LABEL ? SYMBOL_FUNCTION : SYMBOL_VARIABLE;
    JSON_ADD(out, "{name: $, kind: $", source_text(spot->source, occurrence->span), kind);
    if (server->editor.has_rich_outline) {
        JSON_ADD(out, "detail: $, range: $, selectionRange: $}",
                 analysis_name(spot->analysis, occurrence)->noun, range, range);
    } else {
        JSON_ADD(out, "location: {uri: $, range: $}}", spot->document->address, range);
    }
}

void navigation_outline(Server *server) {
    Spot spot;
    JSON_ADD(&server->result, "[");
    if (request_spot(server, NULL, &spot)) {
        const Index *index = analysis_index(spot.analysis);
        Ruler ruler = ruler_for(server, spot.source);
        for (uint32_t i = 0, count = analysis_own_occurrence_count(spot.analysis); i < count; i++) {
            const Occurrence *occurrence = &index->occurrences.items[i];
            if (occurrence->defines &&
                text_trim(source_text(spot.source, occurrence->span)).length > 0) {
                put_symbol(server, &spot, &ruler, occurrence);
            }
        }
    }
    JSON_ADD(&server->result, "]");
}

void navigation_prepare_rename(Server *server) {
    Spot spot;
    Phrase refusal;
    if (!request_spot(server, "position", &spot) || spot.name == NULL) {
        return;
    }
    if (rename_is_possible(&spot, &refusal)) {
        Ruler ruler = ruler_for(server, spot.source);
        JSON_ADD(&server->result, "$", range_of_span(server, &ruler, spot.occurrence->span));
    } else {
        request_fail(server, ERROR_REQUEST_FAILED, refusal);
    }
}

static void put_rename(Server *server, const Rename *rename) {
    const Mentions *mentions = &rename->mentions;
    Buffer *out = &server->result;
    JSON_ADD(out, "{changes: {");
    for (uint32_t i = 0; i < mentions->count;) {
        Ruler ruler = ruler_for(server, mentions->items[i].source);
        JSON_ADD(out, "$: [", server_uri(server, ruler.source->name));
        for (; i < mentions->count && mentions->items[i].source == ruler.source; i++) {
            const Replacement replacement = {mentions->items[i].span, rename->new_name};
            JSON_ADD(out, "$", text_edit(server, &ruler, replacement));
        }
        JSON_ADD(out, "]");
    }
    JSON_ADD(out, "}}");
}

void navigation_rename(Server *server) {
    const Json given = json_member(server->params, "newName");
    if (json_kind(given) != JSON_STRING) {
        request_lacks(server, "newName");
        return;
    }
    /* The edits must fit the modules as they are on the disk now. */
    documents_refresh(server);
    Spot spot = {.name = NULL};
    Rename rename;
    if (!request_spot(server, "position", &spot) && server->error != ERROR_NONE) {
        return;
    }
    if (rename_plan(&server->workspace, &server->scratch, &spot, json_text(&server->scratch, given),
                    &rename)) {
        put_rename(server, &rename);
    } else {
        request_fail(server, ERROR_REQUEST_FAILED, rename.refusal);
    }
}
