/* A run of AeroAssembler, as the debugger and the trace see it. */
#ifndef AEROASM_INSPECT_H
#define AEROASM_INSPECT_H

#include "core/dialect.h"

extern const Inspector aero_inspector;

#endif
