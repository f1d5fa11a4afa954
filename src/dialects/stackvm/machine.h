/* The state of a run of the stack VM. */
#ifndef STACKVM_MACHINE_H
#define STACKVM_MACHINE_H

#include "core/run/runner.h"
#include "dialects/stackvm/bytecode.h"
#include "dialects/stackvm/calls.h"

typedef struct {
    Runner runner;
    Runtime *runtime;
    const StackVmProgram *program;
    uint32_t *words;
    uint32_t *stack; /* The values are stack[1] to stack[depth]; LS points at the last. */
    size_t capacity; /* Always above the depth. */
    size_t depth;
    const Runnable *code; /* Of the image in use. */
    uint32_t code_address;
    uint32_t code_length;
    OpenCalls calls; /* With room for `capacity` of them. */
    bool has_warned_of_return;
} StackVmMachine;

/* What LS is when the stack holds `depth` values. */
static inline uint32_t stackvm_top_address(const StackVmMachine *machine, size_t depth) {
    return machine->code_address + (machine->code_length + (uint32_t)depth) * WORD_SIZE;
}

/* The CALL that returns to `address`. */
static inline Span stackvm_call_span(const StackVmMachine *machine, uint32_t address) {
    return machine->program->code.spans.items[(address - machine->code_address) / WORD_SIZE - 1];
}

static inline Span span_of(const StackVmMachine *machine, const Runnable *pc) {
    return runner_span(&machine->runner, pc);
}

#endif
