/* The warning about a routine that nothing can start. */
#ifndef TASM_LINT_UNSTARTED_H
#define TASM_LINT_UNSTARTED_H

#include "core/dialect.h"
#include "dialects/tasm/model/program.h"

/* The program is linked, and has no errors. */
void lint_unstarted(Compiler *compiler, const TasmProgram *program);

#endif
