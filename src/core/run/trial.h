/* A run that nobody sees, to learn something about a program. It has a machine of its own, prints
 * nothing, and is cut off after so many steps, or MAX_TRIAL_SECONDS of the processor. */
#ifndef CORE_RUN_TRIAL_H
#define CORE_RUN_TRIAL_H

#include "core/program.h"

enum { MAX_TRIAL_SECONDS = 4 };

typedef struct {
    const PolyasmHost *host; /* It lends its allocator, and its input if `reads_input` is set. */
    bool reads_input;
    uint64_t max_steps;
    uint64_t max_effort; /* Or 0. */
    /* Optional: gets every diagnostic, whatever the program's rules for warnings are. */
    void (*report)(void *context, const PolyasmDiagnostic *diagnostic);
    /* Optional: sees the machine in the end, unless the run has failed. */
    void (*inspect)(void *context, const void *machine);
    void *context;

    uint64_t digest; /* Of all that the program printed. */
    bool is_late;    /* It was the time that cut it off. */
} Trial;

/* Runs `program` with `code` in place of its own. Returns POLYASM_STEP_LIMIT if it was cut off. */
PolyasmStatus trial_run(Trial *trial, const Program *program, const void *code);

#endif
