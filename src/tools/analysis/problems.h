/* Findings, and the fixes for them. A file gets those of every open program that it is part of. */
#ifndef TOOLS_ANALYSIS_PROBLEMS_H
#define TOOLS_ANALYSIS_PROBLEMS_H

#include "tools/analysis/workspace.h"

typedef struct {
    const Finding *finding;
    const Analysis *analysis; /* The one that has made it. */
    const Source *source;     /* NULL if it is about the file as a whole. */
} Problem;

typedef ARRAY(Problem) Problems;

Problems problems_of(const Workspace *workspace, Arena *arena, const char *path);

typedef struct {
    Problem problem;
    Phrase title;
    Replacement replacement; /* In the problem's source. */
} QuickFix;

typedef ARRAY(QuickFix) QuickFixes;

/* Those for all problems on the lines from one spot to another of the same document. */
QuickFixes problems_fixes(const Workspace *workspace, Arena *arena, const Spot *first,
                          const Spot *last);

#endif
