/* An instruction's arguments, read and matched against the forms of its row. */
#ifndef TASM_FRONT_ARGUMENTS_H
#define TASM_FRONT_ARGUMENTS_H

#include "dialects/tasm/front/parser.h"

/* Reads the line's arguments and checks them against its row. Returns false after an error. */
bool arguments_parse(Parser *parser);

#endif
