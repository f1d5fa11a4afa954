#include "cli/play/play.h"

#include <inttypes.h>

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/play/pace.h"
#include "core/player.h"
#include "core/run/runtime.h"

/* A tick with more steps than this may never end, so Ctrl-C does not wait for it. */
enum { LONGEST_TICK = 1 << 22 };

static bool hold_output(void *context, const char *bytes, size_t size) {
    buffer_add(&((Game *)context)->held[STREAM_OUTPUT], (Text){bytes, size});
    return true;
}

/* Once the game has begun, the screen only lists the warnings, and their full text waits. */
static void report_and_list(void *context, const PolyasmDiagnostic *diagnostic) {
    Game *game = context;
    if (game->player != NULL) {
        buffer_add(&game->held[STREAM_ERROR], cli_format_report(game->cli, diagnostic));
    } else {
        cli_report(game->cli, diagnostic);
    }
    if (diagnostic->severity == POLYASM_WARNING) {
        if (diagnostic->line > 0) {
            buffer_format(&game->warnings, "line %" PRIu32 ": ", diagnostic->line);
        }
        buffer_format(&game->warnings, "%s\n", diagnostic->message);
    }
}

static void release_held(Game *game) {
    terminal_close(&game->terminal);
    cli_write(game->cli, STREAM_ERROR, buffer_text(&game->held[STREAM_ERROR]));
    cli_write(game->cli, STREAM_OUTPUT, buffer_text(&game->held[STREAM_OUTPUT]));
    buffer_clear(&game->held[STREAM_ERROR]);
    buffer_clear(&game->held[STREAM_OUTPUT]);
}

static void on_start(void *context, Runtime *runtime) {
    ((Game *)context)->runtime = runtime;
}

static void on_step(void *context, Runtime *runtime, uint32_t site) {
    const Game *game = context;
    (void)site;
    if (*game->interrupted != 0 && runtime->steps - game->tick_steps > LONGEST_TICK) {
        escape_throw(runtime->escape, POLYASM_INTERRUPTED);
    }
}

static TickOrder between_ticks(void *context, Runtime *runtime) {
    Game *game = context;
    game->tick_steps = runtime->steps;
    return pace_await_tick(game) ? TICK_ENTER : TICK_END;
}

static void on_finish(void *context, Runtime *runtime, PolyasmStatus status) {
    Game *game = context;
    (void)status;
    release_held(game);
    buffer_clear(&game->line);
    game->player->add_replay(runtime->machine, &game->line);
    cli_print(game->cli, STREAM_ERROR,
              "To replay this game, run it with these in place of any --press and --ticks:\n%s\n",
              buffer_string(&game->line));
}

static bool has_last_tick(const Cli *cli) {
    for (uint32_t i = 0; i < cli->options.settings.count; i++) {
        if (strcmp(cli->options.settings.items[i].name, "ticks") == 0) {
            return true;
        }
    }
    return false;
}

PolyasmStatus play_compile(Session *session) {
    Cli *cli = session->cli;
    ARRAY_PUSH(&cli->arena, cli->options.settings, (PolyasmSetting){"game", NULL, true});
    const char *path = cli_only_file(cli);
    if (strcmp(path, "-") == 0) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL,
                 "a game needs standard input for its player; name a file");
    }
    const PolyasmStatus status = session_compile(session, path, true);
    if (status != POLYASM_OK) {
        return status;
    }
    const Player *player = cli->program->dialect->player;
    if (player == NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, path,
                 "only TASM can be played, and this is %s; try 'polyasm debug'",
                 cli->program->dialect->title);
    }
    const char *refusal = player->refusal(cli->program->code);
    if (refusal != NULL) {
        cli_fail(cli, POLYASM_BAD_USAGE, NULL, "%s", refusal);
    }
    return POLYASM_OK;
}

PolyasmStatus command_play(Cli *cli) {
    const World *world = cli->world;
    const Buffer empty = {.arena = &cli->arena};
    Game game = {.cli = cli,
                 .terminal = terminal_create(cli),
                 .has_last_tick = has_last_tick(cli),
                 .line = empty,
                 .needs_prompt = true,
                 .picture = empty,
                 .warnings = empty,
                 .held = {empty, empty}};
    session_start(&game.session, cli);
    game.session.host.report = report_and_list;
    PolyasmStatus status = play_compile(&game.session);
    if (status != POLYASM_OK) {
        return status;
    }
    game.player = cli->program->dialect->player;
    game.session.host.write = hold_output;
    pace_start(&game);
    game.interrupted = world->catch_interrupts(true);
    const Observer observer = {.context = &game,
                               .start = on_start,
                               .step = on_step,
                               .between_ticks = between_ticks,
                               .finish = on_finish};
    status = runtime_run(cli->program, &game.session.host, &observer);
    release_held(&game);
    if (*game.interrupted == SIGTERM && world->obey_signal != NULL) {
        cli_flush(cli);
        world->obey_signal();
    }
    return status == POLYASM_OK && *game.interrupted != 0 ? POLYASM_INTERRUPTED : status;
}
