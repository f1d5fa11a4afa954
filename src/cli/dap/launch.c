#include "cli/dap/launch.h"

#include "cli/base/arguments.h"
#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/dap/breakpoints.h"
#include "cli/dap/console.h"
#include "cli/dap/messages.h"
#include "cli/dap/places.h"
#include "core/text/path.h"
#include "core/text/unicode.h"

static const World *outer_world(const void *context) {
    return ((const Adapter *)context)->cli->world;
}

static const char *flush(void *context) {
    (void)context;
    return NULL;
}

static const char *load(void *context, const char *path, Buffer *content) {
    return outer_world(context)->load(outer_world(context)->context,
                                      path_to_open(context, text_of(path)), content);
}

/* Standard input and output carry the messages. */
static bool execute(void *context, const char *command) {
    const World *world = outer_world(context);
    return world->execute_aside != NULL &&
           world->execute_aside(world->context, &((Adapter *)context)->debuggee.cli.arena, command);
}

void launch_close(Adapter *adapter) {
    Debuggee *debuggee = &adapter->debuggee;
    debugger_close(debuggee->prompt.debugger);
    cli_close(&debuggee->cli);
    debuggee->prompt.debugger = NULL;
    debuggee->state = RUN_NONE;
}

static bool check_arguments(Adapter *adapter, Json arguments) {
    static const struct {
        const char *name;
        JsonKind kind;
    } optional[] = {{"args", JSON_ARRAY},      {"cwd", JSON_STRING},
                    {"input", JSON_STRING},    {"stopOnEntry", JSON_TRUTH},
                    {"stopAtEnd", JSON_TRUTH}, {"noDebug", JSON_TRUTH}};
    for (size_t i = 0; i < COUNT_OF(optional); i++) {
        if (has_argument(arguments, optional[i].name) &&
            !argument_is(adapter, arguments, optional[i].name, optional[i].kind)) {
            return false;
        }
    }
    Json rest = json_member(arguments, "args");
    for (Json option; json_kind(option = json_next(&rest)) != JSON_MISSING;) {
        if (json_kind(option) != JSON_STRING) {
            return reply_failure(
                adapter, phrase_format(
                             "Each of \"args\" must be a string, such as \"--ticks\" or \"240\"."));
        }
    }
    return argument_is(adapter, arguments, "program", JSON_STRING);
}

/* The options are those of `polyasm debug`. Returns the program's path. */
static const char *read_command_line(Adapter *adapter, Json arguments) {
    Cli *cli = &adapter->debuggee.cli;
    const Text program = json_text(&adapter->scratch, json_member(arguments, "program"));
    ARRAY(const char *) words = {0};
    ARRAY_PUSH(&cli->arena, words, "debug");
    Json rest = json_member(arguments, "args");
    for (Json option; json_kind(option = json_next(&rest)) != JSON_MISSING;) {
        ARRAY_PUSH(&cli->arena, words, json_text(&cli->arena, option).chars);
    }
    arguments_read(cli, words.count, words.items);
    if (cli->options.files.count > 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "\"args\" takes only options, and '%s' is none",
                 shown(text_of(cli->options.files.items[0])).chars);
    }
    if (cli_has(cli, OPTION_INPUT)) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL,
                 "here the program's input is \"input\", not --input");
    }
    const char *path = text_copy(&cli->arena, text_of(path_to_open(adapter, program)));
    ARRAY_PUSH(&cli->arena, cli->options.files, strcmp(path, "-") == 0 ? "./-" : path);
    return cli->options.files.items[0];
}

/* It throws if the program cannot be run. */
static void open_debugger(void *context) {
    Adapter *adapter = context;
    Debuggee *debuggee = &adapter->debuggee;
    Cli *cli = &debuggee->cli;
    const Json arguments = {buffer_text(&adapter->launch)};
    const char *path = read_command_line(adapter, arguments);
    session_start(&adapter->session, cli);
    adapter->session.host.prompt = console_prompt;
    adapter->session.host.report = console_report;
    const PolyasmStatus status = session_compile(&adapter->session, path, true);
    if (status != POLYASM_OK) {
        escape_throw(&cli->escape, status);
    }
    const Text input = json_text(&adapter->scratch, json_member(arguments, "input"));
    debuggee->prompt.debugger = debugger_open(
        &cli->arena, &(DebugSetup){.program = cli->program,
                                   .host = &adapter->session.host,
                                   .input = has_argument(arguments, "input") ? &input : NULL,
                                   .echo = adapter->console.is_transcript ? console_echo : NULL});
}

/* What the command line has printed is the reason, unless the program has errors. */
static Phrase describe_failure(const Debuggee *debuggee, Text printed) {
    if (debuggee->error.chars[0] != '\0') {
        const Text name = path_file_name(text_of(debuggee->cli.options.files.items[0]));
        return phrase_format("%s cannot run: %s", shown(name).chars, debuggee->error.chars);
    }
    printed = printed.length > 0 ? text_trim(printed) : text_of("out of memory");
    return phrase_format("%.*s", (int)printed.length, printed.chars);
}

static void launch(Adapter *adapter, Json arguments) {
    if (!check_arguments(adapter, arguments)) {
        return;
    }
    Buffer kept = {.arena = &adapter->cli->arena};
    buffer_add(&kept, arguments.text);
    buffer_release(&adapter->launch);
    adapter->launch = kept;
    arguments.text = buffer_text(&kept);

    launch_close(adapter);
    Debuggee *debuggee = &adapter->debuggee;
    Cli *cli = &debuggee->cli;
    const bool debugs = !json_is_true(json_member(arguments, "noDebug"));
    cli_open(cli, &debuggee->world);
    *debuggee =
        (Debuggee){.cli = *cli,
                   .world = {adapter, .write = console_write, .flush = flush, .load = load,
                             .execute = execute, .environment = adapter->cli->world->environment},
                   .prompt = {.cli = cli, .line = {.arena = &cli->arena}},
                   .ignores_breakpoints = !debugs,
                   .stops_on_entry = debugs && json_is_true(json_member(arguments, "stopOnEntry")),
                   .stops_at_end = debugs && json_is_true(json_member(arguments, "stopAtEnd")),
                   .is_entering = true};
    Buffer printed = {.arena = &adapter->scratch};
    adapter->console.answer = &printed;
    const PolyasmStatus status = escape_catch_within(&cli->escape, open_debugger, adapter);
    adapter->console.answer = NULL;
    if (status != POLYASM_OK) {
        reply_failure(adapter, describe_failure(debuggee, buffer_text(&printed)));
        launch_close(adapter);
        return;
    }
    debuggee->state = RUN_LAUNCHED;
    adapter->has_terminated = false;
    while (debugger_advance(debugger_of(adapter), UINT32_MAX).state == PROGRESS_RUNNING) {
    }
    breakpoints_install(adapter);
}

void launch_program(Adapter *adapter) {
    if (adapter->debuggee.state != RUN_NONE) {
        reply_failure(adapter,
                      phrase_format("A program has been launched already; 'restart' replaces it."));
    } else {
        launch(adapter, adapter->arguments);
    }
}

/* The files are read anew. If they no longer compile, the session is over. */
void launch_again(Adapter *adapter) {
    if (has_argument(adapter->arguments, "arguments")) {
        launch(adapter, json_member(adapter->arguments, "arguments"));
    } else if (buffer_length(&adapter->launch) > 0) {
        launch(adapter, (Json){buffer_text(&adapter->launch)});
    } else {
        reply_failure(adapter, phrase_format("No program has been launched."));
        return;
    }
    if (adapter->debuggee.state == RUN_NONE) {
        event_queue_terminated(adapter);
    } else if (adapter->complaint.chars[0] == '\0') {
        /* The threads that the editor holds as stopped are gone. */
        event_queue_continued(adapter);
    }
}
