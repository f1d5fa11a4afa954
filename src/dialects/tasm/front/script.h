/* The options that play the player's part: --press, --set, --ticks, --seed and --watch. */
#ifndef TASM_FRONT_SCRIPT_H
#define TASM_FRONT_SCRIPT_H

#include "dialects/tasm/front/parser.h"

/* Fills in the script of a program that is linked, and has no errors. */
void script_read(Parser *parser);

#endif
