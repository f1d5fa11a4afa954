/* A run of a resolution, as the debugger and the trace see it. */
#ifndef RESOLUTION_INSPECT_H
#define RESOLUTION_INSPECT_H

#include "core/dialect.h"

extern const Inspector resolution_inspector;

#endif
