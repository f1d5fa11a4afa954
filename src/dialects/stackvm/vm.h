/* The stack VM's dispatch loop. */
#ifndef STACKVM_VM_H
#define STACKVM_VM_H

#include "core/dialect.h"

void *stackvm_start(Runtime *runtime);
bool stackvm_run(void *machine);
Span stackvm_locate(void *machine);
bool stackvm_transfer(void *machine, Transfer *transfer);

#endif
