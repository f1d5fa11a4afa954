/* Every place where a name is defined or used. A module's name may be used by any open program that
 * imports it, and also in the module's own `_init`, which no importer reads. So until
 * `workspace_tidy`, every file of those programs becomes a document too. */
#ifndef TOOLS_ANALYSIS_MENTIONS_H
#define TOOLS_ANALYSIS_MENTIONS_H

#include "tools/analysis/workspace.h"

typedef struct {
    uint32_t document;    /* Its place in the workspace. */
    const Source *source; /* That document's own. */
    Span span;
    bool defines;
} Mention;

/* In the order of their documents, and then of the text. */
typedef ARRAY(Mention) Mentions;

/* Whether a search from the spot looks into the document's program, for a name that `path` defines.
 * It leaves alone the other texts that are no files, since an old revision cannot be edited. */
bool mentions_reach(const Spot *spot, const Document *document, const char *path);

/* The spot must have a name. Returns NULL, or why they cannot be told. */
const char *mentions_find(Workspace *workspace, Arena *arena, const Spot *spot, Mentions *mentions);

#endif
