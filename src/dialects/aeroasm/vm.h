/* The state of an AeroAssembler run. */
#ifndef AEROASM_VM_H
#define AEROASM_VM_H

#include "dialects/aeroasm/bytecode.h"

typedef struct {
    int64_t *items;
    size_t count;
    size_t capacity;
} AeroStack;

typedef struct {
    Runtime *runtime;
    const AeroProgram *program;
    int64_t *slots;
    int64_t last_result; /* The zero flag is whether this is 0. Kept up only for the tools. */
    AeroStack values;
    AeroStack calls; /* The sites to return to. */
} AeroMachine;

void *aero_start(Runtime *runtime);
void aero_run(void *machine);

#endif
