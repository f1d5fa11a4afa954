/* What a typed line does to a game. */
#ifndef CLI_PLAY_CONTROLS_H
#define CLI_PLAY_CONTROLS_H

#include "cli/play/game.h"

void controls_obey(Game *game, Text line);

#endif
