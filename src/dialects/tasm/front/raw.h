/* The text of RAW and RAWTRG, in which a value may be an alias or a routine. */
#ifndef DIALECTS_TASM_FRONT_RAW_H
#define DIALECTS_TASM_FRONT_RAW_H

#include "dialects/tasm/front/parser.h"

/* Returns it with IDs in place of the names; see RAW_ROUTINE. */
Text raw_read(Parser *parser, const Value *written);

#endif
