/* The state of an AeroAssembler run. */
#ifndef AEROASM_VM_H
#define AEROASM_VM_H

#include "core/run/runner.h"
#include "dialects/aeroasm/bytecode.h"

typedef struct {
    int64_t *items;
    size_t count;
    size_t capacity;
} AeroStack;

typedef struct {
    Runner runner;
    Runtime *runtime;
    const AeroProgram *program;
    int64_t *slots;
    int64_t last_result; /* The zero flag is whether this is 0. */
    AeroStack values;
    AeroStack calls; /* The sites to return to. */
} AeroMachine;

void *aero_start(Runtime *runtime);
bool aero_run(void *machine);
Span aero_locate(void *machine);
bool aero_transfer(void *machine, Transfer *transfer);

#endif
