/* One invocation of polyasm, and the commands that it can be. */
#ifndef CLI_BASE_CONTEXT_H
#define CLI_BASE_CONTEXT_H

#include "cli/base/options.h"
#include "cli/base/world.h"
#include "core/text/phrase.h"

/* Lets a suite change a case's options before its command runs, or refuse them. */
typedef struct {
    void *context;
    bool (*adjust)(void *context, Cli *cli);
} Supervisor;

struct Cli {
    const World *world;
    Arena arena;
    Escape escape;
    Options options;
    Buffer line;               /* For `cli_print` and the diagnostics. */
    const char *write_failure; /* Why standard output failed, if it has. */
    PolyasmProgram *program;   /* The one that is compiled now, so that it is always freed. */
};

typedef struct {
    const char *name;
    const char *operands;
    const char *summary;
    PolyasmStatus (*run)(Cli *cli);
} CommandRow;

extern const CommandRow command_rows[COMMAND_COUNT];

/* Does what the arguments say, and returns the exit status. `supervisor` may be NULL. */
int32_t cli_main(const World *world, size_t count, const char *const *arguments,
                 const Supervisor *supervisor);

static inline bool cli_has(const Cli *cli, Option option) {
    return cli->options.values[option] != NULL;
}

/* These two return false if standard output has failed. What goes to the error stream comes after
 * all earlier output. */
bool cli_write(Cli *cli, Stream stream, Text text);
bool cli_flush(Cli *cli);

void cli_print(Cli *cli, Stream stream, const char *format, ...) PRINTF_LIKE(3, 4);

/* An escape sequence such as COLOR_RED, or nothing if colour is off. */
const char *cli_color(const Cli *cli, const char *color);

#define COLOR_RED "\x1B[1;31m"
#define COLOR_GREEN "\x1B[1;32m"
#define COLOR_MAGENTA "\x1B[1;35m"
#define COLOR_CYAN "\x1B[1;36m"
#define COLOR_BOLD "\x1B[1m"
#define COLOR_OFF "\x1B[0m"

/* Prints a diagnostic, as text or as JSON. Without a file, it is polyasm's own. */
void cli_report(Cli *cli, const PolyasmDiagnostic *diagnostic);

/* Reports an error about `file`, which may be NULL. */
void cli_error(Cli *cli, const char *file, const char *format, ...) PRINTF_LIKE(3, 4);

/* The same, and ends the command. */
_Noreturn void cli_fail(Cli *cli, PolyasmStatus status, const char *file, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Reads a file, or standard input for "-". Returns the reason if it cannot. */
const char *cli_load(Cli *cli, const char *path, Buffer *content);

/* Writes a file whole or not at all, or standard output for "-". Fails if it cannot. */
void cli_save(Cli *cli, const char *path, Text content);

/* The command's one file. */
const char *cli_only_file(Cli *cli);

/* The end of a message about a first argument that is no file: the command that it resembles. */
Phrase cli_command_hint(const Cli *cli);

PolyasmStatus command_run(Cli *cli);
PolyasmStatus command_check(Cli *cli);
PolyasmStatus command_test(Cli *cli);
PolyasmStatus command_disasm(Cli *cli);
PolyasmStatus command_debug(Cli *cli);
PolyasmStatus command_export(Cli *cli);
PolyasmStatus command_help(Cli *cli);

/* What `--help` shows. */
void help_show(Cli *cli, Stream stream);

#endif
