/* Edition 0.1 is only a guess where a program uses nothing of 0.3. Adding one WAIT then takes a
 * tick off every compare, so this warns where that could change what the program prints. */
#ifndef TASM_LINT_EDITION_H
#define TASM_LINT_EDITION_H

#include "core/dialect.h"
#include "dialects/tasm/model/program.h"

/* It changes the times of the compares while it works, and puts them back. */
void lint_edition(Compiler *compiler, TasmProgram *program);

#endif
