/* Numbers to text, exactly, and whatever the locale. */
#ifndef CORE_TEXT_NUMBER_WRITE_H
#define CORE_TEXT_NUMBER_WRITE_H

#include <stdint.h>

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
