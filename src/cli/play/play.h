/* `polyasm play`: a program in real time, on one screen. */
#ifndef CLI_PLAY_PLAY_H
#define CLI_PLAY_PLAY_H

#include "cli/base/session.h"

PolyasmStatus command_play(Cli *cli);

/* Compiles the command's file for a game. It fails the command if that cannot be played. */
PolyasmStatus play_compile(Session *session);

#endif
