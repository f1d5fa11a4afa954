#include "cli/play/pace.h"

#include "cli/base/output.h"
#include "cli/play/controls.h"
#include "cli/play/picture.h"
#include "core/player.h"
#include "core/run/runtime.h"

/* In milliseconds. A game that cannot keep up slows down, rather than pile up a debt of ticks. */
enum { FRAME = 40, PAUSED_FRAME = 200, LONGEST_BATCH = 100, LONGEST_GAP = 500 };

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

void pace_start(Game *game) {
    const Typing typing = game->cli->world->await_line(0, &game->line);
    if (typing == TYPING_IMPOSSIBLE) {
        cli_fail(game->cli, POLYASM_RUN_ERROR, NULL,
                 "the system refuses the thread that a game needs for its keyboard");
    }
    note_typing(game, typing);
    game->last_look = now(game);
}

static void wait_a_frame(Game *game) {
    buffer_clear(&game->line);
    picture_draw(game);
    note_typing(game,
                game->cli->world->await_line(game->is_paused ? PAUSED_FRAME : FRAME, &game->line));
    follow_clock(game);
}

static bool is_over(const Game *game) {
    return game->is_leaving || *game->interrupted != 0;
}

bool pace_await_tick(Game *game) {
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
            wait_a_frame(game);
        }
    }
    return !is_over(game);
}
