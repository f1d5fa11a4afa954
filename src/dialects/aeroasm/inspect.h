/* A run of AeroAssembler, as `disasm`, the debugger and the trace see it. */
#ifndef AEROASM_INSPECT_H
#define AEROASM_INSPECT_H

#include "core/dialect.h"
#include "dialects/aeroasm/vm.h"

extern const Inspector aero_inspector;

void aero_disassemble(void *machine, const Listing *listing);

#endif
