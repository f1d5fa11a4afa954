/* The game's warnings for a program that is not being run: a trial run finds them. */
#ifndef TASM_GAME_TRIAL_RUNS_H
#define TASM_GAME_TRIAL_RUNS_H

#include "core/program.h"

/* Does nothing unless the program was compiled for the game. Returns POLYASM_REJECTED if the user
 * has denied one of the warnings. */
PolyasmStatus tasm_try_out(const Program *program, const PolyasmHost *host);

#endif
