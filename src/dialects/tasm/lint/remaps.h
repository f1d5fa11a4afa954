/* Items and groups share their IDs, so remapping C3 also remaps the third routine. This warns of a
 * spawn that does that to a routine which it leads to. */
#ifndef TASM_LINT_REMAPS_H
#define TASM_LINT_REMAPS_H

#include "core/dialect.h"
#include "dialects/tasm/model/program.h"

void lint_remaps(Compiler *compiler, const TasmProgram *program);

#endif
