/* A game that is being played. Each of these works on it, and uses only those before it:
 *
 *     picture   what the screen shows
 *     play      what a typed line does, when the next tick comes, and the command */
#ifndef CLI_PLAY_GAME_H
#define CLI_PLAY_GAME_H

#include "cli/base/session.h"
#include "cli/play/terminal.h"
#include "core/dialect.h"

/* A speed is a power of two times the game's own. */
enum { SLOWEST_SPEED = -6, FASTEST_SPEED = 6 };

typedef struct {
    Session session;
    Cli *cli;
    const Player *player;
    Runtime *runtime;
    Terminal terminal;
    volatile sig_atomic_t *interrupted;
    bool has_last_tick; /* --ticks is given. */

    int32_t speed;
    bool is_paused;
    bool is_leaving;
    int64_t goal;        /* The ticks that should be over by now, */
    int64_t remainder;   /* and what is left over, in thousandths of a tick at the slowest speed. */
    int64_t last_look;   /* When the clock was last read for that, in milliseconds. */
    uint64_t tick_steps; /* The steps that were over when the current tick began. */

    Buffer line;   /* What was typed, */
    bool has_line; /* if it has yet to be obeyed. */
    bool needs_prompt;
    Phrase answer; /* To the last one. */
    Buffer picture;
    Buffer warnings; /* A line for each. */
    Buffer held[2];  /* For each Stream: what waits for the usual screen to come back. */
} Game;

#endif
