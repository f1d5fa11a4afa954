/* From a line whose arguments fit its row to a statement: the defaults, and the flags over them. */
#ifndef TASM_FRONT_STATEMENTS_H
#define TASM_FRONT_STATEMENTS_H

#include "dialects/tasm/front/parser.h"

/* Adds the line's statement or declaration to the program. Its arguments fit its row. */
void statement_build(Parser *parser);

#endif
