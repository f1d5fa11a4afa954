/* What the screen of a game shows. */
#ifndef CLI_PLAY_PICTURE_H
#define CLI_PLAY_PICTURE_H

#include "cli/play/game.h"

void picture_draw(Game *game);

#endif
