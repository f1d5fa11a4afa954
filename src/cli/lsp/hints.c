#include "cli/lsp/hints.h"

#include <inttypes.h>

#include "core/excerpt.h"
#include "core/text/markup.h"
#include "core/text/number_read.h"
#include "core/text/path.h"

enum { ITEM_FUNCTION = 3, ITEM_VARIABLE = 6, ITEM_VALUE = 12, ITEM_KEYWORD = 14 };
enum { TRIGGERED_BY_CHARACTER = 2 };

static Figure figure_in(Analysis *analysis, const Spot *spot) {
    const Source *source = analysis_source(analysis, spot->document->path);
    const uint32_t start = source != NULL ? source->base + (spot->start - spot->source->base) : 0;
    const Mark *mark = source != NULL ? analysis_mark_at(analysis, start) : NULL;
    const Index *index = &analysis->compilation.index;
    if (analysis_name(analysis, mark) != NULL) {
        return analysis_name(analysis, mark)->figure;
    }
    for (uint32_t i = 0; mark != NULL && i < index->remarks.count; i++) {
        const Span span = index->remarks.items[i].span;
        if (mark->span.start >= span.start && mark->span.start < span.start + span.length) {
            return index->remarks.items[i].figure;
        }
    }
    return (Figure){NULL, 0};
}

/* What a program that imports the document makes of it comes first. */
static Figure figure_at(const Server *server, const Spot *spot) {
    for (uint32_t i = 0; i < server->workspace.documents.count; i++) {
        const Document *document = server->workspace.documents.items[i];
        const Figure figure =
            document != spot->document ? figure_in(document->analysis, spot) : (Figure){NULL, 0};
        if (figure.label != NULL) {
            return figure;
        }
    }
    return figure_in(spot->analysis, spot);
}

static void describe_name(const Spot *spot, const Name *name, Buffer *out) {
    buffer_format(out, "The %s %s", name->noun, shown(name->text).chars);
    if (name->definition.length > 0) {
        const Source *source = analysis_source_of(spot->analysis, name->definition);
        const Text file =
            source == spot->source ? text_of("") : path_file_name(text_of(source->name));
        buffer_format(out, "\n%s%s%" PRIu32 ": ", shown(file).chars,
                      file.length > 0 ? ":" : "line ",
                      source_line_number(source, name->definition));
        add_snippet(out, source_line(source, name->definition));
    }
}

static void describe_keyword(const Dialect *dialect, Text word, Buffer *out) {
    Entry entry;
    Phrase form;
    for (size_t i = 0; buffer_length(out) == 0 && dialect->entry(i, &entry, &form); i++) {
        if (text_is(word, entry.name)) {
            buffer_format(out, "%s\n%s", form.chars, entry.summary);
        }
    }
}

void hints_hover(Server *server) {
    Spot spot;
    const Mark *mark = request_spot(server, "position", &spot) ? spot.mark : NULL;
    Buffer text = {.arena = &server->scratch};
    if (mark == NULL) {
        return;
    }
    if (spot.name != NULL) {
        describe_name(&spot, spot.name, &text);
    } else if (mark->kind == MARK_KEYWORD) {
        describe_keyword(spot.analysis->compilation.program.dialect,
                         source_text(spot.source, mark->span), &text);
    }
    if (buffer_length(&text) == 0) {
        return;
    }
    const Figure figure = figure_at(server, &spot);
    if (figure.label != NULL) {
        buffer_format(&text, "\n%s: %" PRId64, figure.label, figure.value);
    }
    Ruler ruler = ruler_for(server, spot.source);
    buffer_add_string(&server->result, "{\"contents\":{\"kind\":\"plaintext\",\"value\":");
    markup_add_json(&server->result, buffer_text(&text));
    buffer_add_string(&server->result, "},\"range\":");
    ruler_add_range(&ruler, mark->span, &server->result);
    buffer_add_char(&server->result, '}');
}

typedef struct {
    Buffer *out;
    Buffer range; /* Of what has been typed of the word, which each item replaces. */
} Menu;

/* The item is left open, for more members. */
static void begin_item(const Menu *menu, Text label, int kind, const char *detail) {
    add_comma(menu->out);
    buffer_add_string(menu->out, "{\"label\":");
    markup_add_json(menu->out, label);
    buffer_format(menu->out, ",\"kind\":%d,\"detail\":", kind);
    markup_add_json(menu->out, text_of(detail));
    buffer_add_string(menu->out, ",\"textEdit\":{\"range\":");
    buffer_add(menu->out, buffer_text(&menu->range));
    buffer_add_string(menu->out, ",\"newText\":");
    markup_add_json(menu->out, label);
    buffer_add_char(menu->out, '}');
}

static void offer_keywords(const Menu *menu, const Dialect *dialect) {
    Entry entry;
    Phrase form;
    for (size_t i = 0; dialect->entry(i, &entry, &form); i++) {
        begin_item(menu, text_of(entry.name), ITEM_KEYWORD, form.chars);
        buffer_add_string(menu->out, ",\"documentation\":");
        markup_add_json(menu->out, text_of(entry.summary));
        buffer_add_char(menu->out, '}');
    }
}

/* Those that `source` defines, with the name of `module` in front unless it is NULL. */
static void offer_names(const Menu *menu, const Spot *spot, const Source *source,
                        const Name *module) {
    const Index *index = &spot->analysis->compilation.index;
    Buffer label = {.arena = menu->out->arena};
    for (uint32_t i = 0; i < index->names.count; i++) {
        const Name *name = &index->names.items[i];
        const Source *home = name->definition.start == NO_SPAN.start
                                 ? spot->source
                                 : analysis_source_of(spot->analysis, name->definition);
        if (name->noun != NULL && name->kind != MARK_MODULE && home == source &&
            !(module != NULL && name->is_fixed)) {
            buffer_clear(&label);
            buffer_add(&label, module != NULL ? module->text : text_of(""));
            buffer_add_string(&label, module != NULL ? "::" : "");
            buffer_add(&label, name->text);
            begin_item(menu, buffer_text(&label),
                       name->kind == MARK_LABEL ? ITEM_FUNCTION : ITEM_VARIABLE, name->noun);
            buffer_add_char(menu->out, '}');
        }
    }
}

static void offer_imported_names(const Menu *menu, const Spot *spot) {
    const Index *index = analysis_index(spot->analysis);
    bool *is_offered = ARENA_NEW(menu->out->arena, bool, index->names.count + 1);
    for (uint32_t i = 0, count = analysis_own_mark_count(spot->analysis); i < count; i++) {
        const Mark *mark = &index->marks.items[i];
        if (mark->kind == MARK_MODULE && !is_offered[mark->name]) {
            const Name *module = &index->names.items[mark->name];
            is_offered[mark->name] = true;
            offer_names(menu, spot, analysis_source_of(spot->analysis, module->definition), module);
        }
    }
}

static void offer_spelling(const Menu *menu, const Dialect *dialect, Text typed) {
    Buffer digits = {.arena = menu->out->arena};
    for (Text rest = typed; rest.length > 0;) {
        buffer_add(&digits, text_next_field(&rest, ','));
    }
    int64_t number = 0;
    if (number_read_integer(buffer_text(&digits), INT64_MIN, INT64_MAX, &number) == NUMBER_OK) {
        begin_item(menu, text_of(dialect->spell_integer(number).chars), ITEM_VALUE,
                   "in words and figures");
        buffer_add_string(menu->out, ",\"filterText\":");
        markup_add_json(menu->out, typed);
        buffer_add_char(menu->out, '}');
    }
}

/* What stands right before the cursor. That may be no token yet, so the index cannot tell. A comma
 * within a number is part of it, as is a doubled colon in a name. */
static Text typed_before(const Spot *spot) {
    const char *line = source_line(spot->source, (Span){spot->start, 0}).chars;
    const char *end = source_text(spot->source, (Span){spot->start, 0}).chars;
    const char *start = end;
    for (; start > line; start--) {
        const bool is_inside =
            start - 1 > line &&
            ((start[-1] == ',' && ascii_is_digit(start[-2]) && start < end &&
              ascii_is_digit(start[0])) ||
             (start[-1] == ':' && (start[-2] == ':' || (start < end && start[0] == ':'))));
        if (!is_inside && strchr(" \t,:;|{}=~\"()", start[-1]) != NULL) {
            break;
        }
    }
    return text_between(start, end);
}

static bool is_number(Text word) {
    const Text digits = text_after(word, text_starts_with(word, "-") ? 1 : 0);
    return digits.length > 0 && ascii_is_digit(digits.chars[0]);
}

void hints_complete(Server *server) {
    Spot spot;
    if (!request_spot(server, "position", &spot)) {
        return;
    }
    const Dialect *dialect = spot.analysis->compilation.program.dialect;
    const Mark *mark = spot.mark;
    const bool is_in_text = mark != NULL && mark->span.start < spot.start &&
                            (mark->kind == MARK_COMMENT || mark->kind == MARK_STRING);
    const Text typed = typed_before(&spot);
    Ruler ruler = ruler_for(server, spot.source);
    Menu menu = {&server->result, {.arena = &server->scratch}};
    ruler_add_range(&ruler, source_span(spot.source, typed), &menu.range);
    int64_t trigger = 0;
    json_integer(json_member(server->params, "context.triggerKind"), &trigger);
    /* With each further digit it is another number. */
    buffer_format(menu.out, "{\"isIncomplete\":%s,\"items\":[",
                  is_number(typed) ? "true" : "false");
    if (is_number(typed)) {
        const bool is_in_parentheses =
            typed.chars > spot.source->text.chars && typed.chars[-1] == '(';
        if (dialect->spell_integer != NULL && !is_in_text && !is_in_parentheses) {
            offer_spelling(&menu, dialect, typed);
        }
    } else if (!is_in_text && (trigger != TRIGGERED_BY_CHARACTER || text_is(typed, "@"))) {
        offer_keywords(&menu, dialect);
        offer_names(&menu, &spot, spot.source, NULL);
        offer_imported_names(&menu, &spot);
    }
    buffer_add_string(menu.out, "]}");
}
