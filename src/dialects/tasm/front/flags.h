/* The flags after an instruction's `|`. */
#ifndef TASM_FRONT_FLAGS_H
#define TASM_FRONT_FLAGS_H

#include "dialects/tasm/front/parser.h"

void flags_index(Keywords *keywords);

/* With spaces between them. */
Phrase flags_names(void);

/* Reads the flags after a `|` into the line. Returns false after an error. */
bool flags_parse(Parser *parser);

/* The flag if it is given, else NULL. It then counts as used. */
const Flag *flag_use(Line *line, FlagName name);

void flags_warn_of_unused(Parser *parser);

#endif
