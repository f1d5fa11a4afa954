#include "core/run/trial.h"

#include "core/run/runtime.h"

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
    if (!runtime_advance(runtime, ((const Trial *)context)->max_steps)) {
        escape_throw(runtime->escape, POLYASM_STEP_LIMIT);
    }
}

PolyasmStatus trial_run(Trial *trial, const Program *program, const void *code) {
    Program copy = *program;
    copy.code = code;
    copy.counts_steps = true;
    copy.max_milliseconds = 0;
    copy.warnings = (WarningPolicy){.quiet = trial->report == NULL};
    const PolyasmHost host = {.context = trial,
                              .write = digest_output,
                              .read = trial->reads_input && trial->host->read != NULL ? read_input
                                                                                      : NULL,
                              .report = trial->report != NULL ? report : NULL,
                              .reallocate = trial->host->reallocate != NULL ? reallocate : NULL};
    trial->digest = 0;
    return runtime_enter(&copy, &host, advance, trial);
}
