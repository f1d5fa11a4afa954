/* Warns where `g5` is meant as a group of the level, but is the program's own fifth routine. */
#ifndef TASM_LINT_NUMBERED_GROUPS_H
#define TASM_LINT_NUMBERED_GROUPS_H

#include "core/dialect.h"
#include "dialects/tasm/model/program.h"

void lint_numbered_groups(Compiler *compiler, const TasmProgram *program);

#endif
