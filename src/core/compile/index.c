#include "core/compile/index.h"

#include <stdlib.h>

static uint32_t number_of(Index *index, NameKey key) {
    uint32_t *following = MAP_RECORD(&index->name_numbers, uint32_t, key.kind, key.number);
    if (*following == 0) {
        ARRAY_PUSH(index->arena, index->names, (Name){.kind = key.kind, .definition = NO_SPAN});
        *following = index->names.count;
    }
    return *following - 1;
}

static void add_mention(Index *index, uint32_t name, Span span, bool defines) {
    if (span.length > 0) {
        index_add(index, span, index->names.items[name].kind);
        ARRAY_LAST(index->occurrences).name = name;
        ARRAY_LAST(index->occurrences).defines = defines;
    }
}

void index_add_use(Index *index, NameKey key, Span span) {
    add_mention(index, number_of(index, key), span, false);
}

void index_add_definition(Index *index, uint32_t number, const Name *name) {
    const uint32_t own = number_of(index, (NameKey){name->kind, number});
    if (index->names.items[own].noun == NULL) {
        index->names.items[own] = *name;
    }
    add_mention(index, own, name->definition, true);
}

void index_give_figure(Index *index, NameKey key, Figure figure) {
    if (index != NULL) {
        const uint32_t name = number_of(index, key);
        index->names.items[name].figure = figure;
    }
}

void index_remark(Index *index, Span span, Figure figure) {
    if (index != NULL) {
        ARRAY_PUSH(index->arena, index->remarks, (Remark){span, figure});
    }
}

static int compare_occurrences(const void *left, const void *right) {
    const Occurrence *one = left;
    const Occurrence *other = right;
    if (one->span.start != other->span.start) {
        return one->span.start < other->span.start ? -1 : 1;
    }
    return (one->order < other->order) - (one->order > other->order);
}

void index_sort(Index *index) {
    const uint32_t count = index->occurrences.count;
    if (count > 0) {
        qsort(index->occurrences.items, count, sizeof(Occurrence), compare_occurrences);
    }
    index->occurrences.count = 0;
    for (uint32_t i = 0, end = 0; i < count; i++) {
        const Occurrence occurrence = index->occurrences.items[i];
        if (occurrence.span.start >= end) {
            index->occurrences.items[index->occurrences.count++] = occurrence;
            end = occurrence.span.start + occurrence.span.length;
        }
    }
}
