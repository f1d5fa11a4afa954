/* Integers as a resolution writes them: `negative forty-two (-42)`. */
#ifndef RESOLUTION_INTEGER_H
#define RESOLUTION_INTEGER_H

#include "dialects/resolution/words.h"

Phrase integer_spell(int64_t value);

/* Reads the integer that starts at the current number word or numeral. Returns false after an
 * error. */
bool integer_parse(Reader *reader, int64_t *value);

#endif
