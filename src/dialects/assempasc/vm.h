/* The state of an AssemPasc run. */
#ifndef ASSEMPASC_VM_H
#define ASSEMPASC_VM_H

#include "core/run/runner.h"
#include "core/text/number_write.h"
#include "dialects/assempasc/bytecode.h"

typedef struct {
    Runner runner;
    Runtime *runtime;
    const PascProgram *program;
    /* An undefined cell holds NaN, which is just what arithmetic and `more` should make of it. */
    double *values;
    bool *is_defined;
    bool condition;
} PascMachine;

void *pasc_start(Runtime *runtime);
bool pasc_run(void *machine);
Span pasc_locate(void *machine);
bool pasc_transfer(void *machine, Transfer *transfer);

/* A cell as `output` prints it. */
NumberText pasc_cell_text(const PascMachine *machine, uint32_t cell);

#endif
