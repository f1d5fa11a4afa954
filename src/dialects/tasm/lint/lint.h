/* All warnings about a program that has compiled. */
#ifndef TASM_LINT_LINT_H
#define TASM_LINT_LINT_H

#include "core/dialect.h"
#include "dialects/tasm/model/program.h"

void tasm_lint(Compiler *compiler, TasmProgram *program);

#endif
