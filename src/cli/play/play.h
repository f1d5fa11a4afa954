/* `polyasm play`: a program in real time, on one screen. */
#ifndef CLI_PLAY_PLAY_H
#define CLI_PLAY_PLAY_H

#include "cli/base/context.h"

PolyasmStatus command_play(Cli *cli);

#endif
