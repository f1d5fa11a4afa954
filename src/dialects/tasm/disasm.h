/* TASM's bytecode as text: each routine as a plain spawn without remaps would run it. */
#ifndef TASM_DISASM_H
#define TASM_DISASM_H

#include "core/dialect.h"

void tasm_disassemble(void *machine, const Listing *listing);

#endif
