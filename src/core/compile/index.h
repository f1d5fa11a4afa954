/* What a front end has found out about the text, for an editor: the role of each token, where each
 * name is defined and used, and how an error can be mended. It reports that as it reads, errors or
 * not. Without an editor the index is NULL, and each report costs one test. */
#ifndef CORE_COMPILE_INDEX_H
#define CORE_COMPILE_INDEX_H

#include "core/base/map.h"
#include "core/source.h"

typedef enum {
    HIGHLIGHT_KEYWORD, /* An instruction, or any other word that the language defines. */
    HIGHLIGHT_LABEL,   /* Also a flag of AssemPasc, and a routine. */
    HIGHLIGHT_VARIABLE,
    HIGHLIGHT_MODULE,
    HIGHLIGHT_REGISTER, /* A place that has a number, and no name: also a cell, an item or a group.
                         */
    HIGHLIGHT_PROPERTY, /* The name of a flag in TASM. */
    HIGHLIGHT_NUMBER,
    HIGHLIGHT_STRING,
    HIGHLIGHT_COMMENT,
    HIGHLIGHT_COMMENTARY, /* Prose that does nothing where it stands. */
    HIGHLIGHT_KIND_COUNT
} Highlight;

#define NO_NAME UINT32_MAX

typedef struct {
    Span span;
    uint32_t name;  /* The one that it mentions, or NO_NAME. */
    uint32_t order; /* Of two occurrences that start at one place, the later counts. */
    Highlight kind;
    bool defines;
} Occurrence;

/* Such as "Address" and 36. */
typedef struct {
    const char *label; /* NULL if there is none. */
    int64_t value;
} Figure;

/* A front end tells its names apart by their kind, and any number that it has for them. */
typedef struct {
    Highlight kind;
    uint32_t number;
} NameKey;

typedef struct {
    Highlight kind;
    Text text;
    const char *noun; /* NULL as long as the name has only been used. */
    Span definition;  /* NO_SPAN for one that is built in. A module's is the start of its file. */
    bool is_fixed;    /* The language has given it, or gives it a meaning. */
    Figure figure;
} Name;

typedef struct {
    Span span;
    Figure figure;
} Remark;

typedef struct {
    const char *message; /* That of the finding which it answers, by its address. */
    Replacement replacement;
} Fix;

typedef struct {
    Arena *arena;
    ARRAY(Occurrence) occurrences; /* In no order, until `index_sort`. */
    ARRAY(Name) names;
    ARRAY(Remark) remarks;
    ARRAY(Fix) fixes;
    Map name_numbers;
} Index;

/* Each of these does nothing if `index` is NULL. */

static inline void index_add(Index *index, Span span, Highlight kind) {
    if (UNLIKELY(index != NULL) && span.length > 0) {
        ARRAY_PUSH(index->arena, index->occurrences,
                   (Occurrence){span, NO_NAME, index->occurrences.count, kind, false});
    }
}

void index_add_use(Index *index, NameKey key, Span span);

static inline void index_use(Index *index, NameKey key, Span span) {
    if (UNLIKELY(index != NULL)) {
        index_add_use(index, key, span);
    }
}

void index_add_definition(Index *index, uint32_t number, const Name *name);

/* The name's key is its kind and `number`. Of two definitions the first counts. */
static inline void index_define(Index *index, uint32_t number, Name name) {
    if (UNLIKELY(index != NULL)) {
        index_add_definition(index, number, &name);
    }
}

void index_give_figure(Index *index, NameKey key, Figure figure);
void index_remark(Index *index, Span span, Figure figure);

/* Puts the occurrences in the order of the source, and drops those that overlap another. */
void index_sort(Index *index);

#endif
