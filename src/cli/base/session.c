#include "cli/base/session.h"

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "core/exporter.h"
#include "core/run/runtime.h"
#include "core/text/encoding.h"
#include "core/text/path.h"
#include "dialects/compilation.h"

static Cli *cli_of(const void *context) {
    return ((const Session *)context)->cli;
}

static bool write_output(void *context, const char *bytes, size_t size) {
    ((Session *)context)->may_remind = false;
    return cli_write(cli_of(context), STREAM_OUTPUT, (Text){bytes, size});
}

static bool flush(void *context) {
    return cli_flush(cli_of(context));
}

static size_t read_input(void *context, char *bytes, size_t capacity) {
    Session *session = context;
    const World *world = session->cli->world;
    if (!session->may_remind || world->read_or_remind == NULL) {
        return world->read(world->context, bytes, capacity);
    }
    session->may_remind = false;
    const PolyasmDiagnostic note = {
        .severity = POLYASM_NOTE,
        .file = session->cli->program->sources.items[0]->name,
        .message = "the program is waiting for input; type it, and press Enter"};
    return world->read_or_remind(cli_format_report(session->cli, &note), bytes, capacity);
}

static void prompt(void *context, const char *line) {
    ((Session *)context)->may_remind = false;
    cli_print(cli_of(context), STREAM_ERROR, "%s\n", line);
}

void session_report(void *context, const PolyasmDiagnostic *diagnostic) {
    cli_report(cli_of(context), diagnostic);
}

static void print_statistic(void *context, const char *name, const char *value) {
    cli_print(cli_of(context), STREAM_ERROR, "%s: %s\n", name, value);
}

static const char *load_module(void *context, const char *path, PolyasmBytes *file) {
    Session *session = context;
    const World *world = session->cli->world;
    buffer_clear(&session->module);
    const char *reason = world->load(world->context, path, &session->module);
    *file = (PolyasmBytes){session->module.bytes.items, buffer_length(&session->module)};
    return reason;
}

static bool execute(void *context, const char *command) {
    const World *world = cli_of(context)->world;
    return world->execute != NULL && world->execute(world->context, command);
}

void session_start(Session *session, Cli *cli) {
    *session = (Session){.cli = cli,
                         .host = {.context = session,
                                  .write = write_output,
                                  .flush = flush,
                                  .read = read_input,
                                  .prompt = prompt,
                                  .report = session_report,
                                  .statistic = cli_has(cli, OPTION_STATS) ? print_statistic : NULL,
                                  .load = load_module,
                                  .execute = execute},
                         .module = {.arena = &cli->arena}};
}

PolyasmStatus session_compile(Session *session, const char *path, bool stepwise) {
    Cli *cli = session->cli;
    const Options *options = &cli->options;
    Buffer content = {.arena = &cli->arena};
    const char *reason = cli_load(cli, path, &content);
    if (reason != NULL) {
        cli_error(cli, path, "cannot read the file: %s%s", reason, cli_command_hint(cli).chars);
        return POLYASM_BAD_USAGE;
    }
    if (!cli_has(cli, OPTION_DIALECT) && text_is(path_extension(text_of(path)), ".suite") &&
        is_suite(path, encoding_decode(&cli->arena, buffer_text(&content), ENCODING_UNKNOWN,
                                       ENCODING_CP1252)
                           .text)) {
        cli_error(cli, path,
                  "this is a suite of cases, not a program; run it with 'polyasm test %s'",
                  shown(text_of(path)).chars);
        buffer_release(&content);
        return POLYASM_BAD_USAGE;
    }
    const PolyasmOptions compile_options = {
        .dialect = options->values[OPTION_DIALECT],
        .encoding = options->values[OPTION_ENCODING],
        .settings = options->settings.items,
        .setting_count = options->settings.count,
        .max_steps = options->max_steps,
        .stepwise = stepwise || cli_has(cli, OPTION_NO_OPTIMIZE),
        .counts_steps = cli_has(cli, OPTION_STATS) && options->command == COMMAND_RUN,
        .max_milliseconds = options->max_milliseconds,
        .strict = cli_has(cli, OPTION_STRICT),
        .quiet = cli_has(cli, OPTION_QUIET),
        .warning_rules = options->warning_rules.items,
        .warning_rule_count = options->warning_rules.count};
    const char *name = strcmp(path, "-") == 0 ? "<stdin>" : path;
    polyasm_free(cli->program);
    cli->program = NULL;
    const PolyasmStatus status = compile_program(&session->host, name, buffer_text(&content),
                                                 &compile_options, session->purpose, &cli->program);
    buffer_release(&content);
    buffer_release(&session->module);
    if (status == POLYASM_OUT_OF_MEMORY) {
        cli_error(cli, name, "out of memory: the program is too large for this machine");
        return POLYASM_REJECTED;
    }
    if (cli->program != NULL) {
        /* Plain code pays for work that optimised code does not do, and must get as far. */
        enum { STEPWISE_FACTOR = 16 };
        cli->program->max_effort =
            options->max_effort * (compile_options.stepwise ? STEPWISE_FACTOR : 1);
    }
    return status;
}

PolyasmStatus session_try_out(Session *session) {
    const Program *program = session->cli->program;
    return program->dialect->exporter != NULL
               ? program->dialect->exporter->try_out(program, &session->host)
               : POLYASM_OK;
}

static void give_statistics(Runtime *runtime, void *context) {
    (void)context;
    runtime_statistics(runtime);
}

PolyasmStatus session_print_statistics(Session *session) {
    return cli_has(session->cli, OPTION_STATS)
               ? runtime_enter(session->cli->program, &session->host, give_statistics, NULL)
               : POLYASM_OK;
}
