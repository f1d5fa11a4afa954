#include "cli/cli.h"

#include <inttypes.h>

#include "cli/base/arguments.h"
#include "cli/base/context.h"
#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/session.h"
#include "cli/dap/dap.h"
#include "cli/debug/debug.h"
#include "cli/export.h"
#include "cli/grade/grade.h"
#include "cli/help.h"
#include "cli/lsp/lsp.h"
#include "cli/play/play.h"
#include "cli/run.h"
#include "cli/test/test.h"
#include "core/excerpt.h"
#include "core/run/runtime.h"

/* -------------------------------------------------------------------------------------------------
 * `polyasm check`, which only compiles. */

/* Every file is checked. One that cannot be read outweighs one that is rejected. */
static PolyasmStatus command_check(Cli *cli) {
    Session session;
    session_start(&session, cli);
    PolyasmStatus result = POLYASM_OK;
    for (uint32_t i = 0; i < cli->options.files.count; i++) {
        PolyasmStatus status = session_compile(&session, cli->options.files.items[i], false);
        status = status == POLYASM_OK ? session_try_out(&session) : status;
        status = status == POLYASM_OK ? session_print_statistics(&session) : status;
        result = status != POLYASM_OK && result != POLYASM_BAD_USAGE ? status : result;
    }
    return result;
}

/* -------------------------------------------------------------------------------------------------
 * `polyasm disasm`, which prints the bytecode beside its source. */

enum { SOURCE_COLUMN = 68 };

typedef struct {
    Cli *cli;
    Buffer line;
    uint32_t last_start; /* Of the source that was shown last. */
} Printer;

static void print_line(void *context, Span span, Text text) {
    Printer *printer = context;
    const Program *program = printer->cli->program;
    Buffer *line = &printer->line;
    buffer_clear(line);
    buffer_add_escaped(line, text);
    if (span.length > 0 && span.start != printer->last_start) {
        printer->last_start = span.start;
        buffer_pad(line, 0, SOURCE_COLUMN);
        buffer_format(line, " %4s | ", describe_line(program, span).chars);
        add_snippet(line, source_text(sources_find(&program->sources, span), span));
    }
    buffer_add_char(line, '\n');
    cli_write(printer->cli, STREAM_OUTPUT, buffer_text(line));
}

/* Standard output has only the listing, which suites compare. */
static void print_label(void *context, Text name, uint32_t number) {
    const Printer *printer = context;
    cli_write(printer->cli, STREAM_ERROR,
              text_of(phrase_format("%04" PRIu32 " is '%s'\n", number, shown(name).chars).chars));
}

static void disassemble(Runtime *runtime, void *context) {
    runtime->program->dialect->disassemble(runtime->machine,
                                           &(Listing){context, print_line, print_label});
}

static PolyasmStatus command_disasm(Cli *cli) {
    Session session;
    session_start(&session, cli);
    const PolyasmStatus status =
        session_compile(&session, cli_only_file(cli), cli->options.max_steps != 0);
    Printer printer = {cli, {.arena = &cli->arena}, NO_SPAN.start};
    return status != POLYASM_OK ? status
                                : runtime_enter(cli->program, &session.host, disassemble, &printer);
}

/* -------------------------------------------------------------------------------------------------
 * The dispatch to all commands. */

enum { EXIT_INTERRUPTED = 130 };

typedef struct {
    Cli cli;
    size_t count;
    const char *const *arguments;
} Invocation;

/* Each case of a suite is a command line of its own. */
static PolyasmStatus run_suites(Cli *cli) {
    return command_test(cli, cli_main);
}

static PolyasmStatus run_grading(Cli *cli) {
    return command_grade(cli, cli_main, NULL);
}

static PolyasmStatus (*const handlers[COMMAND_COUNT])(Cli *cli) = {
    [COMMAND_RUN] = command_run,     [COMMAND_CHECK] = command_check,
    [COMMAND_TEST] = run_suites,     [COMMAND_DISASM] = command_disasm,
    [COMMAND_DEBUG] = command_debug, [COMMAND_EXPORT] = command_export,
    [COMMAND_HELP] = command_help,   [COMMAND_GRADE] = run_grading,
    [COMMAND_PLAY] = command_play,   [COMMAND_LSP] = command_lsp,
    [COMMAND_DAP] = command_dap,
};

static PolyasmStatus dispatch(Cli *cli, bool has_arguments) {
    const CommandRow *command = &command_rows[cli->options.command];
    if (cli_has(cli, OPTION_VERSION)) {
        cli_print(cli, STREAM_OUTPUT, "polyasm " POLYASM_VERSION "\n");
        return POLYASM_OK;
    }
    if (cli_has(cli, OPTION_HELP) || !has_arguments) {
        help_show(cli, has_arguments ? STREAM_OUTPUT : STREAM_ERROR);
        return has_arguments ? POLYASM_OK : POLYASM_BAD_USAGE;
    }
    const bool serves_editor = command->operands[0] == '\0';
    if (cli->options.files.count > 0 && serves_editor) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL,
                 "'%s' takes no file; an editor starts it, and sends the files", command->name);
    }
    if (cli->options.files.count == 0 && cli->options.command != COMMAND_HELP && !serves_editor) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "a file is missing: polyasm %s [OPTIONS] %s",
                 command->name, command->operands);
    }
    return handlers[cli->options.command](cli);
}

static void invoke(void *context) {
    Invocation *invocation = context;
    Cli *cli = &invocation->cli;
    const Supervisor *supervisor = cli->supervisor;
    arguments_read(cli, invocation->count, invocation->arguments);
    const bool may_run = supervisor == NULL || supervisor->adjust(supervisor->context, cli);
    escape_throw(&cli->escape, may_run ? dispatch(cli, invocation->count > 0) : POLYASM_BAD_USAGE);
}

static void report_failure(void *context) {
    Cli *cli = context;
    if (cli->write_failure != NULL) {
        cli_error(cli, NULL, "cannot write the output: %s", cli->write_failure);
    } else {
        cli_error(cli, NULL, "out of memory");
    }
}

int32_t cli_main(const World *world, size_t count, const char *const *arguments,
                 const Supervisor *supervisor) {
    Invocation invocation = {.count = count, .arguments = arguments};
    Cli *cli = &invocation.cli;
    cli_open(cli, world);
    cli->supervisor = supervisor;
    PolyasmStatus status = escape_catch(&cli->escape, invoke, &invocation);
    cli_close(cli);
    if (!cli_flush(cli) || status == POLYASM_OUT_OF_MEMORY) {
        (void)escape_catch(&cli->escape, report_failure, cli);
        cli_close(cli);
        status = POLYASM_RUN_ERROR;
    }
    return status == POLYASM_INTERRUPTED ? EXIT_INTERRUPTED : (int32_t)status;
}
