/*
 * Renaming. It compiles every program anew with the new name, and is refused unless each is then
 * what it was before.
 */
#ifndef TOOLS_ANALYSIS_RENAME_H
#define TOOLS_ANALYSIS_RENAME_H

#include "tools/analysis/mentions.h"

typedef struct {
    Text new_name; /* It goes in the place of each mention. */
    Mentions mentions;
    Phrase refusal;
} Rename;

/* Returns false, with the refusal, unless the spot has a name that the program has chosen. */
bool rename_is_possible(const Spot *spot, Phrase *refusal);

/* It changes no document. Returns false if it is refused. */
bool rename_plan(Workspace *workspace, Arena *arena, const Spot *spot, Text typed, Rename *rename);

#endif
