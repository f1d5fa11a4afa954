/* Warnings about AssemPasc programs that are legal, but can hardly do what was meant. */
#ifndef ASSEMPASC_LINT_H
#define ASSEMPASC_LINT_H

#include "dialects/assempasc/bytecode.h"

/* What the source does with one cell, anywhere. */
typedef struct {
    Span first_read;
    bool is_written;
} CellUse;

/* The program has no errors, and its jumps are still indexes. `cells` has an entry for each cell.
 * `last_flag` is the span of the flag right above `var` if that ends in a jump, and else empty. */
void pasc_lint(Compiler *compiler, const PascProgram *program, const CellUse *cells,
               Span last_flag);

#endif
