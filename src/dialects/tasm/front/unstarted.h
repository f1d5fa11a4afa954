/* The warning about a routine that nothing can start. */
#ifndef TASM_FRONT_UNSTARTED_H
#define TASM_FRONT_UNSTARTED_H

#include "dialects/tasm/front/parser.h"

/* The program is linked, and has no errors. */
void lint_unstarted(const Parser *parser);

#endif
