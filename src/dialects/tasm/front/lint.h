/* The warning about a remapped item that also remaps a routine. */
#ifndef TASM_FRONT_LINT_H
#define TASM_FRONT_LINT_H

#include "dialects/tasm/front/parser.h"

/* The searches for routines that a remap catches. Start with `{.parser = parser}`. */
typedef struct {
    Parser *parser;
    Indexes unvisited;
    uint32_t *visited; /* For each routine, the number of the last search that came by. */
    uint32_t search_count;
    uint64_t search_cost; /* The statements that all searches have looked at. */
} RemapLint;

/* Items and groups share their IDs, so remapping C3 also remaps the third routine. This warns if
 * `statement` does that to a routine which it leads to. It is a spawn whose pairs are still as
 * written, in a program whose targets are all groups by now. */
void lint_remaps(RemapLint *lint, const Statement *statement);

#endif
