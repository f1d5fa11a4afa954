#include "core/run/trial.h"

#include <time.h>

#include "core/run/runtime.h"

/* One step can take milliseconds, so the clock is read this often. */
enum { SLICE_STEPS = 128 };

static bool digest_output(void *context, const char *bytes, size_t size) {
    Trial *trial = context;
    for (size_t i = 0; i < size; i++) {
        trial->digest = (trial->digest ^ (uint8_t)bytes[i]) * UINT64_C(0x100000001B3) + 1;
    }
    return true;
}

static size_t read_input(void *context, char *bytes, size_t capacity) {
    const PolyasmHost *host = ((const Trial *)context)->host;
    return host->read(host->context, bytes, capacity);
}

static void report(void *context, const PolyasmDiagnostic *diagnostic) {
    const Trial *trial = context;
    trial->report(trial->context, diagnostic);
}

static void *reallocate(void *context, void *block, size_t size) {
    const PolyasmHost *host = ((const Trial *)context)->host;
    return host->reallocate(host->context, block, size);
}

static void advance(Runtime *runtime, void *context) {
    Trial *trial = context;
    const clock_t start = clock();
    Slice slice = SLICE_SPENT;
    while (slice == SLICE_SPENT && !trial->is_late) {
        slice = runtime_slice(runtime, SLICE_STEPS, trial->max_steps);
        trial->is_late =
            slice == SLICE_SPENT && (double)(clock() - start) / CLOCKS_PER_SEC > MAX_TRIAL_SECONDS;
    }
    if (trial->inspect != NULL) {
        trial->inspect(trial->context, runtime->machine);
    }
    if (slice != SLICE_ENDED) {
        escape_throw(runtime->escape, POLYASM_STEP_LIMIT);
    }
}

PolyasmStatus trial_run(Trial *trial, const Program *program, const void *code) {
    Program copy = *program;
    copy.code = code;
    copy.counts_steps = true;
    copy.max_milliseconds = 0;
    copy.max_effort = trial->max_effort;
    copy.warnings = (WarningPolicy){.quiet = trial->report == NULL};
    const PolyasmHost host = {.context = trial,
                              .write = digest_output,
                              .read = trial->reads_input && trial->host->read != NULL ? read_input
                                                                                      : NULL,
                              .report = trial->report != NULL ? report : NULL,
                              .reallocate = trial->host->reallocate != NULL ? reallocate : NULL};
    trial->digest = 0;
    trial->is_late = false;
    return runtime_enter(&copy, &host, advance, trial);
}
