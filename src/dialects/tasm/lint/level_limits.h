/* What a level cannot do as the program says, whichever way a run goes. */
#ifndef TASM_LINT_LEVEL_LIMITS_H
#define TASM_LINT_LEVEL_LIMITS_H

#include "core/dialect.h"
#include "dialects/tasm/model/program.h"

void lint_level_limits(Compiler *compiler, const TasmProgram *program);

#endif
