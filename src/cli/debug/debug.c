#include "cli/debug/debug.h"

#include "cli/base/files.h"
#include "cli/base/session.h"
#include "cli/debug/commands.h"
#include "cli/debug/views.h"
#include "core/text/unicode.h"

/* The budget is the steps between two looks at Ctrl-C. It is small, since each may print a line. */
enum { BUDGET = 1 << 15, MAX_TYPED_LINE = 1 << 20 };

typedef struct {
    Prompt prompt;
    volatile sig_atomic_t *interrupted;
    Buffer typed;    /* The line that was read last. */
    Buffer command;  /* The last command. */
    bool may_repeat; /* An empty line repeats it. */
} Dialogue;

/* The next line of standard input, with its line end; empty at the end, or after Ctrl-C. A line
 * that is too long comes in parts. */
static Text read_line(Dialogue *dialogue) {
    Buffer *typed = &dialogue->typed;
    ARRAY_RESERVE(typed->arena, typed->bytes, MAX_TYPED_LINE);
    return reader_line(world_input(dialogue->prompt.cli->world), typed->bytes.items,
                       MAX_TYPED_LINE);
}

/* The program gets a line at a time, so that it leaves the commands after its input alone. */
static void ask_for_input(Dialogue *dialogue) {
    SAY(&dialogue->prompt, "(input) ");
    const Text line = read_line(dialogue);
    if (line.length > 0 || *dialogue->interrupted == 0) {
        debugger_give_input(dialogue->prompt.debugger, line);
    }
}

/* Sees the move through, with its input and Ctrl-C, and shows where it stops. */
static void follow_move(Dialogue *dialogue) {
    Prompt *prompt = &dialogue->prompt;
    while (prompt->is_moving) {
        if (*dialogue->interrupted != 0) {
            *dialogue->interrupted = 0;
            debugger_interrupt(prompt->debugger);
        }
        const MoveProgress progress = debugger_advance(prompt->debugger, BUDGET);
        prompt->is_moving = progress.state != PROGRESS_STOPPED;
        if (progress.state == PROGRESS_NEEDS_INPUT) {
            ask_for_input(dialogue);
        } else if (!prompt->is_moving && !prompt->hides_stop) {
            views_stop(prompt, &progress);
        }
    }
}

/* The terminal edits the line, and sends the Up key as it is. */
static bool is_only_up_keys(Text line) {
    while (text_starts_with(line, "\x1B[A") || text_starts_with(line, "\x1BOA")) {
        line = text_after(line, strlen("\x1B[A"));
    }
    return line.length == 0;
}

static void take_line(Dialogue *dialogue, Text line) {
    if (line.length > 0 && !is_only_up_keys(line)) {
        if (text_contains(line, text_of("\x1B"))) {
            SAY(&dialogue->prompt,
                "Up and Enter repeat the last command; other keys need 'rlwrap polyasm debug'.\n");
            return;
        }
        buffer_clear(&dialogue->command);
        buffer_add(&dialogue->command, line);
    }
    if (buffer_length(&dialogue->command) > 0 && (line.length > 0 || dialogue->may_repeat)) {
        dialogue->may_repeat = commands_obey(&dialogue->prompt, buffer_text(&dialogue->command));
    }
}

static void converse(void *context) {
    Dialogue *dialogue = context;
    Prompt *prompt = &dialogue->prompt;
    while (!prompt->is_leaving) {
        follow_move(dialogue);
        *dialogue->interrupted = 0;
        SAY(prompt, "(polyasm) ");
        const Text line = read_line(dialogue);
        if (line.length == 0) {
            SAY(prompt, "\n");
            prompt->is_leaving = *dialogue->interrupted == 0;
        } else {
            take_line(dialogue, text_trim(without_utf8_mark(line)));
        }
    }
}

static Text load_input(Cli *cli) {
    const char *path = cli->options.values[OPTION_INPUT];
    Buffer input = {.arena = &cli->arena};
    const char *reason = path != NULL ? cli_load(cli, path, &input) : NULL;
    if (reason != NULL || buffer_length(&input) > POLYASM_MAX_SOURCE_SIZE) {
        cli_fail(cli, POLYASM_BAD_USAGE, path, "cannot read the file: %s",
                 reason != NULL ? reason : "it is above the limit of 64 MiB");
    }
    return buffer_text(&input);
}

PolyasmStatus command_debug(Cli *cli) {
    Session session;
    session_start(&session, cli);
    PolyasmStatus status = session_compile(&session, cli_only_file(cli), true);
    if (status != POLYASM_OK) {
        return status;
    }
    const Text input = load_input(cli);
    const DebugSetup setup = {.program = cli->program,
                              .host = &session.host,
                              .input = cli_has(cli, OPTION_INPUT) ? &input : NULL};
    const Buffer empty = {.arena = &cli->arena};
    volatile sig_atomic_t never_raised = 0;
    Dialogue dialogue = {.prompt = {.cli = cli,
                                    .debugger = debugger_open(&cli->arena, &setup),
                                    .is_moving = true,
                                    .line = empty},
                         .interrupted = cli->world->catch_interrupts != NULL
                                            ? cli->world->catch_interrupts(false)
                                            : &never_raised,
                         .typed = empty,
                         .command = empty};
    status = escape_catch_within(&cli->escape, converse, &dialogue);
    debugger_close(dialogue.prompt.debugger);
    return status;
}
