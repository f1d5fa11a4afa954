/* KILL, PAUSE and RESUME in a level, where they act on the delays that are queued. */
#ifndef TASM_GAME_CONTROL_H
#define TASM_GAME_CONTROL_H

#include "dialects/tasm/game/twins.h"

/* The current act is such a statement, aimed at `routine`. */
void control_check(Twins *twins, uint32_t routine);

#endif
