/* The front end of AeroAssembler. These are the members of `Dialect` with the same names. */
#ifndef AEROASM_COMPILE_H
#define AEROASM_COMPILE_H

#include "core/dialect.h"

uint32_t aero_likeness(const Source *source);
const void *aero_compile(Compiler *compiler);

#endif
