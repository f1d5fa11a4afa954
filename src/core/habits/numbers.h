/* Numbers as other languages write them. */
#ifndef CORE_HABITS_NUMBERS_H
#define CORE_HABITS_NUMBERS_H

#include "core/text/phrase.h"

/* `word` in plain decimal digits, if it is such a number: 0xFF, $FF, 0FFh, &HFF, 0b101, #5 and the
 * like, with or without a sign. Otherwise it is empty. */
Phrase foreign_number(Text word);

#endif
