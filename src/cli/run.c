#include "cli/run.h"

#include <inttypes.h>

#include "cli/base/context.h"
#include "cli/base/files.h"
#include "cli/base/output.h"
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
 * --profile: the source, with how often each line ran. */

enum { BAR_WIDTH = 20 };

typedef struct {
    Cli *cli;
    const Program *program;
    const uint64_t *counts;
    uint64_t highest;
    uint32_t next_site; /* Sites are in the order of the source. */
    uint32_t lines_with_code;
    uint32_t lines_run;
    Buffer out;
} Profile;

/* Of several instructions on a line, the most frequent counts. Returns false if there is none. */
static bool count_line(Profile *profile, Span line, uint64_t *count) {
    const Program *program = profile->program;
    bool has_code = false;
    for (; profile->next_site < program->sites.count; profile->next_site++) {
        const Span site = program->sites.items[profile->next_site];
        if (site.length > 0 && site.start > line.start + line.length) {
            break;
        }
        const uint64_t runs = profile->counts[profile->next_site];
        has_code = has_code || site.length > 0;
        *count = runs > *count ? runs : *count;
    }
    return has_code;
}

static void add_count(Profile *profile, Span line) {
    const Cli *cli = profile->cli;
    Buffer *out = &profile->out;
    uint64_t count = 0;
    if (!count_line(profile, line, &count)) {
        buffer_format(out, "%11s %*s", "", BAR_WIDTH, "");
        return;
    }
    profile->lines_with_code++;
    if (count == 0) {
        buffer_format(out, "%s%11s%s %*s", cli_color(cli, COLOR_RED), "never",
                      cli_color(cli, COLOR_OFF), BAR_WIDTH, "");
        return;
    }
    profile->lines_run++;
    const size_t bar = 1 + (size_t)((double)count / (double)profile->highest * (BAR_WIDTH - 1));
    buffer_format(out, "%11" PRIu64 " ", count);
    buffer_repeat(out, '#', bar);
    buffer_repeat(out, ' ', BAR_WIDTH - bar);
}

static void print_source(Profile *profile, const Source *source) {
    Buffer *out = &profile->out;
    cli_print(profile->cli, STREAM_ERROR, "%s:\n", shown(text_of(source->name)).chars);
    Text rest = source->text;
    for (uint32_t number = 1; rest.length > 0; number++) {
        const Text line = text_next_line(&rest);
        buffer_clear(out);
        add_count(profile, source_span(source, line));
        buffer_format(out, " %4" PRIu32 " |%s", number, line.length > 0 ? " " : "");
        add_source_line(out, line);
        buffer_add_char(out, '\n');
        cli_write(profile->cli, STREAM_ERROR, buffer_text(out));
    }
}

/* `counts` has an entry for each of the program's sites. */
static void profile_print(Cli *cli, const Program *program, const uint64_t *counts) {
    Profile profile = {cli, program, counts, .out = {.arena = &cli->arena}};
    for (uint32_t i = 0; i < program->sites.count; i++) {
        profile.highest = counts[i] > profile.highest ? counts[i] : profile.highest;
    }
    for (uint32_t i = 0; i < program->sources.count; i++) {
        print_source(&profile, program->sources.items[i]);
    }
    const uint32_t total = profile.lines_with_code;
    cli_print(cli, STREAM_ERROR, "%" PRIu32 " of %s with code ran (%" PRIu64 "%%)\n",
              profile.lines_run, counted(total, "line").chars,
              total > 0 ? profile.lines_run * UINT64_C(100) / total : 100);
}

/* -------------------------------------------------------------------------------------------------
 * The command. */

typedef struct {
    Session session;
    Tracer *tracer;   /* NULL without --trace. */
    uint64_t *counts; /* How often each site ran; NULL without --profile. */
} Run;

static void start(void *context, Runtime *runtime) {
    const Concurrency *concurrency = runtime->program->dialect->concurrency;
    if (((const Run *)context)->tracer != NULL && concurrency != NULL) {
        concurrency->find_races(runtime->machine);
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
        tracer_begin_step(run->tracer, runtime, site);
    }
    if (run->counts != NULL) {
        run->counts[site]++;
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
        profile_print(cli, runtime->program, run->counts);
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
    PolyasmStatus status = session_compile(&run.session, cli_only_file(cli), traces || profiles);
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
