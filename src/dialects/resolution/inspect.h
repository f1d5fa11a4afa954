/* A run of a resolution, as `disasm`, the debugger and the trace see it. */
#ifndef RESOLUTION_INSPECT_H
#define RESOLUTION_INSPECT_H

#include "core/dialect.h"

extern const Inspector resolution_inspector;

void resolution_disassemble(void *machine, const Listing *listing);

#endif
