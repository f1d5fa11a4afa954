/* What a machine gets from the core for one run: memory, output, errors and the hook. */
#ifndef CORE_RUN_RUNTIME_H
#define CORE_RUN_RUNTIME_H

#include "core/diagnostic.h"
#include "core/dialect.h"
#include "core/frames.h"
#include "core/run/input.h"
#include "core/text/number_write.h"

typedef enum {
    TICK_ENTER,
    TICK_WAIT, /* The machine returns from its slice, and asks again in the next. */
    TICK_END   /* Of the run. */
} TickOrder;

/* A tool that follows a run; only a stepwise one tells of every step. Any callback may be NULL. */
typedef struct Observer {
    void *context;
    void (*start)(void *context, Runtime *runtime);
    /* The instruction at `site` is about to run. */
    void (*step)(void *context, Runtime *runtime, uint32_t site);
    /* Whether to stand still before that instruction, instead of running it. It is asked at each of
     * the runtime's `breaks`, and before any other step that happens to run in plain code. */
    bool (*halts)(void *context, Runtime *runtime, uint32_t site);
    /* The last instruction is over, and something else may change the machine before the next. */
    void (*end_step)(void *context, Runtime *runtime);
    /* Nothing is left to happen, unless a block is pressed now. */
    void (*idle)(void *context, Runtime *runtime);
    /* With this, time passes tick by tick, and it says what becomes of the next one. */
    TickOrder (*between_ticks)(void *context, Runtime *runtime);
    /* The run is over. The machine can still be inspected. */
    void (*finish)(void *context, Runtime *runtime, PolyasmStatus status);
} Observer;

/* How far a machine may go before it returns, counted from the start of the run. */
typedef struct {
    uint64_t goal;   /* It returns wherever that is convenient near this step. */
    uint64_t limit;  /* It never passes this, and stops just before the step that would. */
    uint64_t effort; /* It returns soon after this is passed, too. */
} Budget;

/* Where even optimised code has to come to the hook. */
typedef struct {
    const bool *sites; /* NULL for none. */
    uint32_t version;  /* It must grow whenever they change, while the machine stands still. */
    int64_t tick;      /* Every step from this tick on is such a place; or INT64_MAX. */
} BreakSites;

/* An instance that a tool follows. The machine tells it when that is ended before its time. */
typedef struct {
    uint64_t instance;
    bool is_killed;
} Followed;

struct Runtime {
    const Program *program;
    const PolyasmHost *host;
    Observer observer;
    Escape *escape;
    Arena arena; /* Freed when the run ends. */
    void *machine;
    uint64_t steps; /* Source instructions begun. It may run ahead, until the dialect's `locate`. */
    /* All work that takes longer than its steps would. Whoever does it adds a fixed price, which is
     * about its nanoseconds. No clock is asked, so a run's effort is always the same. */
    uint64_t effort;
    Budget budget;
    bool is_stepwise; /* As the program is, until a tool says otherwise. */
    BreakSites breaks;
    Followed followed;
    bool is_before_step; /* The machine returned from its hook, and `steps` is exact. */
    bool has_halted;     /* That was the observer's wish. */
    uint32_t site;       /* Of the step that it is before. */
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

/* A runtime without a machine, for a tool that drives the run itself and frees the arena in the
 * end. All that ends the run is thrown to `escape`. It must not move. */
void runtime_open(Runtime *runtime, const Program *program, const PolyasmHost *host,
                  Escape *escape);

/* Throws any machine away, with all else in the arena, and starts a fresh one. */
void runtime_restart(Runtime *runtime);

typedef enum {
    SLICE_SPENT,  /* The machine can go on, but its steps and its place may not be exact. */
    SLICE_STANDS, /* It is before a step: at the limit, or because the observer has halted it. */
    SLICE_ENDED
} Slice;

/* Runs about `size` steps, and never more than `limit` from the start of the run. */
Slice runtime_slice(Runtime *runtime, uint64_t size, uint64_t limit);

/* Runs on until the machine stands, and returns false; or until the end. */
bool runtime_advance(Runtime *runtime, uint64_t limit);

/* Ends the run if the machine, which stands still, has made all the steps that it may. */
void runtime_check_step_limit(Runtime *runtime);

/* Sets the variables of --set that are due now, once for each count of steps. */
void runtime_apply_presets(Runtime *runtime);

/* The count of steps at which one of those two has something to do, or UINT64_MAX. */
uint64_t runtime_next_duty(Runtime *runtime);

static inline bool runtime_is_overworked(const Runtime *runtime) {
    return runtime->effort > runtime->budget.effort;
}

/* The hook, in two parts. The first returns true if the machine must return instead of making the
 * step. The second counts it, and tells the observer. */
static inline bool runtime_stands_before(Runtime *runtime, uint32_t site, bool is_spent) {
    const Observer *observer = &runtime->observer;
    runtime->site = site;
    runtime->has_halted =
        !is_spent && observer->halts != NULL && observer->halts(observer->context, runtime, site);
    runtime->is_before_step = is_spent || runtime->has_halted;
    return runtime->is_before_step;
}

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
