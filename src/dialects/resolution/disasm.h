/* The bytecode of a resolution, as text. */
#ifndef RESOLUTION_DISASM_H
#define RESOLUTION_DISASM_H

#include "core/dialect.h"

void resolution_disassemble(void *machine, const Listing *listing);

#endif
