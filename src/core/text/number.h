/* Numbers to and from text, exactly, and whatever the locale. */
#ifndef CORE_TEXT_NUMBER_H
#define CORE_TEXT_NUMBER_H

#include "core/text/text.h"

typedef enum { NUMBER_OK, NUMBER_MALFORMED, NUMBER_OUT_OF_RANGE } NumberStatus;

/* Digits in base 10 or 16, with no sign or prefix. */
NumberStatus number_read_digits(Text text, uint32_t base, uint64_t *value);

/* Decimal digits with an optional sign, from `lowest` to `highest`. */
NumberStatus number_read_integer(Text text, int64_t lowest, int64_t highest, int64_t *value);

/* A decimal with optional sign, fraction and exponent, to the nearest double. One that is too
 * large is out of range, and stored as an infinity. */
NumberStatus number_read_double(Text text, double *value);

/* The end of a message about text that is no number: why, if that is plain to see. */
Phrase number_hint(Text text);

/* Terminated. The longest is the smallest float without an exponent. */
typedef struct {
    char chars[63];
    uint8_t length;
} NumberText;

NumberText number_write_integer(int64_t value);

/* As JavaScript's console.log prints it: the shortest digits that read back the same. */
NumberText number_write_double(double value);

/* The shortest digits that read back as the same float, never with an exponent. */
NumberText number_write_float(float value);

#endif
