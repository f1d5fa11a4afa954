/* What there is to say of a name or an instruction. */
#ifndef TOOLS_ANALYSIS_HOVER_H
#define TOOLS_ANALYSIS_HOVER_H

#include "tools/analysis/workspace.h"

/* Plain text about the spot's occurrence; empty if there is nothing to say. */
Text hover_text(const Workspace *workspace, Arena *arena, const Spot *spot);

#endif
