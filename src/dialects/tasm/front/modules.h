/* The first reading of each file, which finds every name that it defines or imports. */
#ifndef TASM_FRONT_MODULES_H
#define TASM_FRONT_MODULES_H

#include "dialects/tasm/front/parser.h"

/* Outlines the main file and all that it imports, and gives the aliases their values. */
void modules_outline(Parser *parser);

#endif
