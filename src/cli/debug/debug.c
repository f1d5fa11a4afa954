#include "cli/debug/debug.h"

#include "cli/base/files.h"
#include "cli/debug/commands.h"
#include "cli/debug/history.h"
#include "cli/debug/motion.h"
#include "cli/debug/replay.h"
#include "cli/debug/traps.h"

static void debug(Runtime *runtime, void *context) {
    Debugger *debugger = context;
    debugger->runtime = runtime;
    motion_install(debugger);
    traps_install(debugger);
    history_start(debugger);
    motion_run(debugger, 0, NO_LOOKOUT);
    traps_show_stop(debugger);
    debugger_prompt(debugger);
}

PolyasmStatus command_debug(Cli *cli) {
    Arena *arena = &cli->arena;
    volatile sig_atomic_t never_raised = 0;
    Debugger debugger = {.cli = cli, .interrupted = &never_raised};
    debugger.typed.arena = debugger.recording.input.arena = debugger.command.arena = arena;
    debugger.name.arena = debugger.value.arena = debugger.line.arena = arena;
    session_start(&debugger.session, cli);
    PolyasmStatus status = session_compile(&debugger.session, cli_only_file(cli), true);
    if (status != POLYASM_OK) {
        return status;
    }
    debugger.program = cli->program;
    debugger.inspector = cli->program->dialect->inspector;
    replay_install(&debugger);
    if (cli->world->catch_interrupts != NULL) {
        debugger.interrupted = cli->world->catch_interrupts(false);
    }
    status = runtime_enter(cli->program, &debugger.session.host, debug, &debugger);
    return status != POLYASM_OK ? status : debugger.status;
}
