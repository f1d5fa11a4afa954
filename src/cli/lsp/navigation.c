#include "cli/lsp/navigation.h"

#include "cli/lsp/mentions.h"
#include "core/text/markup.h"
#include "core/text/unicode.h"

enum { SYMBOL_FUNCTION = 12, SYMBOL_VARIABLE = 13 };

static void add_location(Server *server, Ruler *ruler, Span span) {
    buffer_add_string(&server->result, "{\"uri\":");
    server_add_uri(server, ruler->source->name, &server->result);
    buffer_add_string(&server->result, ",\"range\":");
    ruler_add_range(ruler, span, &server->result);
    buffer_add_char(&server->result, '}');
}

void navigation_definition(Server *server) {
    Spot spot;
    const Name *name = request_spot(server, "position", &spot) ? spot.name : NULL;
    if (name != NULL && name->definition.start != NO_SPAN.start) {
        Ruler ruler = ruler_for(server, analysis_source_of(spot.analysis, name->definition));
        add_location(server, &ruler, name->definition);
    }
}

void navigation_references(Server *server) {
    Spot spot;
    const Name *name = request_spot(server, "position", &spot) ? spot.name : NULL;
    if (name == NULL) {
        return;
    }
    const bool wants_definition =
        json_is_true(json_member(server->params, "context.includeDeclaration"));
    const Mentions mentions = mentions_find(server, &spot, name);
    buffer_add_char(&server->result, '[');
    for (uint32_t i = 0; i < mentions.count;) {
        const uint32_t place = mentions.items[i].document;
        const Document *document = server->workspace.documents.items[place];
        Ruler ruler = ruler_for(server, analysis_source(document->analysis, document->path));
        for (; i < mentions.count && mentions.items[i].document == place; i++) {
            if (wants_definition || !mentions.items[i].defines) {
                add_comma(&server->result);
                add_location(server, &ruler, mentions.items[i].span);
            }
        }
    }
    buffer_add_char(&server->result, ']');
    mentions_release(server);
}

static void add_symbol(Server *server, Ruler *ruler, const Mark *mark, const Name *name) {
    Buffer *out = &server->result;
    add_comma(out);
    buffer_add_string(out, "{\"name\":");
    markup_add_json(out, source_text(ruler->source, mark->span));
    buffer_format(out, ",\"kind\":%d,",
                  mark->kind == MARK_LABEL ? SYMBOL_FUNCTION : SYMBOL_VARIABLE);
    if (server->has_rich_outline) {
        Buffer range = {.arena = &server->scratch};
        ruler_add_range(ruler, mark->span, &range);
        buffer_format(out, "\"detail\":\"%s\",\"range\":%s,", name->noun, buffer_string(&range));
        buffer_format(out, "\"selectionRange\":%s", buffer_string(&range));
        buffer_release(&range);
    } else {
        buffer_add_string(out, "\"location\":");
        add_location(server, ruler, mark->span);
    }
    buffer_add_char(out, '}');
}

void navigation_outline(Server *server) {
    Spot spot;
    buffer_add_char(&server->result, '[');
    if (request_spot(server, NULL, &spot)) {
        const Index *index = analysis_index(spot.analysis);
        Ruler ruler = ruler_for(server, spot.source);
        for (uint32_t i = 0, count = analysis_own_mark_count(spot.analysis); i < count; i++) {
            const Mark *mark = &index->marks.items[i];
            if (mark->defines && text_trim(source_text(spot.source, mark->span)).length > 0) {
                add_symbol(server, &ruler, mark, &index->names.items[mark->name]);
            }
        }
    }
    buffer_add_char(&server->result, ']');
}
