/* The front end of the stack VM. These are the members of `Dialect` with the same names. */
#ifndef STACKVM_COMPILE_H
#define STACKVM_COMPILE_H

#include "core/dialect.h"

uint32_t stackvm_likeness(const Source *source);
const void *stackvm_compile(Compiler *compiler);

#endif
