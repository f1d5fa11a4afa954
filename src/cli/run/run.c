#include "cli/run/run.h"

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/session.h"
#include "cli/run/profile.h"
#include "cli/run/trace.h"
#include "core/run/runtime.h"
#include "core/run/variables.h"

typedef struct {
    Session session;
    Tracer *tracer;   /* NULL without --trace. */
    uint64_t *counts; /* How often each site ran; NULL without --profile. */
} Run;

static void start(void *context, Runtime *runtime) {
    const Inspector *inspector = runtime->program->dialect->inspector;
    if (((const Run *)context)->tracer != NULL && inspector->find_races != NULL) {
        inspector->find_races(runtime->machine);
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
    if (cli_has(cli, OPTION_DUMP)) {
        ARRAY_PUSH(&cli->arena, cli->options.settings, (PolyasmSetting){"dump", NULL, true});
    }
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
        !(program->dialect->has_ticks && *interrupt == SIGINT)) {
        cli_flush(cli);
        world->obey_signal();
    }
    return status;
}
