/* The bytecode of the stack VM, as text. */
#ifndef STACKVM_DISASM_H
#define STACKVM_DISASM_H

#include "core/dialect.h"

void stackvm_disassemble(void *machine, const Listing *listing);

#endif
