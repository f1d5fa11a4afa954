#include "tools/analysis/rename.h"

#include <inttypes.h>

#include "core/excerpt.h"

enum { MAX_NAME_LENGTH = 256 };

typedef struct {
    Workspace *workspace;
    Arena *arena;
    const Spot *spot;
    Text old_name;
    Text new_name;
    Mentions mentions;
    const char *home; /* The path of the file that defines it. */
    Phrase *refusal;
} Renaming;

static bool refuse(Phrase *refusal, Phrase reason) {
    *refusal = reason;
    return false;
}

bool rename_is_possible(const Spot *spot, Phrase *refusal) {
    const Name *name = spot->name;
    if (name == NULL) {
        return refuse(refusal, phrase_format("no name that the program defines stands here"));
    }
    return !name->is_fixed || refuse(refusal, phrase_format(name->kind == HIGHLIGHT_MODULE
                                                                ? "'%s' is the name of a file"
                                                                : "'%s' is the language's own name",
                                                            shown(name->text).chars));
}

static bool is_involved(const Renaming *renaming, const Document *document) {
    return mentions_reach(renaming->spot, document, renaming->home);
}

static bool is_part_of_word(char c) {
    return ascii_is_letter(c) || ascii_is_digit(c) || c == '_' || (uint8_t)c >= 0x80;
}

/* The rest of a line with an error is not read, so a use there would be left behind. */
static bool has_unread_use(const Renaming *renaming, Analysis *analysis, const Finding *error) {
    const Source *source = analysis_source_of(analysis, error->span);
    const Text line = source_line(source, error->span);
    const size_t length = renaming->old_name.length;
    for (size_t i = 0; i + length <= line.length; i++) {
        const Text word = {line.chars + i, length};
        if (text_equals(word, renaming->old_name) && !(i > 0 && is_part_of_word(word.chars[-1])) &&
            !is_part_of_word(word.chars[length])) {
            const uint32_t start = source_span(source, word).start;
            const Occurrence *occurrence = analysis_occurrence_at(analysis, start);
            if (occurrence == NULL || start == occurrence->span.start + occurrence->span.length) {
                return true;
            }
        }
    }
    return false;
}

static bool has_read_all(const Renaming *renaming, Analysis *analysis) {
    const Compiler *compiler = &analysis->compilation.compiler;
    if (analysis->compilation.program.code == NULL) {
        return refuse(
            renaming->refusal,
            phrase_format(
                "an error has kept part of the program from being read; mend that first"));
    }
    for (uint32_t i = 0; i < compiler->findings.count; i++) {
        const Finding *finding = &compiler->findings.items[i];
        if (finding->severity == POLYASM_ERROR && finding->span.start != NO_SPAN.start &&
            has_unread_use(renaming, analysis, finding)) {
            return refuse(
                renaming->refusal,
                phrase_format("line %s has an error, and may use '%s'; mend that first",
                              describe_line(&analysis->compilation.program, finding->span).chars,
                              shown(renaming->old_name).chars));
        }
    }
    return true;
}

/* All that renaming must leave as it is. A token that is shorter or longer than it should be shows
 * in its text, in which the new name counts as the old. */
static Text shape_of(const Renaming *renaming, Analysis *analysis) {
    const Index *index = analysis_index(analysis);
    Buffer shape = {.arena = renaming->arena};
    for (uint32_t i = 0; i < index->occurrences.count; i++) {
        const Occurrence *occurrence = &index->occurrences.items[i];
        const Text text = analysis_text(analysis, occurrence->span);
        const bool is_fixed =
            occurrence->name != NO_NAME && index->names.items[occurrence->name].is_fixed;
        const uint32_t facts[] = {occurrence->kind, occurrence->name, occurrence->defines,
                                  is_fixed};
        buffer_add(&shape, (Text){(const char *)facts, sizeof facts});
        buffer_add(&shape, text_equals(text, renaming->new_name) ? renaming->old_name : text);
    }
    buffer_format(&shape, "%" PRIu32, analysis->compilation.compiler.error_count);
    return buffer_text(&shape);
}

static void make_trials(const Renaming *renaming) {
    for (uint32_t i = 0; i < renaming->mentions.count;) {
        const uint32_t place = renaming->mentions.items[i].document;
        Document *document = renaming->workspace->documents.items[place];
        const Text text = renaming->mentions.items[i].source->text;
        Buffer trial = {.arena = renaming->arena};
        size_t copied = 0;
        for (; i < renaming->mentions.count && renaming->mentions.items[i].document == place; i++) {
            const Span span = renaming->mentions.items[i].span;
            buffer_add(&trial, text_between(text.chars + copied, text.chars + span.start));
            buffer_add(&trial, renaming->new_name);
            copied = span.start + span.length;
        }
        buffer_add(&trial, text_after(text, copied));
        document->trial = buffer_text(&trial);
    }
}

static Phrase explain_refusal(const Renaming *renaming, const Analysis *analysis,
                              const char *noun) {
    const Index *index = &analysis->compilation.index;
    for (uint32_t i = 0; i < index->occurrences.count; i++) {
        const Occurrence *occurrence = &index->occurrences.items[i];
        if (occurrence->name != NO_NAME &&
            text_equals(analysis_text(analysis, occurrence->span), renaming->new_name)) {
            return phrase_format(
                "'%s' is taken: see line %s", shown(renaming->new_name).chars,
                describe_line(&analysis->compilation.program, occurrence->span).chars);
        }
    }
    return phrase_format(
        "'%s' cannot be the name of this %s: the program would be wrong, or do something else",
        shown(renaming->new_name).chars, noun);
}

static bool survives(const Renaming *renaming, const char *noun) {
    Workspace *workspace = renaming->workspace;
    bool does_survive = true;
    for (uint32_t i = 0; does_survive && i < workspace->documents.count; i++) {
        const Document *document = workspace->documents.items[i];
        does_survive =
            !is_involved(renaming, document) || has_read_all(renaming, document->analysis);
    }
    if (!does_survive) {
        return false;
    }
    make_trials(renaming);
    for (uint32_t i = 0; does_survive && i < workspace->documents.count; i++) {
        const Document *document = workspace->documents.items[i];
        if (is_involved(renaming, document)) {
            const Text before = shape_of(renaming, document->analysis);
            Analysis *trial = workspace_try(workspace, document);
            does_survive =
                text_equals(before, shape_of(renaming, trial)) ||
                refuse(renaming->refusal, explain_refusal(renaming, document->analysis, noun));
        }
    }
    workspace_end_trials(workspace);
    return does_survive;
}

bool rename_plan(Workspace *workspace, Arena *arena, const Spot *spot, Text typed, Rename *rename) {
    if (!rename_is_possible(spot, &rename->refusal)) {
        return false;
    }
    if (typed.length == 0 || typed.length > MAX_NAME_LENGTH) {
        return refuse(&rename->refusal,
                      phrase_format("a new name has 1 to %d bytes", MAX_NAME_LENGTH));
    }
    const char *failure = mentions_find(workspace, arena, spot, &rename->mentions);
    if (failure != NULL) {
        return refuse(&rename->refusal, phrase_format("%s", failure));
    }
    /* An editor may take AssemPasc's `@` for no part of the word. */
    const Name *name = spot->name;
    const bool lacks_sign = text_starts_with(name->text, "@") && !text_starts_with(typed, "@");
    Buffer new_name = {.arena = arena};
    buffer_add_string(&new_name, lacks_sign ? "@" : "");
    buffer_add(&new_name, typed);
    rename->new_name = buffer_text(&new_name);
    const Renaming renaming = {workspace,
                               arena,
                               spot,
                               name->text,
                               rename->new_name,
                               rename->mentions,
                               analysis_source_of(spot->analysis, name->definition)->name,
                               &rename->refusal};
    return survives(&renaming, name->noun);
}
