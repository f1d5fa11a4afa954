/* From the arguments to a command, and from its result to the exit status. */
#include "cli/base/context.h"
#include "core/text/suggest.h"

enum { EXIT_INTERRUPTED = 130, READ_SIZE = 65536 };

const CommandRow command_rows[COMMAND_COUNT] = {
    [COMMAND_RUN] = {"run", "FILE", "compile and run; FILE - is standard input", command_run},
    [COMMAND_CHECK] = {"check", "FILE...", "compile only", command_check},
    [COMMAND_TEST] = {"test", "SUITE...", "run suites of cases", command_test},
    [COMMAND_DISASM] = {"disasm", "FILE", "print the bytecode beside its source", command_disasm},
    [COMMAND_DEBUG] = {"debug", "FILE", "step through a program", command_debug},
    [COMMAND_EXPORT] = {"export", "FILE", "write a TASM program as a Geometry Dash level",
                        command_export},
    [COMMAND_HELP] = {"help", "TOPIC", "describe a command or a dialect", command_help},
};

typedef struct {
    Cli cli;
    size_t count;
    const char *const *arguments;
    const Supervisor *supervisor;
} Invocation;

const char *cli_load(Cli *cli, const char *path, Buffer *content) {
    const World *world = cli->world;
    if (strcmp(path, "-") != 0) {
        return world->load(world->context, path, content);
    }
    for (size_t count = 1; count > 0 && buffer_length(content) <= POLYASM_MAX_SOURCE_SIZE;) {
        ARRAY_RESERVE(content->arena, content->bytes, READ_SIZE);
        count = world->read(world->context, content->bytes.items + content->bytes.count, READ_SIZE);
        content->bytes.count += (uint32_t)count;
    }
    return NULL;
}

void cli_save(Cli *cli, const char *path, Text content) {
    const World *world = cli->world;
    if (strcmp(path, "-") == 0) {
        cli_write(cli, STREAM_OUTPUT, content);
    }
    if (!cli_flush(cli)) {
        escape_throw(&cli->escape, POLYASM_WRITE_FAILED);
    }
    const char *reason = strcmp(path, "-") == 0 ? NULL : world->save(world->context, path, content);
    if (reason != NULL) {
        cli_fail(cli, POLYASM_RUN_ERROR, path, "cannot write the file: %s", reason);
    }
}

Phrase cli_command_hint(const Cli *cli) {
    Suggestion suggestion = suggestion_start(text_of(cli->options.files.items[0]));
    for (size_t i = 0; i < COMMAND_COUNT && !cli->options.names_command; i++) {
        suggestion_offer(&suggestion, text_of(command_rows[i].name));
    }
    return suggestion_hint(&suggestion);
}

const char *cli_only_file(Cli *cli) {
    const Options *options = &cli->options;
    if (options->files.count > 1) {
        const Phrase hint = cli_command_hint(cli);
        if (hint.chars[0] != '\0') {
            cli_fail(cli, POLYASM_BAD_USAGE, NULL, "unknown command '%s'%s",
                     shown(text_of(options->files.items[0])).chars, hint.chars);
        }
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "'%s' takes one file, so '%s' is one too many",
                 command_rows[options->command].name,
                 shown(text_of(options->files.items[1])).chars);
    }
    return options->files.items[0];
}

static PolyasmStatus dispatch(Cli *cli, bool has_arguments) {
    const CommandRow *command = &command_rows[cli->options.command];
    if (cli_has(cli, OPTION_VERSION)) {
        cli_print(cli, STREAM_OUTPUT, "polyasm " POLYASM_VERSION "\n");
        return POLYASM_OK;
    }
    if (cli_has(cli, OPTION_HELP) || !has_arguments) {
        help_show(cli, has_arguments ? STREAM_OUTPUT : STREAM_ERROR);
        return has_arguments ? POLYASM_OK : POLYASM_BAD_USAGE;
    }
    if (cli->options.files.count == 0 && cli->options.command != COMMAND_HELP) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "a file is missing: polyasm %s [OPTIONS] %s",
                 command->name, command->operands);
    }
    return command->run(cli);
}

static void invoke(void *context) {
    Invocation *invocation = context;
    Cli *cli = &invocation->cli;
    const Supervisor *supervisor = invocation->supervisor;
    options_parse(cli, invocation->count, invocation->arguments);
    const bool may_run = supervisor == NULL || supervisor->adjust(supervisor->context, cli);
    escape_throw(&cli->escape, may_run ? dispatch(cli, invocation->count > 0) : POLYASM_BAD_USAGE);
}

static void report_failure(void *context) {
    Cli *cli = context;
    if (cli->write_failure != NULL) {
        cli_error(cli, NULL, "cannot write the output: %s", cli->write_failure);
    } else {
        cli_error(cli, NULL, "out of memory");
    }
}

int32_t cli_main(const World *world, size_t count, const char *const *arguments,
                 const Supervisor *supervisor) {
    Invocation invocation = {.count = count, .arguments = arguments, .supervisor = supervisor};
    Cli *cli = &invocation.cli;
    cli->world = world;
    cli->arena = arena_create(NULL, &cli->escape);
    cli->line.arena = &cli->arena;
    PolyasmStatus status = escape_catch(&cli->escape, invoke, &invocation);
    polyasm_free(cli->program);
    arena_free(&cli->arena);
    if (!cli_flush(cli) || status == POLYASM_OUT_OF_MEMORY) {
        cli->line = (Buffer){.arena = &cli->arena};
        (void)escape_catch(&cli->escape, report_failure, cli);
        arena_free(&cli->arena);
        status = POLYASM_RUN_ERROR;
    }
    return status == POLYASM_INTERRUPTED ? EXIT_INTERRUPTED : (int32_t)status;
}
