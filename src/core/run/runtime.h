/* What a machine gets from the core for one run: memory, output, errors and the hook. */
#ifndef CORE_RUN_RUNTIME_H
#define CORE_RUN_RUNTIME_H

#include "core/diagnostic.h"
#include "core/dialect.h"
#include "core/run/input.h"
#include "core/text/number_write.h"

/* A tool that follows a stepwise run. Any callback may be NULL. */
typedef struct {
    void *context;
    void (*start)(void *context, Runtime *runtime);
    /* The instruction at `site` is about to run. */
    void (*step)(void *context, Runtime *runtime, uint32_t site);
    /* The last instruction is over, and something else may change the machine before the next. */
    void (*end_step)(void *context, Runtime *runtime);
    /* Nothing is left to happen, unless a block is pressed now. */
    void (*idle)(void *context, Runtime *runtime);
    /* The run is over. The machine can still be inspected. */
    void (*finish)(void *context, Runtime *runtime, PolyasmStatus status);
} Observer;

struct Runtime {
    const Program *program;
    const PolyasmHost *host;
    Observer observer;
    Escape escape;
    Arena arena; /* Freed when the run ends. */
    void *machine;
    uint64_t steps; /* Source instructions begun; only a stepwise run counts them. */
    Input input;
};

/* Runs the program. `observer` may be NULL. */
PolyasmStatus runtime_run(const Program *program, const PolyasmHost *host,
                          const Observer *observer);

/* Starts a machine and hands it to `work` instead of running it. */
PolyasmStatus runtime_enter(const Program *program, const PolyasmHost *host,
                            void (*work)(Runtime *runtime, void *context), void *context);

/* The hook: counts a step, enforces the limit, and calls the observer. */
void runtime_step(Runtime *runtime, uint32_t site);

void runtime_write(Runtime *runtime, Text text);
void runtime_write_line(Runtime *runtime, Text text);
void runtime_write_number(Runtime *runtime, NumberText number); /* With a line end. */
void runtime_flush(Runtime *runtime);

/* Where the run stands, before the instruction at `site`. */
Moment runtime_moment(const Runtime *runtime, uint32_t site);

/* Gives the host all figures of the run so far; or one of them. */
void runtime_statistics(const Runtime *runtime);
void runtime_statistic(const Runtime *runtime, const char *name, const char *value);

/* Reports an error or a note, and lets the run go on. */
void runtime_report(Runtime *runtime, const Finding *finding);

/* A warning that the user has denied is a run-time error. */
void runtime_warn(Runtime *runtime, const Warning *warning, Span span, const char *message);

/* The same, for a cause in two places. `note` is about the other. */
void runtime_warn_of_two(Runtime *runtime, const Finding *warning, const Finding *note);

/* Reports a run-time error and ends the run. */
_Noreturn void runtime_fail(Runtime *runtime, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
