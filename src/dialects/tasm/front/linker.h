/* Finds the routines that the program can reach, gives them their groups, and turns every
 * reference into a group. */
#ifndef TASM_FRONT_LINKER_H
#define TASM_FRONT_LINKER_H

#include "dialects/tasm/front/parser.h"

/* Fills in the program's routines and pairs. Every module must have been read. */
void tasm_link(Parser *parser);

#endif
