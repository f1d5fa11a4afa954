#include "tools/analysis/mentions.h"

#include <stdlib.h>

static void add_files_of(Workspace *workspace, const Analysis *analysis) {
    const Sources *sources = &analysis->compilation.program.sources;
    for (uint32_t i = 1; i < sources->count; i++) {
        if (workspace_find(workspace, sources->items[i]->name) == NULL) {
            Document *document = workspace_add(workspace, sources->items[i]->name, NULL);
            document->dialect = analysis->compilation.program.dialect;
            buffer_add(&document->text, sources->items[i]->text);
            workspace_analyse(workspace, document);
        }
    }
}

/* What the name that `path` defines at `definition` is called in an analysis; or NO_NAME. */
static uint32_t same_name(const Analysis *analysis, const char *path, Span definition) {
    const Source *source = analysis_source(analysis, path);
    const Index *index = &analysis->compilation.index;
    for (uint32_t i = 0; source != NULL && i < index->names.count; i++) {
        const Span own = index->names.items[i].definition;
        if (own.start == source->base + definition.start && own.length == definition.length) {
            return i;
        }
    }
    return NO_NAME;
}

static uint32_t place_of(const Workspace *workspace, const Source *source) {
    const Document *document = workspace_find(workspace, source->name);
    uint32_t place = 0;
    while (workspace->documents.items[place] != document) {
        place++;
    }
    return place;
}

/* Two programs may have read a file just before and just after it was saved. */
static bool agrees_with_documents(const Workspace *workspace, const Analysis *analysis) {
    const Sources *sources = &analysis->compilation.program.sources;
    bool agrees = true;
    for (uint32_t i = 0; agrees && i < sources->count; i++) {
        const Source *source = sources->items[i];
        const Source *own =
            analysis_source(workspace_find(workspace, source->name)->analysis, source->name);
        agrees = own != NULL && text_equals(own->text, source->text);
    }
    return agrees;
}

static void add_mentions(const Workspace *workspace, Arena *arena, Analysis *analysis,
                         uint32_t name, Mentions *mentions) {
    const Index *index = analysis_index(analysis);
    for (uint32_t i = 0; name != NO_NAME && i < index->occurrences.count; i++) {
        const Occurrence *occurrence = &index->occurrences.items[i];
        if (occurrence->name == name) {
            const Source *source = analysis_source_of(analysis, occurrence->span);
            const uint32_t place = place_of(workspace, source);
            const Mention mention = {
                place,
                analysis_source(workspace->documents.items[place]->analysis, source->name),
                {occurrence->span.start - source->base, occurrence->span.length},
                occurrence->defines};
            ARRAY_PUSH(arena, *mentions, mention);
        }
    }
}

static int compare_mentions(const void *left, const void *right) {
    const Mention *one = left;
    const Mention *other = right;
    if (one->document != other->document) {
        return one->document < other->document ? -1 : 1;
    }
    return (one->span.start > other->span.start) - (one->span.start < other->span.start);
}

static void sort_and_merge(Mentions *mentions) {
    const uint32_t count = mentions->count;
    if (count > 0) {
        qsort(mentions->items, count, sizeof(Mention), compare_mentions);
    }
    mentions->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (mentions->count == 0 ||
            compare_mentions(&mentions->items[i], &ARRAY_LAST(*mentions)) != 0) {
            mentions->items[mentions->count++] = mentions->items[i];
        }
    }
}

bool mentions_reach(const Spot *spot, const Document *document, const char *path) {
    return (!document->is_detached || document == spot->document) &&
           analysis_source(document->analysis, path) != NULL;
}

const char *mentions_find(Workspace *workspace, Arena *arena, const Spot *spot,
                          Mentions *mentions) {
    const Name *name = spot->name;
    const bool is_built_in = name->definition.start == NO_SPAN.start;
    const Source *home =
        is_built_in ? spot->source : analysis_source_of(spot->analysis, name->definition);
    const Span definition = {name->definition.start - home->base, name->definition.length};
    *mentions = (Mentions){0};
    /* The list grows on the way. */
    for (uint32_t i = 0; i < workspace->documents.count; i++) {
        Analysis *analysis = workspace->documents.items[i]->analysis;
        if (mentions_reach(spot, workspace->documents.items[i], home->name)) {
            const uint32_t own = analysis == spot->analysis
                                     ? (uint32_t)(name - analysis->compilation.index.names.items)
                                     : same_name(analysis, home->name, definition);
            add_files_of(workspace, analysis);
            if (!agrees_with_documents(workspace, analysis)) {
                return "a module has just changed; try again";
            }
            add_mentions(workspace, arena, analysis,
                         is_built_in && analysis != spot->analysis ? NO_NAME : own, mentions);
        }
    }
    sort_and_merge(mentions);
    return NULL;
}
