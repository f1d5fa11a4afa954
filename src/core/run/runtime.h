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

/* How far a machine may go before it returns, in steps from the start of the run. */
typedef struct {
    uint64_t goal;  /* It returns wherever that is convenient near here. */
    uint64_t limit; /* It never passes this, and stops just before the step that would. */
} Budget;

struct Runtime {
    const Program *program;
    const PolyasmHost *host;
    Observer observer;
    Escape escape;
    Arena arena; /* Freed when the run ends. */
    void *machine;
    uint64_t steps; /* Source instructions begun. It may run ahead, until the dialect's `locate`. */
    Budget budget;
    bool is_before_step; /* The machine returned from its hook, and `steps` is exact. */
    Input input;
    int64_t start_time;    /* In milliseconds, if the run has a deadline. */
    bool has_written;      /* There may be output that the host has not passed on, */
    int64_t waiting_since; /* and it was first noticed at this time; or 0. */
};

/* Runs the program. `observer` may be NULL. */
PolyasmStatus runtime_run(const Program *program, const PolyasmHost *host,
                          const Observer *observer);

/* Starts a machine and hands it to `work` instead of running it. */
PolyasmStatus runtime_enter(const Program *program, const PolyasmHost *host,
                            void (*work)(Runtime *runtime, void *context), void *context);

/* Runs on until exactly `limit` steps have been made, and returns false; or until the end. */
bool runtime_advance(Runtime *runtime, uint64_t limit);

/* What happens between two slices of a run: it flushes output that has waited, and ends the run if
 * that is interrupted or late. A machine calls it where time can pass without steps. */
void runtime_breathe(Runtime *runtime);

/* The hook: counts a step, and calls the observer. */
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
