/* Joins a command to the library: the host that a program gets, and compiling a file. */
#ifndef CLI_BASE_SESSION_H
#define CLI_BASE_SESSION_H

#include "cli/base/context.h"
#include "core/compile/compiler.h"

/* A tool that needs more in the host's callbacks makes this its first member. */
typedef struct {
    Cli *cli;
    PolyasmHost host; /* Its context is this session, which must not move. */
    Purpose purpose;  /* For `session_compile`. */
    Buffer module;
    bool may_remind; /* That the program waits for input. Its first output or input ends that. */
} Session;

void session_start(Session *session, Cli *cli);

/* Reads and compiles the file into `cli->program`, which replaces the one before. */
PolyasmStatus session_compile(Session *session, const char *path, bool stepwise);

/* For a command that does not run the program: the warnings that need a trial run. */
PolyasmStatus session_try_out(Session *session);

/* For --stats where nothing runs: the figures that need no run. */
PolyasmStatus session_print_statistics(Session *session);

/* The host's own `report`, for a tool's to pass on to. */
void session_report(void *context, const PolyasmDiagnostic *diagnostic);

#endif
