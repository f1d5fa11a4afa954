/* What the program and the prompt print, on its way to the editor's debug console. It goes in
 * batches. A program that prints more than an editor can show is slowed down, and loses nothing. */
#ifndef CLI_DAP_CONSOLE_H
#define CLI_DAP_CONSOLE_H

#include "cli/dap/state.h"

/* As a world's `write`, a host's `prompt` and `report`, and a debugger's `echo`. The context is the
 * adapter. */
const char *console_write(void *context, Stream stream, Text text);
void console_prompt(void *context, const char *line);
void console_report(void *context, const PolyasmDiagnostic *diagnostic);
void console_echo(void *context, Text line);

/* Sends all that waits. */
void console_flush(Adapter *adapter);

/* Sends it if its time has come. Returns the milliseconds for which the program must rest. */
int32_t console_pace(Adapter *adapter);

#endif
