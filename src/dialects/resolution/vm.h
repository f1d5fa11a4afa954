/* The state of a resolution as it is carried out. */
#ifndef RESOLUTION_VM_H
#define RESOLUTION_VM_H

#include "dialects/resolution/bytecode.h"

typedef enum { VALUE_UNDECLARED, VALUE_INTEGER, VALUE_STRING } ValueKind;

typedef struct {
    ValueKind kind;
    union {
        int64_t integer;
        const Text *string;
    };
} Value;

typedef struct {
    Runtime *runtime;
    const Resolution *program;
    Value *variables;
    Value *stack;
} ResolutionMachine;

void *resolution_start(Runtime *runtime);
void resolution_run(void *machine);

#endif
