/* The state of a run of the stack VM. */
#ifndef STACKVM_MACHINE_H
#define STACKVM_MACHINE_H

#include "core/run/image.h"
#include "core/run/runner.h"
#include "dialects/stackvm/frames.h"

/* -------------------------------------------------------------------------------------------------
 * The calls that have not returned. The machine itself has no frames, only a stack that a program
 * may treat as it likes, so this record is kept beside it. It never changes what a program does. It
 * serves the debugger, and lets an error say how the run got there.
 *
 *     stack:   ... argument, count, address, ... argument, count, address, ...
 *                                      ▲                             ▲
 *     calls:   {none},     {address, depth},             {address, depth}
 *              bottom                                          top
 *
 * The depths rise strictly, so there are never more calls than the stack has room for values. */

typedef struct {
    const Runnable *next; /* Where it returns to, */
    uint32_t address;     /* and that as the program sees it. */
    uint32_t depth;       /* Of the stack as the CALL left it, with that address on top. */
} OpenCall;

typedef struct {
    OpenCall *bottom; /* No call: its depth is 0, and its address is none. */
    OpenCall *top;
} OpenCalls;

/* Both return the new top. A call that stood no lower on the stack than a new one has been left for
 * good, without a return. */
static ALWAYS_INLINE OpenCall *calls_open(OpenCall *top, OpenCall call) {
    while (UNLIKELY(top->depth >= call.depth)) {
        top--;
    }
    *++top = call;
    return top;
}

/* The run jumps to `address`, which is in the code, with `depth` values on the stack. */
static ALWAYS_INLINE OpenCall *calls_return(OpenCall *top, uint32_t address, size_t depth) {
    if (LIKELY(top->address == address)) {
        return top - 1;
    }
    while (top->depth > depth) {
        top--;
    }
    return top;
}

/* -------------------------------------------------------------------------------------------------
 * The machine. */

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

/* The first instruction of that call; or NULL if it was made by hand, and not by the macro. */
static inline const Instruction *stackvm_call_macro(const StackVmMachine *machine,
                                                    const OpenCall *call) {
    const Code *code = &machine->program->code;
    const uint32_t next = (call->address - machine->code_address) / WORD_SIZE;
    return next >= CALL_LENGTH && macro_at(code, next - CALL_LENGTH) == MACRO_CALL
               ? &code->instructions.items[next - CALL_LENGTH]
               : NULL;
}

static inline Span span_of(const StackVmMachine *machine, const Runnable *pc) {
    return runner_span(&machine->runner, pc);
}

#endif
