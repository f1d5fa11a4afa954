/* A run of AssemPasc, as `disasm`, the debugger and the trace see it. */
#ifndef ASSEMPASC_INSPECT_H
#define ASSEMPASC_INSPECT_H

#include "core/dialect.h"

extern const Inspector pasc_inspector;

void pasc_disassemble(void *machine, const Listing *listing);

#endif
