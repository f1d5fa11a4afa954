/* The front end of AssemPasc. These are the members of `Dialect` with the same names. */
#ifndef ASSEMPASC_COMPILE_H
#define ASSEMPASC_COMPILE_H

#include "core/dialect.h"

uint32_t pasc_likeness(const Source *source);
const void *pasc_compile(Compiler *compiler);

#endif
