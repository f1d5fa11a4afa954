#include "cli/play/play.h"

#include <inttypes.h>

#include "cli/base/files.h"
#include "cli/base/output.h"
#include "cli/play/game.h"
#include "cli/play/picture.h"
#include "core/player.h"
#include "core/run/runtime.h"
#include "core/text/suggest.h"

/* -------------------------------------------------------------------------------------------------
 * What a typed line does to a game. */

static Phrase refuse_label(const Game *game, Text name) {
    Suggestion suggestion = suggestion_start(name);
    Phrase label;
    Phrase best = {""};
    for (uint32_t number = 1; game->player->block(game->runtime->machine, number, &label);
         number++) {
        best = suggestion_offer(&suggestion, text_of(label.chars)) ? label : best;
    }
    return phrase_format(best.chars[0] != '\0' ? "There is no block '%s'; did you mean '%s'?"
                                               : "There is no block '%s'.%s",
                         shown(name).chars, best.chars);
}

/* A game is over before its ticks are, so no press comes too late. */
static Phrase press(Game *game, Text name) {
    void *machine = game->runtime->machine;
    const uint32_t number = game->player->find_block(machine, name, NULL);
    if (number == 0) {
        return refuse_label(game, name);
    }
    Phrase label;
    game->player->block(machine, number, &label);
    game->player->press(machine, number);
    return phrase_format("Pressed '%s' on tick %" PRId64 ".", label.chars,
                         game->player->ticks(machine));
}

static void controls_obey(Game *game, Text line) {
    game->answer = (Phrase){""};
    if (line.length == 0) {
        game->is_paused = !game->is_paused;
    } else if (text_is(line, ".")) {
        game->is_paused = true;
        game->goal++;
    } else if (text_is(line, "+")) {
        game->speed += game->speed < FASTEST_SPEED ? 1 : 0;
    } else if (text_is(line, "-")) {
        game->speed -= game->speed > SLOWEST_SPEED ? 1 : 0;
    } else if (text_equals(line, text_of("q"))) {
        game->is_leaving = true;
    } else {
        game->answer = press(game, line);
    }
}

/* -------------------------------------------------------------------------------------------------
 * When the next tick of a game comes. Ticks are run in batches, one for each picture, up to where
 * the clock on the wall says that they should be; the rest of the time is spent waiting for a line.
 */

/* In milliseconds. A game that cannot keep up slows down, rather than pile up a debt of ticks. */
enum { REDRAW = 40, PAUSED_REDRAW = 200, LONGEST_BATCH = 100, LONGEST_GAP = 500 };

static int64_t now(const Game *game) {
    return game->cli->world->milliseconds();
}

static int64_t ticks_done(const Game *game) {
    return game->player->ticks(game->runtime->machine);
}

static void follow_clock(Game *game) {
    const int64_t time = now(game);
    const int64_t passed = time - game->last_look;
    game->last_look = time;
    if (!game->is_paused && passed > 0) {
        const int64_t unit = INT64_C(1000) << -SLOWEST_SPEED;
        game->remainder +=
            (passed < LONGEST_GAP ? passed : LONGEST_GAP) * game->player->ticks_a_second
            << (game->speed - SLOWEST_SPEED);
        game->goal += game->remainder / unit;
        game->remainder %= unit;
    }
}

/* The end of the input ends the game, unless --ticks will. */
static void note_typing(Game *game, Typing typing) {
    game->has_line = typing == TYPING_LINE;
    if (typing == TYPING_ENDED && (game->is_paused || !game->has_last_tick)) {
        game->is_leaving = true;
    }
}

/* Starts the keyboard and the clock. */
static void pace_start(Game *game) {
    const Typing typing = game->cli->world->await_line(0, &game->line);
    if (typing == TYPING_IMPOSSIBLE) {
        cli_fail(game->cli, POLYASM_RUN_ERROR, NULL,
                 "the system refuses the thread that a game needs for its keyboard");
    }
    note_typing(game, typing);
    game->last_look = now(game);
}

static void draw_and_wait(Game *game) {
    buffer_clear(&game->line);
    picture_draw(game);
    note_typing(
        game, game->cli->world->await_line(game->is_paused ? PAUSED_REDRAW : REDRAW, &game->line));
    follow_clock(game);
}

static bool is_over(const Game *game) {
    return game->is_leaving || *game->interrupted != 0;
}

/* Returns when the next tick is due, or false if the game is over. */
static bool pace_await_tick(Game *game) {
    if (now(game) - game->last_look > LONGEST_BATCH) {
        game->goal = ticks_done(game);
    }
    while (!is_over(game) && ticks_done(game) >= game->goal) {
        if (game->has_line) {
            game->has_line = false;
            game->needs_prompt = true;
            const Text line = buffer_text(&game->line);
            controls_obey(game, text_trim(without_utf8_mark(line)));
        } else {
            draw_and_wait(game);
        }
    }
    return !is_over(game);
}

/* -------------------------------------------------------------------------------------------------
 * The command. */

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
              "To replay this game, run it with these in place of any --press, --fire, --retry and "
              "--ticks:\n%s\n",
              buffer_string(&game->line));
}

PolyasmStatus play_compile(Session *session) {
    Cli *cli = session->cli;
    session->purpose.is_for_game = true;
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
    game.has_last_tick = game.player->has_last_tick(cli->program->code);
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
