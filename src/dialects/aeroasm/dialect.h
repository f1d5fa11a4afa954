/* AeroAssembler, for the table of dialects. */
#ifndef AEROASM_DIALECT_H
#define AEROASM_DIALECT_H

#include "core/program.h"

extern const Dialect aeroasm_dialect;

#endif
