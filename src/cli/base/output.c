#include "cli/base/output.h"

#include <inttypes.h>

#include "cli/base/failure.h"
#include "cli/rpc/framing.h"
#include "cli/rpc/json_writer.h"
#include "core/text/phrase.h"

enum { MESSAGE_SIZE = 2048 };

static const struct {
    const char *name;
    const char *color;
} severities[] = {[POLYASM_ERROR] = {"error", COLOR_RED},
                  [POLYASM_WARNING] = {"warning", COLOR_MAGENTA},
                  [POLYASM_NOTE] = {"note", COLOR_CYAN}};

static void note_failure(Cli *cli, const char *reason) {
    if (reason != NULL && !(cli->outlives_reader && failure_means_no_reader(reason))) {
        cli->write_failure = reason;
    }
}

bool cli_flush(Cli *cli) {
    if (cli->write_failure == NULL) {
        note_failure(cli, cli->world->flush(cli->world->context));
    }
    return cli->write_failure == NULL;
}

bool cli_write(Cli *cli, Stream stream, Text text) {
    const World *world = cli->world;
    if (stream == STREAM_ERROR) {
        cli_flush(cli);
        (void)world->write(world->context, stream, text);
    } else if (cli->write_failure == NULL) {
        note_failure(cli, world->write(world->context, stream, text));
    }
    return cli->write_failure == NULL;
}

void cli_write_message(Cli *cli, Text body) {
    cli_write(cli, STREAM_OUTPUT,
              text_of(framing_header(body, cli->world->translates_line_ends).chars));
    cli_write(cli, STREAM_OUTPUT, body);
}

void cli_print(Cli *cli, Stream stream, const char *format, ...) {
    buffer_clear(&cli->line);
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&cli->line, format, arguments);
    va_end(arguments);
    cli_write(cli, stream, buffer_text(&cli->line));
}

const char *cli_color(const Cli *cli, const char *color) {
    return cli->options.uses_color ? color : "";
}

/* Suites match the whole line of an error, so that gains no key unless the user asks. */
static void format_json(const PolyasmDiagnostic *diagnostic, bool is_full, Buffer *out) {
    JSON_ADD(out, "{file: $, line: $, column: $, severity: $, message: $",
             diagnostic->file != NULL ? diagnostic->file : "", diagnostic->line, diagnostic->column,
             severities[diagnostic->severity].name, diagnostic->message);
    if (diagnostic->name != NULL || is_full) {
        JSON_ADD(out, "name: $, end_line: $, end_column: $", diagnostic->name, diagnostic->end_line,
                 diagnostic->end_column);
    }
    JSON_ADD(out, "}\n");
}

static void format_text(const Cli *cli, const PolyasmDiagnostic *diagnostic, Buffer *out) {
    const char *color = cli_color(cli, severities[diagnostic->severity].color);
    const char *off = cli_color(cli, COLOR_OFF);
    buffer_add_string(out, cli_color(cli, COLOR_BOLD));
    buffer_add_escaped(out, text_of(diagnostic->file != NULL ? diagnostic->file : "polyasm"));
    if (diagnostic->line > 0) {
        buffer_format(out, ":%" PRIu32 ":%" PRIu32, diagnostic->line, diagnostic->column);
    }
    buffer_format(out, ": %s%s:%s %s", color, severities[diagnostic->severity].name, off,
                  diagnostic->message);
    if (diagnostic->name != NULL) {
        buffer_format(out, " [%s]", diagnostic->name);
    }
    buffer_add_char(out, '\n');
    if (diagnostic->line > 0) {
        const Phrase number = phrase_format("%5" PRIu32, diagnostic->line);
        buffer_format(out, "%s | %s\n%*s | %s%s%s\n", number.chars, diagnostic->excerpt,
                      (int)strlen(number.chars), "", color, diagnostic->marker, off);
    }
}

Text cli_format_report(Cli *cli, const PolyasmDiagnostic *diagnostic) {
    buffer_clear(&cli->line);
    if (cli->options.diagnostics != DIAGNOSTICS_TEXT) {
        format_json(diagnostic, cli->options.diagnostics == DIAGNOSTICS_JSON_FULL, &cli->line);
    } else {
        format_text(cli, diagnostic, &cli->line);
    }
    return buffer_text(&cli->line);
}

void cli_report(Cli *cli, const PolyasmDiagnostic *diagnostic) {
    if (cli->supervisor != NULL) {
        cli->supervisor->notice(cli->supervisor->context, diagnostic);
    }
    cli_write(cli, STREAM_ERROR, cli_format_report(cli, diagnostic));
}

static void report(Cli *cli, PolyasmSeverity severity, const char *file, const char *format,
                   va_list arguments) PRINTF_LIKE(4, 0);

static void report(Cli *cli, PolyasmSeverity severity, const char *file, const char *format,
                   va_list arguments) {
    char message[MESSAGE_SIZE];
    format_within(message, sizeof message, format, arguments);
    cli_report(
        cli,
        &(PolyasmDiagnostic){
            .severity = severity, .file = file, .message = message, .excerpt = "", .marker = ""});
}

void cli_error(Cli *cli, const char *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(cli, POLYASM_ERROR, file, format, arguments);
    va_end(arguments);
}

void cli_warn(Cli *cli, const char *file, const char *format, ...) {
    if (!cli_has(cli, OPTION_QUIET)) {
        va_list arguments;
        va_start(arguments, format);
        report(cli, POLYASM_WARNING, file, format, arguments);
        va_end(arguments);
    }
}

void cli_note(Cli *cli, const char *format, ...) {
    if (!cli_has(cli, OPTION_QUIET)) {
        va_list arguments;
        va_start(arguments, format);
        report(cli, POLYASM_NOTE, NULL, format, arguments);
        va_end(arguments);
    }
}

_Noreturn void cli_fail(Cli *cli, PolyasmStatus status, const char *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(cli, POLYASM_ERROR, file, format, arguments);
    va_end(arguments);
    escape_throw(&cli->escape, status);
}
