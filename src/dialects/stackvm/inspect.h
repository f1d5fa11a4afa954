/* A run of the stack VM, as `disasm`, the debugger and the trace see it. */
#ifndef STACKVM_INSPECT_H
#define STACKVM_INSPECT_H

#include "core/dialect.h"

extern const Inspector stackvm_inspector;

void stackvm_disassemble(void *machine, const Listing *listing);

#endif
