#include "tools/analysis/completion.h"

#include "core/text/number_read.h"

typedef struct {
    Arena *arena;
    const Spot *spot;
    const Dialect *dialect;
    Completion completion;
} Menu;

static void offer(Menu *menu, Offer made) {
    ARRAY_PUSH(menu->arena, menu->completion.offers, made);
}

static const char *keep(const Menu *menu, Phrase phrase) {
    return text_copy(menu->arena, text_of(phrase.chars));
}

static void offer_keywords(Menu *menu) {
    Entry entry;
    Phrase form;
    for (size_t i = 0; menu->dialect->entry(i, &entry, &form); i++) {
        offer(menu, (Offer){text_of(entry.name), MARK_KEYWORD, keep(menu, form), entry.summary});
    }
}

static Text qualified(const Menu *menu, const Name *module, const Name *name) {
    Buffer text = {.arena = menu->arena};
    buffer_add(&text, module->text);
    buffer_add_string(&text, "::");
    buffer_add(&text, name->text);
    return buffer_text(&text);
}

/* Those of one kind that a module defines, or the document itself if that is NULL. */
static void offer_names_of(Menu *menu, MarkKind kind, const Name *module) {
    const Spot *spot = menu->spot;
    const Index *index = &spot->analysis->compilation.index;
    const Source *source =
        module != NULL ? analysis_source_of(spot->analysis, module->definition) : spot->source;
    for (uint32_t i = 0; i < index->names.count; i++) {
        const Name *name = &index->names.items[i];
        const Source *home = name->definition.start == NO_SPAN.start
                                 ? spot->source
                                 : analysis_source_of(spot->analysis, name->definition);
        if (name->noun != NULL && name->kind == kind && home == source &&
            !(module != NULL && name->is_fixed)) {
            offer(menu, (Offer){module != NULL ? qualified(menu, module, name) : name->text, kind,
                                name->noun, NULL});
        }
    }
}

static void offer_names(Menu *menu, MarkKind kind) {
    Analysis *analysis = menu->spot->analysis;
    const Index *index = analysis_index(analysis);
    bool *is_offered = ARENA_NEW(menu->arena, bool, index->names.count + 1);
    offer_names_of(menu, kind, NULL);
    for (uint32_t i = 0, count = analysis_own_mark_count(analysis); i < count; i++) {
        const Mark *mark = &index->marks.items[i];
        if (mark->kind == MARK_MODULE && !is_offered[mark->name]) {
            is_offered[mark->name] = true;
            offer_names_of(menu, kind, &index->names.items[mark->name]);
        }
    }
}

static void offer_words(Menu *menu) {
    offer_keywords(menu);
    offer_names(menu, MARK_LABEL);
    offer_names(menu, MARK_VARIABLE);
}

static void offer_spelling(Menu *menu) {
    Buffer digits = {.arena = menu->arena};
    for (Text rest = menu->completion.typed; rest.length > 0;) {
        buffer_add(&digits, text_next_field(&rest, ','));
    }
    int64_t number = 0;
    if (number_read_integer(buffer_text(&digits), INT64_MIN, INT64_MAX, &number) == NUMBER_OK) {
        offer(menu, (Offer){text_of(keep(menu, menu->dialect->spell_integer(number))), MARK_NUMBER,
                            "in words and figures", NULL});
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

Completion completion_at(Arena *arena, const Spot *spot, bool is_asked) {
    const Text typed = typed_before(spot);
    const Mark *mark = spot->mark;
    Menu menu = {arena, spot, spot->analysis->compilation.program.dialect,
                 .completion = {typed, .is_number = is_number(typed)}};
    if (mark != NULL && mark->span.start < spot->start &&
        (mark->kind == MARK_COMMENT || mark->kind == MARK_STRING)) {
        return menu.completion;
    }
    if (menu.completion.is_number) {
        const bool is_in_parentheses =
            typed.chars > spot->source->text.chars && typed.chars[-1] == '(';
        if (menu.dialect->spell_integer != NULL && !is_in_parentheses) {
            offer_spelling(&menu);
        }
    } else if (is_asked || text_is(typed, "@")) {
        offer_words(&menu);
    }
    return menu.completion;
}
