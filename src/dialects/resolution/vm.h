/* The state of a resolution as it is carried out. */
#ifndef RESOLUTION_VM_H
#define RESOLUTION_VM_H

#include "core/run/runner.h"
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
    Runner runner;
    Runtime *runtime;
    const Resolution *program;
    Value *variables;
    Value *stack;
} ResolutionMachine;

static inline int64_t resolution_integer(const Runnable *instruction) {
    const uint64_t bits = (uint64_t)instruction->b << 32 | instruction->a;
    int64_t integer = 0;
    memcpy(&integer, &bits, sizeof integer);
    return integer;
}

void *resolution_start(Runtime *runtime);
bool resolution_run(void *machine);
Span resolution_locate(void *machine);
bool resolution_transfer(void *machine, Transfer *transfer);

#endif
