/* One invocation of polyasm: what every command works with. */
#ifndef CLI_BASE_CONTEXT_H
#define CLI_BASE_CONTEXT_H

#include "cli/base/options.h"
#include "cli/base/world.h"

typedef struct Observer Observer;
typedef struct Supervisor Supervisor;

typedef struct {
    const World *world;
    const Supervisor *supervisor; /* Or NULL. */
    Arena arena;
    Escape escape;
    Options options;
    Buffer line;               /* For `cli_print` and the diagnostics. */
    const char *write_failure; /* Why standard output failed, if it has. */
    bool outlives_reader; /* It has a file to write, so it goes on if nobody reads that output. */
    PolyasmProgram *program; /* The one that is compiled now, so that it is always freed. */
} Cli;

/* How a suite follows the command of a case. */
struct Supervisor {
    void *context;
    /* May change the options before the command runs, or refuse them. */
    bool (*adjust)(void *context, Cli *cli);
    /* Sees each diagnostic, just before it is printed. */
    void (*notice)(void *context, const PolyasmDiagnostic *diagnostic);
    /* Its `start`, `step` and `finish` follow a run. With a `step`, the program is stepwise, and
     * lists its keywords. */
    const Observer *observer;
};

/* Does what the arguments say, and returns the exit status. `supervisor` may be NULL. */
typedef int32_t CliMain(const World *world, size_t count, const char *const *arguments,
                        const Supervisor *supervisor);

/* Leaves the escape as it is, since the caller may be under it already. `cli` must not move. */
static inline void cli_open(Cli *cli, const World *world) {
    cli->world = world;
    cli->supervisor = NULL;
    cli->arena = arena_create(NULL, &cli->escape);
    cli->options = (Options){.command = COMMAND_RUN};
    cli->line = (Buffer){.arena = &cli->arena};
    cli->write_failure = NULL;
    cli->outlives_reader = false;
}

/* Frees all that it holds. The options, which point there, are no good afterwards. */
static inline void cli_close(Cli *cli) {
    polyasm_free(cli->program);
    cli->program = NULL;
    arena_free(&cli->arena);
    cli->line = (Buffer){.arena = &cli->arena};
}

/* NULL if the variable is not set, or empty. */
static inline const char *cli_environment(const Cli *cli, const char *name) {
    const char *value =
        name != NULL && cli->world->environment != NULL ? cli->world->environment(name) : NULL;
    return value != NULL && value[0] != '\0' ? value : NULL;
}

static inline bool cli_has(const Cli *cli, Option option) {
    return cli->options.values[option] != NULL;
}

#endif
