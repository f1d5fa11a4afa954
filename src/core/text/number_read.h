/* Numbers from text, exactly, and whatever the locale. */
#ifndef CORE_TEXT_NUMBER_READ_H
#define CORE_TEXT_NUMBER_READ_H

#include "core/text/phrase.h"

typedef enum { NUMBER_OK, NUMBER_MALFORMED, NUMBER_OUT_OF_RANGE } NumberStatus;

/* Digits in any base up to 16, with no sign or prefix. */
NumberStatus number_read_digits(Text text, uint32_t base, uint64_t *value);

/* Decimal digits with an optional sign, from `lowest` to `highest`. */
NumberStatus number_read_integer(Text text, int64_t lowest, int64_t highest, int64_t *value);

/* A decimal with optional sign, fraction and exponent, to the nearest double. One that is too
 * large is out of range, and stored as an infinity. */
NumberStatus number_read_double(Text text, double *value);

/* Stands for HUGE_VAL, which some C libraries define in a way that a strict compiler refuses. */
double number_infinity(bool is_negative);

/* The end of a message about text that is no number: why, if that is plain to see. */
Phrase number_hint(Text text);

#endif
