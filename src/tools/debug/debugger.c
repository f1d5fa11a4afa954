#include "tools/debug/debugger.h"

#include "tools/debug/history.h"
#include "tools/debug/hits.h"
#include "tools/debug/motion.h"
#include "tools/debug/recording.h"

static void start(void *context) {
    Debugger *debugger = context;
    runtime_restart(&debugger->runtime);
    motion_install(debugger);
    hits_install(debugger);
    history_start(debugger);
    motion_rebuild(debugger, 0, hits_arrive);
}

Debugger *debugger_open(Arena *arena, const DebugSetup *setup) {
    const Buffer empty = {.arena = arena};
    Debugger *debugger = ARENA_NEW(arena, Debugger, 1);
    *debugger = (Debugger){.arena = arena,
                           .program = setup->program,
                           .inspector = setup->program->dialect->inspector,
                           .history = {.spacing = setup->snapshot_spacing},
                           .results = arena_create(NULL, arena->escape),
                           .name = empty,
                           .value = empty,
                           .refusal = empty};
    recording_install(debugger, setup->host, setup->input);
    debugger->recording.echo = setup->echo;
    runtime_open(&debugger->runtime, setup->program, &debugger->recording.host, arena->escape);
    const PolyasmStatus status = escape_catch_within(arena->escape, start, debugger);
    if (status != POLYASM_OK) {
        debugger_close(debugger);
        escape_throw(arena->escape, status);
    }
    return debugger;
}

void debugger_close(Debugger *debugger) {
    if (debugger != NULL) {
        history_release_present(debugger, false);
        arena_free(&debugger->runtime.arena);
        arena_free(&debugger->results);
    }
}

Text debugger_refusal(const Debugger *debugger) {
    return buffer_text(&debugger->refusal);
}
