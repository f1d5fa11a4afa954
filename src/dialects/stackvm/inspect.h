/* A run of the stack VM, as the debugger and the trace see it. */
#ifndef STACKVM_INSPECT_H
#define STACKVM_INSPECT_H

#include "core/dialect.h"

extern const Inspector stackvm_inspector;

#endif
