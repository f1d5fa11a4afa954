#include "core/run/runtime.h"

#include <inttypes.h>

#include "core/base/wall_clock.h"
#include "core/run/backtrace.h"
#include "core/run/input.h"
#include "core/run/variables.h"

enum { MESSAGE_SIZE = 2048 };

/* A slice takes about a millisecond. */
enum { SLICE_STEPS = 1 << 18, SLICE_EFFORT = 1 << 20, FLUSH_MILLISECONDS = 100 };

/* A write costs 1 more for each of its bytes. */
enum { EFFORT_OF_SLICE = 60, EFFORT_OF_WRITE = 10 };

typedef struct {
    Runtime runtime;
    Escape escape;
    void (*work)(Runtime *runtime, void *context);
    void *context;
    PolyasmStatus status;
} Visit;

static void start_and_work(void *context) {
    Visit *visit = context;
    visit->runtime.machine = visit->runtime.program->dialect->start(&visit->runtime);
    visit->work(&visit->runtime, visit->context);
}

static _Noreturn void end_with(Runtime *runtime, PolyasmStatus status, const Finding *error) {
    runtime_report(runtime, error);
    backtrace_report(runtime->program, runtime->host, runtime->machine, error->span);
    if (status == POLYASM_STEP_LIMIT) {
        stuck_report(runtime->program, runtime->host, runtime->machine, error->span,
                     &runtime->arena);
    }
    escape_throw(runtime->escape, status);
}

static _Noreturn void stop_at_limit(Runtime *runtime, Phrase message) {
    const Span span = runtime->program->dialect->locate(runtime->machine);
    end_with(runtime, POLYASM_STEP_LIMIT, &(Finding){POLYASM_ERROR, span, message.chars, NULL});
}

/* What happens between two slices of a run: it flushes output that has waited, and ends the run if
 * that is interrupted, late or too costly. */
static void breathe(void *context) {
    Runtime *runtime = context;
    const uint64_t allowed = runtime->program->max_milliseconds;
    if (*runtime->input.interrupt != 0) {
        escape_throw(runtime->escape, POLYASM_INTERRUPTED);
    }
    if (runtime->program->max_effort != 0 && runtime->effort > runtime->program->max_effort) {
        stop_at_limit(runtime,
                      phrase_format("stopped here: the steps of this run are so costly that it has "
                                    "done more work than the limit of --max-steps allows"));
    }
    const int64_t now = runtime->has_written || allowed != 0 ? wall_clock() : 0;
    runtime->waiting_since =
        runtime->has_written && runtime->waiting_since == 0 ? now : runtime->waiting_since;
    /* The second test is for a clock that has been set back. */
    if (runtime->has_written &&
        (now - runtime->waiting_since >= FLUSH_MILLISECONDS || now < runtime->waiting_since)) {
        runtime_flush(runtime);
    }
    if (allowed != 0 && now > runtime->start_time &&
        (uint64_t)(now - runtime->start_time) >= allowed) {
        stop_at_limit(runtime,
                      phrase_format("stopped here after %s second%s, the limit of --timeout",
                                    number_write_double((double)allowed / 1000).chars,
                                    allowed == 1000 ? "" : "s"));
    }
}

static void open_input(Runtime *runtime) {
    static const sig_atomic_t never_raised = 0;
    /* A machine with instances chooses its own moment to end. */
    const bool heeds_at_once =
        runtime->host->interrupt != NULL && runtime->program->dialect->concurrency == NULL;
    runtime->input = (Input){.host = runtime->host,
                             .escape = runtime->escape,
                             .code_page = runtime->program->code_page,
                             .interrupt = heeds_at_once ? runtime->host->interrupt : &never_raised,
                             .breathe = breathe,
                             .context = runtime};
}

void runtime_open(Runtime *runtime, const Program *program, const PolyasmHost *host,
                  Escape *escape) {
    *runtime = (Runtime){
        .program = program, .host = host, .escape = escape, .arena = arena_create(host, escape)};
    runtime->breaks.tick = INT64_MAX;
    runtime->is_stepwise = program->stepwise;
    runtime->start_time = program->max_milliseconds != 0 ? wall_clock() : 0;
    open_input(runtime);
}

static void begin_visit(Visit *visit) {
    visit->status = escape_catch(&visit->escape, start_and_work, visit);
    if (!host_flush(visit->runtime.host) && visit->status != POLYASM_OUT_OF_MEMORY) {
        visit->status = POLYASM_WRITE_FAILED;
    }
}

PolyasmStatus runtime_enter(const Program *program, const PolyasmHost *host,
                            void (*work)(Runtime *runtime, void *context), void *context) {
    Visit visit = {.work = work, .context = context};
    runtime_open(&visit.runtime, program, host, &visit.escape);
    begin_visit(&visit);
    arena_free(&visit.runtime.arena);
    return visit.status;
}

void runtime_restart(Runtime *runtime) {
    arena_free(&runtime->arena);
    open_input(runtime);
    runtime->steps = 0;
    runtime->machine = runtime->program->dialect->start(runtime);
}

Slice runtime_slice(Runtime *runtime, uint64_t size, uint64_t limit) {
    runtime->effort += EFFORT_OF_SLICE;
    runtime->budget = (Budget){limit - runtime->steps > size ? runtime->steps + size : limit, limit,
                               runtime->effort + SLICE_EFFORT};
    runtime->is_before_step = runtime->has_halted = false;
    if (runtime->program->dialect->run(runtime->machine)) {
        return SLICE_ENDED;
    }
    /* Only the plain code can tell whether another step is to come. */
    if (runtime->has_halted || (runtime->steps >= limit && runtime->is_before_step)) {
        return SLICE_STANDS;
    }
    breathe(runtime);
    return SLICE_SPENT;
}

bool runtime_advance(Runtime *runtime, uint64_t limit) {
    Slice slice = SLICE_SPENT;
    while (slice == SLICE_SPENT) {
        slice = runtime_slice(runtime, SLICE_STEPS, limit);
    }
    return slice == SLICE_ENDED;
}

void runtime_check_step_limit(Runtime *runtime) {
    const uint64_t limit = runtime->program->max_steps;
    if (limit != 0 && runtime->steps == limit) {
        stop_at_limit(runtime, phrase_format("stopped here after %s, the limit of --max-steps",
                                             counted(limit, "step").chars));
    }
}

static _Noreturn void refuse_preset(Runtime *runtime, Phrase message) {
    runtime_report(runtime, &(Finding){POLYASM_ERROR, NO_SPAN, message.chars, NULL});
    escape_throw(runtime->escape, POLYASM_BAD_USAGE);
}

typedef struct {
    Text name;
    Text value;
    uint32_t variable;
    uint64_t step; /* After which it counts. */
} Preset;

static Preset read_preset(Runtime *runtime, uint32_t index) {
    const Inspector *inspector = runtime->program->dialect->inspector;
    Preset preset = {.value = runtime->program->presets.items[index]};
    preset.name = text_trim(text_next_field(&preset.value, '='));
    Phrase hint;
    if (!variables_find(inspector, runtime->machine, &runtime->arena, NO_SPAN, preset.name,
                        &preset.variable, &hint)) {
        refuse_preset(runtime, phrase_format("--set takes NAME=VALUE, and nothing is named '%s'%s",
                                             shown(preset.name).chars, hint.chars));
    }
    if (inspector->first_value_step != NULL) {
        preset.step = inspector->first_value_step(runtime->machine, preset.variable);
    }
    return preset;
}

/* At the start all are set, so that a wrong value is refused before anything runs. */
void runtime_apply_presets(Runtime *runtime) {
    const Inspector *inspector = runtime->program->dialect->inspector;
    for (uint32_t i = 0; i < runtime->program->presets.count; i++) {
        const Preset preset = read_preset(runtime, i);
        const char *wanted =
            runtime->steps == 0 || preset.step == runtime->steps
                ? inspector->set(runtime->machine, preset.variable, text_trim(preset.value))
                : NULL;
        if (wanted != NULL) {
            refuse_preset(runtime,
                          phrase_format("--set: %s takes %s, not '%s'", shown(preset.name).chars,
                                        wanted, shown(preset.value).chars));
        }
    }
}

uint64_t runtime_next_duty(Runtime *runtime) {
    uint64_t next = runtime->program->max_steps != 0 ? runtime->program->max_steps : UINT64_MAX;
    for (uint32_t i = 0; i < runtime->program->presets.count; i++) {
        const uint64_t step = read_preset(runtime, i).step;
        next = step > runtime->steps && step < next ? step : next;
    }
    return next;
}

static void run_machine(Runtime *runtime, void *context) {
    (void)context;
    if (runtime->observer.start != NULL) {
        runtime->observer.start(runtime->observer.context, runtime);
    }
    do {
        runtime_check_step_limit(runtime);
        runtime_apply_presets(runtime);
    } while (!runtime_advance(runtime, runtime_next_duty(runtime)));
    /* One may be due after the very last step. */
    if (runtime->program->presets.count > 0) {
        runtime->program->dialect->locate(runtime->machine);
        runtime_apply_presets(runtime);
    }
}

static void finish_run(void *context) {
    Visit *visit = context;
    Runtime *runtime = &visit->runtime;
    const Span span = runtime->program->dialect->locate(runtime->machine);
    const bool is_raised = runtime->host->interrupt != NULL && *runtime->host->interrupt != 0;
    if (visit->status == POLYASM_INTERRUPTED && is_raised && span.start != NO_SPAN.start) {
        const bool waits = runtime->input.was_waiting;
        const char *note = waits ? "interrupted here, while waiting for input" : "interrupted here";
        runtime_report(runtime, &(Finding){POLYASM_NOTE, span, note, NULL});
        if (!waits) {
            stuck_report(runtime->program, runtime->host, runtime->machine, span, &runtime->arena);
        }
    }
    if (runtime->observer.finish != NULL) {
        runtime->observer.finish(runtime->observer.context, runtime, visit->status);
    }
    runtime_statistics(runtime);
}

void runtime_statistics(const Runtime *runtime) {
    const Dialect *dialect = runtime->program->dialect;
    runtime_statistic(runtime, "dialect", dialect->name);
    if (runtime->program->counts_steps) {
        runtime_statistic(runtime, "steps", phrase_format("%" PRIu64, runtime->steps).chars);
    }
    if (dialect->statistics != NULL) {
        dialect->statistics(runtime->machine);
    }
}

PolyasmStatus runtime_run(const Program *program, const PolyasmHost *host,
                          const Observer *observer) {
    Visit visit = {.work = run_machine};
    runtime_open(&visit.runtime, program, host, &visit.escape);
    if (observer != NULL) {
        visit.runtime.observer = *observer;
    }
    begin_visit(&visit);
    if (visit.status != POLYASM_OUT_OF_MEMORY) {
        const PolyasmStatus thrown = escape_catch(&visit.escape, finish_run, &visit);
        visit.status = thrown != POLYASM_OK ? thrown : visit.status;
    }
    arena_free(&visit.runtime.arena);
    return visit.status;
}

void runtime_step(Runtime *runtime, uint32_t site) {
    runtime->steps++;
    if (runtime->observer.step != NULL) {
        runtime->observer.step(runtime->observer.context, runtime, site);
    }
}

Moment runtime_moment(const Runtime *runtime, uint32_t site) {
    const Dialect *dialect = runtime->program->dialect;
    if (dialect->concurrency != NULL) {
        return dialect->concurrency->moment(runtime->machine, site);
    }
    const Inspector *inspector = dialect->inspector;
    return (Moment){.depth = inspector->call_depth != NULL ? inspector->call_depth(runtime->machine)
                                                           : 0};
}

void runtime_write(Runtime *runtime, Text text) {
    const PolyasmHost *host = runtime->host;
    if (host->write != NULL && text.length > 0 &&
        !host->write(host->context, text.chars, text.length)) {
        escape_throw(runtime->escape, POLYASM_WRITE_FAILED);
    }
    runtime->has_written = true;
    runtime->effort += EFFORT_OF_WRITE + text.length;
    /* A slow reader can make a slice last for ages. */
    if (UNLIKELY(*runtime->input.interrupt != 0) && text.length > 0 &&
        text.chars[text.length - 1] == '\n') {
        escape_throw(runtime->escape, POLYASM_INTERRUPTED);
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
    runtime->has_written = false;
    runtime->waiting_since = 0;
    if (!host_flush(runtime->host)) {
        escape_throw(runtime->escape, POLYASM_WRITE_FAILED);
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
        escape_throw(runtime->escape, POLYASM_WRITE_FAILED);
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
        escape_throw(runtime->escape, POLYASM_RUN_ERROR);
    }
}

_Noreturn void runtime_fail(Runtime *runtime, Span span, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_within(message, sizeof message, format, arguments);
    va_end(arguments);
    end_with(runtime, POLYASM_RUN_ERROR, &(Finding){POLYASM_ERROR, span, message, NULL});
}
