/* The engine behind an editor. It takes texts and places, and returns spans and text; it never
 * prints and never waits. Each of these uses only those before it:
 *
 *     workspace   the open documents, each compiled as a program of its own
 *     edits       changes them, and compiles what that concerns
 *     problems    findings, and the fixes for them
 *     hover
 *     completion
 *     mentions    every place of a name, in all programs that have it
 *     rename
 *
 * Wherever a program imports an open document, it gets that text and not the file's. */
#ifndef TOOLS_ANALYSIS_WORKSPACE_H
#define TOOLS_ANALYSIS_WORKSPACE_H

#include "dialects/compilation.h"

enum { MAX_DOCUMENTS = 1000 };

typedef struct Workspace Workspace;

typedef struct {
    Compilation compilation;
    PolyasmHost host;
    PolyasmOptions options;
    Workspace *workspace;
    Arena arena;
    ARRAY(const char *) imports; /* The paths that it has asked for, found or not. */
    Buffer module;
    bool is_foreign; /* It is in some other language, so it has no findings and no occurrences. */
    bool is_detached;
    bool is_sorted;
} Analysis;

typedef struct {
    Arena arena;
    const char *path;
    const char *address;    /* What the editor calls it. NULL if it is a file that is not open. */
    const Dialect *dialect; /* NULL unless the editor has named one. */
    bool is_detached; /* It is no file, such as a new text or an old revision, so it has no folder.
                       */
    int64_t version;
    Buffer text;
    Text trial; /* While its `chars` are not NULL, it stands in for the text. */
    Analysis *analysis;
} Document;

/* Whoever opens it fills in the first four members. */
struct Workspace {
    Arena *arena;
    PolyasmOptions options;
    void *context;
    /* Adds a file's content. Returns NULL, or the reason for a failure. */
    const char *(*load)(void *context, const char *path, Buffer *content);
    ARRAY(Document *) documents;
    Analysis *trial; /* The latest of `workspace_try`, or NULL. */
};

/* A place in a document. */
typedef struct {
    Document *document;
    Analysis *analysis;
    const Source *source;
    uint32_t start;               /* As that of a span. */
    const Occurrence *occurrence; /* The one there, or NULL. */
    const Name *name;             /* The one that it mentions, or NULL. */
} Spot;

void workspace_close(Workspace *workspace);

/* NULL if there is none. */
Document *workspace_find(const Workspace *workspace, const char *path);

/* It has no text and no analysis yet. `address` may be NULL. */
Document *workspace_add(Workspace *workspace, const char *path, const char *address);
void workspace_remove(Workspace *workspace, Document *document);

/* Removes the documents that are not open, which `mentions_find` has added. */
void workspace_tidy(Workspace *workspace);

/* Compiles the document anew. */
void workspace_analyse(Workspace *workspace, Document *document);

/* Compiles the document with the trial texts. The result lasts until the next call of either. */
Analysis *workspace_try(Workspace *workspace, const Document *document);
void workspace_end_trials(Workspace *workspace);

/* Whether the document is that file, or imports it in any number of steps. */
bool document_depends_on(const Document *document, const char *path);

/* The document as it has been compiled; NULL if it could not be read, or is in another language. */
const Source *document_source(const Document *document);

/* `offset` is in the document's source, which must be there. */
Spot document_spot(Document *document, size_t offset);

/* The file as the analysis has read it, or NULL. */
const Source *analysis_source(const Analysis *analysis, const char *path);

/* Its occurrences are in order. */
const Index *analysis_index(Analysis *analysis);

/* How many of its first occurrences are in the document itself, and not in a module. */
uint32_t analysis_own_occurrence_count(Analysis *analysis);

/* The occurrence at a place, or the one that ends there; or NULL. */
const Occurrence *analysis_occurrence_at(Analysis *analysis, uint32_t start);

/* The name that the occurrence mentions, if that is defined; else NULL. `occurrence` may be NULL.
 */
static inline const Name *analysis_name(const Analysis *analysis, const Occurrence *occurrence) {
    const Name *name = occurrence != NULL && occurrence->name != NO_NAME
                           ? &analysis->compilation.index.names.items[occurrence->name]
                           : NULL;
    return name != NULL && name->noun != NULL ? name : NULL;
}

static inline const Source *analysis_source_of(const Analysis *analysis, Span span) {
    return sources_find(&analysis->compilation.program.sources, span);
}

static inline Text analysis_text(const Analysis *analysis, Span span) {
    return source_text(analysis_source_of(analysis, span), span);
}

#endif
