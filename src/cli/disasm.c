#include "cli/disasm.h"

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/base/session.h"
#include "core/excerpt.h"
#include "core/run/runtime.h"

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

static void disassemble(Runtime *runtime, void *context) {
    runtime->program->dialect->disassemble(runtime->machine, &(Listing){context, print_line});
}

PolyasmStatus command_disasm(Cli *cli) {
    Session session;
    session_start(&session, cli);
    const PolyasmStatus status =
        session_compile(&session, cli_only_file(cli), cli->options.max_steps != 0);
    Printer printer = {cli, {.arena = &cli->arena}, NO_SPAN.start};
    return status != POLYASM_OK ? status
                                : runtime_enter(cli->program, &session.host, disassemble, &printer);
}
