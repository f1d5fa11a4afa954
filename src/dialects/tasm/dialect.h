/* TASM, for the table of dialects. */
#ifndef TASM_DIALECT_H
#define TASM_DIALECT_H

#include "core/program.h"

extern const Dialect tasm_dialect;

#endif
