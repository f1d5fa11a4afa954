/* The documents that the editor has open, each compiled as a program of its own. Wherever a program
 * imports one of them, it gets the editor's text. */
#ifndef CLI_LSP_WORKSPACE_H
#define CLI_LSP_WORKSPACE_H

#include "cli/base/context.h"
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
    bool is_foreign; /* It is in some other language, so it has no findings and no marks. */
    bool is_sorted;
} Analysis;

typedef struct {
    Arena arena;
    const char *uri;
    const char *path;
    const Dialect *dialect; /* NULL unless the editor has named one. */
    int64_t version;
    bool is_open; /* Else it is a file that one request has to look into. */
    Buffer text;
    Text trial; /* While its `chars` are not NULL, it stands in for the text. */
    Analysis *analysis;
} Document;

struct Workspace {
    Cli *cli;
    ARRAY(Document *) documents;
    Analysis *trial; /* The latest of `workspace_try`, or NULL. */
};

/* NULL if there is none. */
Document *workspace_find(const Workspace *workspace, const char *path);

/* It has no text and no analysis yet. `uri` may be NULL. */
Document *workspace_add(Workspace *workspace, const char *path, const char *uri);
void workspace_remove(Workspace *workspace, Document *document);

/* Compiles the document anew. */
void workspace_analyse(Workspace *workspace, Document *document);

/* Compiles the document with the trial texts. The result lasts until the next call of either. */
Analysis *workspace_try(Workspace *workspace, const Document *document);
void workspace_end_trials(Workspace *workspace);

/* Whether the document is that file, or imports it in any number of steps. */
bool document_depends_on(const Document *document, const char *path);

/* The file as the analysis has read it, or NULL. */
const Source *analysis_source(const Analysis *analysis, const char *path);

/* Its marks are in order. */
const Index *analysis_index(Analysis *analysis);

/* How many of its first marks are in the document itself, and not in a module. */
uint32_t analysis_own_mark_count(Analysis *analysis);

/* The mark at a place, or the one that ends there; or NULL. */
const Mark *analysis_mark_at(Analysis *analysis, uint32_t start);

/* The name that the mark mentions, if that is defined; else NULL. `mark` may be NULL. */
static inline const Name *analysis_name(const Analysis *analysis, const Mark *mark) {
    const Name *name = mark != NULL && mark->name != NO_NAME
                           ? &analysis->compilation.index.names.items[mark->name]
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
