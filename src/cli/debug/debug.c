#include "cli/debug/debug.h"

#include "cli/base/files.h"
#include "cli/base/session.h"
#include "cli/debug/actions.h"
#include "cli/debug/commands.h"

static Text load_input(Cli *cli) {
    const char *path = cli->options.values[OPTION_INPUT];
    Buffer input = {.arena = &cli->arena};
    const char *reason = path != NULL ? cli_load(cli, path, &input) : NULL;
    if (reason != NULL || buffer_length(&input) > POLYASM_MAX_SOURCE_SIZE) {
        cli_fail(cli, POLYASM_BAD_USAGE, path, "cannot read the file: %s",
                 reason != NULL ? reason : "it is above the limit of 64 MiB");
    }
    return buffer_text(&input);
}

static void converse(void *context) {
    actions_follow_move(context);
    commands_take(context);
}

PolyasmStatus command_debug(Cli *cli) {
    Session session;
    session_start(&session, cli);
    PolyasmStatus status = session_compile(&session, cli_only_file(cli), true);
    if (status != POLYASM_OK) {
        return status;
    }
    const Text input = load_input(cli);
    const DebugSetup setup = {.program = cli->program,
                              .host = &session.host,
                              .input = cli_has(cli, OPTION_INPUT) ? &input : NULL};
    const Buffer empty = {.arena = &cli->arena};
    volatile sig_atomic_t never_raised = 0;
    Prompt prompt = {.cli = cli,
                     .debugger = debugger_open(&cli->arena, &setup),
                     .interrupted = cli->world->catch_interrupts != NULL
                                        ? cli->world->catch_interrupts(false)
                                        : &never_raised,
                     .typed = empty,
                     .command = empty,
                     .line = empty};
    status = escape_catch_within(&cli->escape, converse, &prompt);
    debugger_close(prompt.debugger);
    return status;
}
