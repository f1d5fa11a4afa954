#include "tools/analysis/completion.h"

#include "core/habits/habits.h"
#include "core/text/number_read.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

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
        offer(menu,
              (Offer){text_of(entry.name), HIGHLIGHT_KEYWORD, keep(menu, form), entry.summary});
    }
}

static Text qualified(const Menu *menu, const Name *module, const Name *name) {
    Buffer text = {.arena = menu->arena};
    buffer_add(&text, module->text);
    buffer_add_string(&text, "::");
    buffer_add(&text, name->text);
    return buffer_text(&text);
}

/* Those of one kind that a module defines, or the document itself if that is NULL. A label of the
 * language's own fits only where the dialect names it. */
static void offer_names_of(Menu *menu, Highlight kind, const Name *module) {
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
            !(name->is_fixed && (module != NULL || kind == HIGHLIGHT_LABEL))) {
            offer(menu, (Offer){module != NULL ? qualified(menu, module, name) : name->text, kind,
                                name->noun, NULL});
        }
    }
}

static void offer_names(Menu *menu, Highlight kind) {
    Analysis *analysis = menu->spot->analysis;
    const Index *index = analysis_index(analysis);
    bool *is_offered = ARENA_NEW(menu->arena, bool, index->names.count + 1);
    offer_names_of(menu, kind, NULL);
    for (uint32_t i = 0, count = analysis_own_occurrence_count(analysis); i < count; i++) {
        const Occurrence *occurrence = &index->occurrences.items[i];
        if (occurrence->kind == HIGHLIGHT_MODULE && !is_offered[occurrence->name]) {
            is_offered[occurrence->name] = true;
            offer_names_of(menu, kind, &index->names.items[occurrence->name]);
        }
    }
}

/* The forms of the instruction of that name, or NULL. */
static const char *operands_of(const Dialect *dialect, Text word) {
    Entry entry;
    for (size_t i = 0; dialect->entry(i, &entry, NULL); i++) {
        if (text_is(word, entry.name)) {
            return entry.operands;
        }
    }
    return NULL;
}

/* A flag's value follows its colon, and reaches to the closing brace if it has an opening one. */
static char kind_among_flags(Text before) {
    const char last = text_end(text_trim(before))[-1];
    bool is_in_braces = false;
    for (size_t i = 0; i < before.length; i++) {
        is_in_braces = before.chars[i] == '{' || (is_in_braces && before.chars[i] != '}');
    }
    return is_in_braces || last == ':' ? OPERAND_FLAG_VALUE : OPERAND_FLAG_NAME;
}

/* Adds the kinds of operand that may follow `before`, which is the start of a line. Returns false
 * if an instruction is due. */
static bool find_kinds(const Dialect *dialect, Text before, Buffer *kinds) {
    const char *forms = NULL;
    size_t position = 0;
    Text rest = before;
    for (Text word; (word = text_next_word(&rest, ",~")).length > 0;) {
        const bool is_operand =
            forms != NULL && (dialect->habits->has_lines || position < strlen(forms));
        forms = is_operand ? forms : operands_of(dialect, word);
        position = is_operand ? position + 1 : 0;
    }
    if (forms != NULL && text_contains(before, text_of("|"))) {
        buffer_add_char(kinds, kind_among_flags(before));
        return true;
    }
    for (rest = text_of(forms != NULL ? forms : ""); rest.length > 0;) {
        const Text form = text_next_field(&rest, '|');
        const bool repeats = form.length > 1 && text_end(form)[-1] == '*';
        const size_t place = repeats && position >= form.length - 1 ? form.length - 2 : position;
        if (place < form.length && ascii_is_letter(form.chars[place])) {
            buffer_add_char(kinds, form.chars[place]);
        }
    }
    return buffer_length(kinds) > 0 || (forms != NULL && dialect->habits->has_lines);
}

static void offer_operands(Menu *menu, Text kinds) {
    bool takes_labels = false;
    bool takes_variables = false;
    for (size_t i = 0; i < kinds.length; i++) {
        const Choices choices = menu->dialect->choices(kinds.chars[i]);
        Text rest = text_of(keep(menu, choices.words));
        for (Text word; (word = text_next_word(&rest, "")).length > 0;) {
            offer(menu, (Offer){word, HIGHLIGHT_KEYWORD, "", NULL});
        }
        takes_labels = takes_labels || choices.takes_labels;
        takes_variables = takes_variables || choices.takes_variables;
    }
    if (takes_labels) {
        offer_names(menu, HIGHLIGHT_LABEL);
    }
    if (takes_variables) {
        offer_names(menu, HIGHLIGHT_VARIABLE);
    }
}

/* In prose any word may stand anywhere. */
static void offer_words(Menu *menu) {
    const Text line = source_line(menu->spot->source, (Span){menu->spot->start, 0});
    Buffer kinds = {.arena = menu->arena};
    if (menu->dialect->choices == NULL) {
        offer_keywords(menu);
        offer_names(menu, HIGHLIGHT_VARIABLE);
    } else if (find_kinds(menu->dialect, text_between(line.chars, menu->completion.typed.chars),
                          &kinds)) {
        offer_operands(menu, buffer_text(&kinds));
    } else {
        offer_keywords(menu);
    }
}

static void offer_spelling(Menu *menu) {
    Buffer digits = {.arena = menu->arena};
    for (Text rest = menu->completion.typed; rest.length > 0;) {
        buffer_add(&digits, text_next_field(&rest, ','));
    }
    int64_t number = 0;
    if (number_read_integer(buffer_text(&digits), INT64_MIN, INT64_MAX, &number) == NUMBER_OK) {
        offer(menu, (Offer){text_of(keep(menu, menu->dialect->spell_integer(number))),
                            HIGHLIGHT_NUMBER, "in words and figures", NULL});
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
    const Occurrence *occurrence = spot->occurrence;
    Menu menu = {arena, spot, spot->analysis->compilation.program.dialect,
                 .completion = {typed, .is_number = is_number(typed)}};
    if (occurrence != NULL && occurrence->span.start < spot->start &&
        (occurrence->kind == HIGHLIGHT_COMMENT || occurrence->kind == HIGHLIGHT_STRING)) {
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
