/* The front end of a resolution. These are the members of `Dialect` with the same names. */
#ifndef RESOLUTION_COMPILE_H
#define RESOLUTION_COMPILE_H

#include "core/dialect.h"

uint32_t resolution_likeness(const Source *source);
const void *resolution_compile(Compiler *compiler);

#endif
