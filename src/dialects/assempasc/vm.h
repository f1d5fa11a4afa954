/* The state of an AssemPasc run. */
#ifndef ASSEMPASC_VM_H
#define ASSEMPASC_VM_H

#include "core/text/number_write.h"
#include "dialects/assempasc/bytecode.h"

typedef struct {
    Runtime *runtime;
    const PascProgram *program;
    /* An undefined cell holds NaN, which is just what arithmetic and `more` should make of it. */
    double *values;
    bool *is_defined;
    bool condition; /* Kept up only for the tools. */
} PascMachine;

void *pasc_start(Runtime *runtime);
void pasc_run(void *machine);

/* A cell as `output` prints it. */
NumberText pasc_cell_text(const PascMachine *machine, uint32_t cell);

#endif
