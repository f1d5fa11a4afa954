/* The stack VM, for the table of dialects. */
#ifndef STACKVM_DIALECT_H
#define STACKVM_DIALECT_H

#include "core/program.h"

extern const Dialect stackvm_dialect;

#endif
