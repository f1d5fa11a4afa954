/* Changes to the documents, and the compiling that must follow them. */
#ifndef TOOLS_ANALYSIS_EDITS_H
#define TOOLS_ANALYSIS_EDITS_H

#include "core/text/symbols.h"
#include "tools/analysis/workspace.h"

/* The files that may have gained or lost a finding. Start with `{.arena = arena}`. */
typedef struct {
    Arena *arena;
    Symbols paths; /* Each is terminated. */
} Touched;

/* Puts `text` in the place of the bytes from `start` to `end`, unless the document would then be
 * above POLYASM_MAX_SOURCE_SIZE. `edits_check` must follow. */
bool edits_replace(Document *document, size_t start, size_t end, Text text);

/* Compiles what depends on `path`. If that is NULL, any file may have changed on the disk. */
void edits_check(Workspace *workspace, const char *path, Touched *touched);

/* Those that import the document read its file from now on. */
void edits_close(Workspace *workspace, Document *document, Touched *touched);

#endif
