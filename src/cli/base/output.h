/* Printing: plain text, and diagnostics. */
#ifndef CLI_BASE_OUTPUT_H
#define CLI_BASE_OUTPUT_H

#include "cli/base/context.h"

/* Writing and flushing return false if standard output has failed. What goes to the error stream
 * comes after all earlier output. */
bool cli_write(Cli *cli, Stream stream, Text text);
bool cli_flush(Cli *cli);

/* A message for an editor, with its header. */
void cli_write_message(Cli *cli, Text body);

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

/* What that would print. It is good until the next thing is printed. */
Text cli_format_report(Cli *cli, const PolyasmDiagnostic *diagnostic);

/* Reports an error about `file`, which may be NULL. */
void cli_error(Cli *cli, const char *file, const char *format, ...) PRINTF_LIKE(3, 4);

/* A warning that has no name, and a note. -q hides both. */
void cli_warn(Cli *cli, const char *file, const char *format, ...) PRINTF_LIKE(3, 4);
void cli_note(Cli *cli, const char *format, ...) PRINTF_LIKE(2, 3);

/* Reports an error about `file`, and ends the command. */
_Noreturn void cli_fail(Cli *cli, PolyasmStatus status, const char *file, const char *format, ...)
    PRINTF_LIKE(4, 5);

#endif
