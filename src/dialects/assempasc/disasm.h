/* The bytecode of AssemPasc, as text. */
#ifndef ASSEMPASC_DISASM_H
#define ASSEMPASC_DISASM_H

#include "core/dialect.h"

void pasc_disassemble(void *machine, const Listing *listing);

#endif
