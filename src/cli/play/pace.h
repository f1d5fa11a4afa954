/* When the next tick of a game comes. Ticks are run in batches, one a frame, up to where the clock
 * on the wall says that they should be; the rest of the frame is spent waiting for a line. */
#ifndef CLI_PLAY_PACE_H
#define CLI_PLAY_PACE_H

#include "cli/play/game.h"

/* Starts the keyboard and the clock. */
void pace_start(Game *game);

/* Returns when the next tick is due, or false if the game is over. */
bool pace_await_tick(Game *game);

#endif
