/* Gives a looping program the handlers of register_opcodes.h. */
#ifndef ASSEMPASC_OPTIMIZE_H
#define ASSEMPASC_OPTIMIZE_H

#include "core/run/image.h"
#include "dialects/assempasc/bytecode.h"

/* NULL if the program's cells cannot be kept in registers. */
Specializer *pasc_specializer(const PascProgram *program);

#endif
