/* TASM's dispatch loop. */
#ifndef TASM_VM_H
#define TASM_VM_H

#include "polyasm/polyasm.h"

bool tasm_run(void *machine);

#endif
