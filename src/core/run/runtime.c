#include "core/run/runtime.h"

#include <inttypes.h>

#include "core/run/backtrace.h"
#include "core/run/host.h"

enum { MESSAGE_SIZE = 2048 };

typedef struct {
    Runtime runtime;
    void (*work)(Runtime *runtime, void *context);
    void *context;
    PolyasmStatus status;
} Visit;

static void start_and_work(void *context) {
    Visit *visit = context;
    visit->runtime.machine = visit->runtime.program->dialect->start(&visit->runtime);
    visit->work(&visit->runtime, visit->context);
}

static void begin_visit(Visit *visit) {
    Runtime *runtime = &visit->runtime;
    runtime->arena = arena_create(runtime->host, &runtime->escape);
    runtime->input.host = runtime->host;
    runtime->input.escape = &runtime->escape;
    runtime->input.code_page = runtime->program->code_page;
    visit->status = escape_catch(&runtime->escape, start_and_work, visit);
    if (!host_flush(runtime->host) && visit->status != POLYASM_OUT_OF_MEMORY) {
        visit->status = POLYASM_WRITE_FAILED;
    }
}

PolyasmStatus runtime_enter(const Program *program, const PolyasmHost *host,
                            void (*work)(Runtime *runtime, void *context), void *context) {
    Visit visit = {.runtime = {.program = program, .host = host}, .work = work, .context = context};
    begin_visit(&visit);
    arena_free(&visit.runtime.arena);
    return visit.status;
}

static void run_machine(Runtime *runtime, void *context) {
    (void)context;
    if (runtime->observer.start != NULL) {
        runtime->observer.start(runtime->observer.context, runtime);
    }
    runtime->program->dialect->run(runtime->machine);
}

static void finish_run(void *context) {
    Visit *visit = context;
    Runtime *runtime = &visit->runtime;
    if (runtime->observer.finish != NULL) {
        runtime->observer.finish(runtime->observer.context, runtime, visit->status);
    }
    runtime_statistics(runtime);
}

void runtime_statistics(const Runtime *runtime) {
    const Dialect *dialect = runtime->program->dialect;
    runtime_statistic(runtime, "dialect", dialect->name);
    if (runtime->program->stepwise) {
        runtime_statistic(runtime, "steps", phrase_format("%" PRIu64, runtime->steps).chars);
    }
    if (dialect->statistics != NULL) {
        dialect->statistics(runtime->machine);
    }
}

PolyasmStatus runtime_run(const Program *program, const PolyasmHost *host,
                          const Observer *observer) {
    Visit visit = {.runtime = {.program = program, .host = host}, .work = run_machine};
    if (observer != NULL) {
        visit.runtime.observer = *observer;
    }
    begin_visit(&visit);
    if (visit.status != POLYASM_OUT_OF_MEMORY) {
        const PolyasmStatus thrown = escape_catch(&visit.runtime.escape, finish_run, &visit);
        visit.status = thrown != POLYASM_OK ? thrown : visit.status;
    }
    arena_free(&visit.runtime.arena);
    return visit.status;
}

static _Noreturn void end_with(Runtime *runtime, PolyasmStatus status, const Finding *error) {
    runtime_report(runtime, error);
    backtrace_report(runtime->program, runtime->host, runtime->machine, error->span);
    escape_throw(&runtime->escape, status);
}

void runtime_step(Runtime *runtime, uint32_t site) {
    const Program *program = runtime->program;
    if (runtime->steps == program->max_steps && program->max_steps != 0) {
        const Phrase message = phrase_format(
            "stopped here after %" PRIu64 " steps, the limit of --max-steps", runtime->steps);
        end_with(runtime, POLYASM_STEP_LIMIT,
                 &(Finding){POLYASM_ERROR, program->sites.items[site], message.chars, NULL});
    }
    runtime->steps++;
    if (runtime->observer.step != NULL) {
        runtime->observer.step(runtime->observer.context, runtime, site);
    }
}

Moment runtime_moment(const Runtime *runtime, uint32_t site) {
    const Inspector *inspector = runtime->program->dialect->inspector;
    return inspector->moment != NULL ? inspector->moment(runtime->machine, site)
                                     : (Moment){.depth = 0};
}

void runtime_write(Runtime *runtime, Text text) {
    const PolyasmHost *host = runtime->host;
    if (host->write != NULL && text.length > 0 &&
        !host->write(host->context, text.chars, text.length)) {
        escape_throw(&runtime->escape, POLYASM_WRITE_FAILED);
    }
}

void runtime_write_line(Runtime *runtime, Text text) {
    runtime_write(runtime, text);
    runtime_write(runtime, text_of("\n"));
}

void runtime_write_number(Runtime *runtime, NumberText number) {
    number.chars[number.length] = '\n';
    runtime_write(runtime, (Text){number.chars, number.length + 1U});
}

void runtime_flush(Runtime *runtime) {
    if (!host_flush(runtime->host)) {
        escape_throw(&runtime->escape, POLYASM_WRITE_FAILED);
    }
}

void runtime_statistic(const Runtime *runtime, const char *name, const char *value) {
    if (runtime->host->statistic != NULL) {
        runtime->host->statistic(runtime->host->context, name, value);
    }
}

void runtime_report(Runtime *runtime, const Finding *finding) {
    const Sources *sources = &runtime->program->sources;
    const bool flushed = host_flush(runtime->host);
    diagnostic_deliver(runtime->host, sources, sources->items[0]->name, finding);
    if (!flushed) {
        escape_throw(&runtime->escape, POLYASM_WRITE_FAILED);
    }
}

void runtime_warn(Runtime *runtime, const Warning *warning, Span span, const char *message) {
    const Verdict verdict = warning_verdict(&runtime->program->warnings, warning);
    if (verdict == VERDICT_DENY) {
        end_with(runtime, POLYASM_RUN_ERROR, &(Finding){POLYASM_ERROR, span, message, warning});
    }
    if (verdict == VERDICT_SHOW) {
        runtime_report(runtime, &(Finding){POLYASM_WARNING, span, message, warning});
    }
}

void runtime_warn_of_two(Runtime *runtime, const Finding *warning, const Finding *note) {
    const Verdict verdict = warning_verdict(&runtime->program->warnings, warning->warning);
    Finding finding = *warning;
    finding.severity = verdict == VERDICT_DENY ? POLYASM_ERROR : POLYASM_WARNING;
    if (verdict != VERDICT_HIDE) {
        runtime_report(runtime, &finding);
        runtime_report(runtime, note);
    }
    if (verdict == VERDICT_DENY) {
        escape_throw(&runtime->escape, POLYASM_RUN_ERROR);
    }
}

_Noreturn void runtime_fail(Runtime *runtime, Span span, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    end_with(runtime, POLYASM_RUN_ERROR, &(Finding){POLYASM_ERROR, span, message, NULL});
}
