#include "cli/run.h"

#include <inttypes.h>

#include "cli/base/context.h"
#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/profile.h"
#include "cli/base/session.h"
#include "core/dialect.h"
#include "core/excerpt.h"
#include "core/program.h"
#include "core/run/runtime.h"
#include "core/run/variables.h"

/* -------------------------------------------------------------------------------------------------
 * --trace: a line for each source instruction, with what it changed. */

typedef struct Tracer Tracer;

enum { INSTRUCTION_WIDTH = 32, MAX_ROUTINE_WIDTH = 24, MAX_INDENT = 8 };
enum { EFFORT_OF_LINE = 600, EFFORT_OF_VARIABLE = 200 };

struct Tracer {
    Cli *cli;
    const Program *program;
    size_t line_width;    /* The width of the widest line number. */
    size_t routine_width; /* The width of the widest routine's name. */

    const void *machine; /* NULL between steps. */
    Moment moment;
    Buffer line;
    size_t instruction_start;
    Indexes variables; /* Those that the step may change. */
    Buffer before;     /* Their values before the step, each terminated. */
    Buffer name;
    Buffer value;

    bool races; /* The step is in a race: with this instance, and for this variable. */
    uint64_t rival;
    uint32_t contested;
};

static Tracer *tracer_create(Cli *cli, const Program *program) {
    Tracer *tracer = ARENA_NEW(&cli->arena, Tracer, 1);
    *tracer = (Tracer){.cli = cli, .program = program, .line_width = 4};
    tracer->line.arena = tracer->before.arena = &cli->arena;
    tracer->name.arena = tracer->value.arena = &cli->arena;
    for (uint32_t i = 0; i < program->sources.count; i++) {
        const Source *source = program->sources.items[i];
        const Span end = {source->base + (uint32_t)source->text.length, 0};
        const size_t width = text_count_characters(text_of(describe_line(program, end).chars));
        tracer->line_width = width > tracer->line_width ? width : tracer->line_width;
    }
    for (uint32_t i = 0; i < program->labels.count; i++) {
        const size_t width = text_count_characters(program->labels.items[i].name);
        if (width > tracer->routine_width && width <= MAX_ROUTINE_WIDTH) {
            tracer->routine_width = width;
        }
    }
    return tracer;
}

static void describe(Tracer *tracer, uint32_t variable) {
    buffer_clear(&tracer->name);
    buffer_clear(&tracer->value);
    tracer->program->dialect->inspector->describe(tracer->machine, variable, &tracer->name,
                                                  &tracer->value);
}

static void add_instance(Tracer *tracer) {
    Buffer *line = &tracer->line;
    const Moment *moment = &tracer->moment;
    if (moment->tick < 0) {
        buffer_format(line, "%-11s", "init");
    } else {
        buffer_format(line, "tick %-6" PRId64, moment->tick);
    }
    buffer_format(line, " #%-4" PRIu64 " ", moment->instance);
    const size_t start = buffer_length(line);
    buffer_add_escaped(line, moment->routine);
    buffer_pad(line, start, tracer->routine_width + 1);
}

static void tracer_begin_step(Tracer *tracer, Runtime *runtime, uint32_t site) {
    const Program *program = tracer->program;
    const Inspector *inspector = program->dialect->inspector;
    const Concurrency *concurrency = program->dialect->concurrency;
    Buffer *line = &tracer->line;
    tracer->machine = runtime->machine;
    tracer->moment = runtime_moment(runtime, site);
    buffer_clear(line);
    if (concurrency != NULL) {
        add_instance(tracer);
    }
    const Span span = program->sites.items[site];
    buffer_format(line, "%*s | ", (int)tracer->line_width, describe_line(program, span).chars);
    tracer->instruction_start = buffer_length(line);
    const uint32_t depth = tracer->moment.depth;
    buffer_repeat(line, ' ', depth < MAX_INDENT ? depth : MAX_INDENT);
    add_snippet(line, source_text(sources_find(&program->sources, span), span));

    tracer->races = concurrency != NULL &&
                    concurrency->race(tracer->machine, &tracer->rival, &tracer->contested);
    tracer->variables.count = 0;
    buffer_clear(&tracer->before);
    inspector->written(tracer->machine, site, &tracer->cli->arena, &tracer->variables);
    for (uint32_t i = 0; i < tracer->variables.count; i++) {
        describe(tracer, tracer->variables.items[i]);
        buffer_add(&tracer->before, buffer_text(&tracer->value));
        buffer_add_char(&tracer->before, '\0');
    }
    runtime->effort += EFFORT_OF_LINE + (uint64_t)EFFORT_OF_VARIABLE * tracer->variables.count;
}

static void add_race(Tracer *tracer) {
    buffer_format(&tracer->line, " %s(races with #%" PRIu64 ")%s",
                  cli_color(tracer->cli, COLOR_RED), tracer->rival,
                  cli_color(tracer->cli, COLOR_OFF));
    tracer->races = false;
}

/* Prints the line of the step that was begun, unless that has been done. */
static void tracer_end_step(Tracer *tracer) {
    if (tracer->machine == NULL) {
        return;
    }
    Buffer *line = &tracer->line;
    const char *before = tracer->before.bytes.items;
    const char *separator = " ";
    for (uint32_t i = 0; i < tracer->variables.count; i++, before += strlen(before) + 1) {
        describe(tracer, tracer->variables.items[i]);
        const bool races = tracer->races && tracer->contested == tracer->variables.items[i];
        if (!races && text_equals(text_of(before), buffer_text(&tracer->value))) {
            continue;
        }
        buffer_pad(line, tracer->instruction_start, INSTRUCTION_WIDTH);
        buffer_add_string(line, separator);
        buffer_add_escaped(line, buffer_text(&tracer->name));
        buffer_add_string(line, " = ");
        add_source_line(line, buffer_text(&tracer->value));
        if (races) {
            add_race(tracer);
        }
        separator = ", ";
    }
    if (tracer->races) {
        buffer_pad(line, tracer->instruction_start, INSTRUCTION_WIDTH);
        add_race(tracer);
    }
    buffer_add_char(line, '\n');
    tracer->machine = NULL;
    cli_write(tracer->cli, STREAM_ERROR, buffer_text(line));
}

/* -------------------------------------------------------------------------------------------------
 * The command. */

typedef struct {
    Session session;
    Tracer *tracer;   /* NULL without --trace. */
    uint64_t *counts; /* How often each site ran; NULL without --profile. */
    Observer outer;   /* The supervisor's. */
} Run;

static void start(void *context, Runtime *runtime) {
    const Run *run = context;
    const Concurrency *concurrency = runtime->program->dialect->concurrency;
    if (run->tracer != NULL && concurrency != NULL) {
        concurrency->find_races(runtime->machine);
    }
    if (run->outer.start != NULL) {
        run->outer.start(run->outer.context, runtime);
    }
}

static void end_step(void *context, Runtime *runtime) {
    const Run *run = context;
    (void)runtime;
    if (run->tracer != NULL) {
        tracer_end_step(run->tracer);
    }
}

static void step(void *context, Runtime *runtime, uint32_t site) {
    const Run *run = context;
    if (run->tracer != NULL) {
        tracer_end_step(run->tracer);
        if (run->tracer->cli->write_failure != NULL) {
            escape_throw(runtime->escape, POLYASM_WRITE_FAILED);
        }
        tracer_begin_step(run->tracer, runtime, site);
    }
    if (run->counts != NULL) {
        run->counts[site]++;
    }
    if (run->outer.step != NULL) {
        run->outer.step(run->outer.context, runtime, site);
    }
}

static void finish(void *context, Runtime *runtime, PolyasmStatus status) {
    const Run *run = context;
    Cli *cli = run->session.cli;
    end_step(context, runtime);
    if (cli_has(cli, OPTION_DUMP) && status != POLYASM_BAD_USAGE) {
        Buffer state = {.arena = &cli->arena};
        variables_list(runtime->program->dialect->inspector, runtime->machine, &state);
        cli_write(cli, STREAM_OUTPUT, buffer_text(&state));
    }
    if (run->counts != NULL) {
        Profile profile = {.arena = &cli->arena};
        profile_add(&profile, runtime->program, run->counts);
        profile_print(&profile, cli, PROFILE_ALL_LINES);
    }
    if (run->outer.finish != NULL) {
        run->outer.finish(run->outer.context, runtime, status);
    }
}

/* An instruction's line of the trace comes before its error. */
static void report(void *context, const PolyasmDiagnostic *diagnostic) {
    end_step(context, NULL);
    session_report(context, diagnostic);
}

PolyasmStatus command_run(Cli *cli) {
    const bool traces = cli_has(cli, OPTION_TRACE);
    const bool profiles = cli_has(cli, OPTION_PROFILE);
    Run run = {.tracer = NULL};
    session_start(&run.session, cli);
    run.session.purpose.is_dumped = cli_has(cli, OPTION_DUMP);
    if (cli->supervisor != NULL) {
        run.outer = *cli->supervisor->observer;
        run.session.purpose.lists_keywords = run.outer.step != NULL;
    }
    PolyasmStatus status = session_compile(&run.session, cli_only_file(cli),
                                           traces || profiles || run.outer.step != NULL);
    if (status != POLYASM_OK) {
        return status;
    }
    const Program *program = cli->program;
    const World *world = cli->world;
    const volatile sig_atomic_t *interrupt =
        world->catch_interrupts != NULL ? world->catch_interrupts(true) : NULL;
    run.session.host.interrupt = interrupt;
    run.tracer = traces ? tracer_create(cli, program) : NULL;
    run.counts = profiles ? ARENA_NEW(&cli->arena, uint64_t, program->sites.count) : NULL;
    run.session.host.report = report;
    run.session.may_remind = !cli_has(cli, OPTION_QUIET);
    const Observer observer = {
        .context = &run, .start = start, .step = step, .end_step = end_step, .finish = finish};
    status = runtime_run(program, &run.session.host, &observer);
    /* Ctrl-C is how a TASM program without an end is meant to be ended. */
    if (interrupt != NULL && world->obey_signal != NULL &&
        !(program->dialect->concurrency != NULL && *interrupt == SIGINT)) {
        cli_flush(cli);
        world->obey_signal();
    }
    return status;
}
