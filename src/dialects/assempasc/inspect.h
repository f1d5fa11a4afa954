/* A run of AssemPasc, as the debugger and the trace see it. */
#ifndef ASSEMPASC_INSPECT_H
#define ASSEMPASC_INSPECT_H

#include "core/dialect.h"

extern const Inspector pasc_inspector;

#endif
