/* TASM for the live view. */
#ifndef TASM_PLAY_H
#define TASM_PLAY_H

#include "core/dialect.h"

extern const Player tasm_player;

#endif
