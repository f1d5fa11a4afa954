/* Runs an AssemPasc program. */
#ifndef ASSEMPASC_VM_H
#define ASSEMPASC_VM_H

#include "core/text/number_write.h"
#include "dialects/assempasc/machine.h"

void *pasc_start(Runtime *runtime);
bool pasc_run(void *machine);
Span pasc_locate(void *machine);
bool pasc_transfer(void *machine, Transfer *transfer);

/* A cell as `output` prints it. */
NumberText pasc_cell_text(const PascMachine *machine, uint32_t cell);

#endif
