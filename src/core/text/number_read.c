#include "core/text/number_read.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "core/text/suggest.h"

/* No double lies so near the middle between two others that more digits could decide. */
enum { DECIDING_DIGITS = 780, EXACT_DIGITS = 15, EXACT_POWER = 22, HUGE_EXPONENT = 1000000000 };

/* The value is `digits` times ten to the `exponent`. */
typedef struct {
    char digits[DECIDING_DIGITS + 32];
    size_t count;
    int64_t exponent;
    bool inexact; /* A digit other than 0 was left out. */
} Decimal;

static uint32_t digit_value(char c) {
    if (ascii_is_digit(c)) {
        return (uint32_t)(c - '0');
    }
    return ascii_is_letter(c) ? (uint32_t)(ascii_lower(c) - 'a' + 10) : UINT32_MAX;
}

NumberStatus number_read_digits(Text text, uint32_t base, uint64_t *value) {
    NumberStatus status = text.length > 0 ? NUMBER_OK : NUMBER_MALFORMED;
    uint64_t total = 0;
    for (size_t i = 0; i < text.length; i++) {
        const uint32_t digit = digit_value(text.chars[i]);
        if (digit >= base) {
            return NUMBER_MALFORMED;
        }
        if (total > UINT32_MAX && total > (UINT64_MAX - digit) / base) {
            status = NUMBER_OUT_OF_RANGE;
        }
        total = total * base + digit;
    }
    *value = total;
    return status;
}

/* Cuts off a sign, and returns true if it was a minus. */
static bool take_sign(Text *text) {
    const bool negative = text->length > 0 && text->chars[0] == '-';
    if (negative || (text->length > 0 && text->chars[0] == '+')) {
        *text = text_after(*text, 1);
    }
    return negative;
}

NumberStatus number_read_integer(Text text, int64_t lowest, int64_t highest, int64_t *value) {
    const bool negative = take_sign(&text);
    uint64_t magnitude = 0;
    const NumberStatus status = number_read_digits(text, 10, &magnitude);
    if (status != NUMBER_OK) {
        return status;
    }
    if (magnitude > (uint64_t)INT64_MAX + (negative ? 1 : 0)) {
        return NUMBER_OUT_OF_RANGE;
    }
    *value = negative && magnitude > 0 ? -(int64_t)(magnitude - 1) - 1 : (int64_t)magnitude;
    return *value >= lowest && *value <= highest ? NUMBER_OK : NUMBER_OUT_OF_RANGE;
}

/* Cuts off digits with at most one point among them. Returns false if there is no digit. */
static bool take_digits(Text *text, Decimal *decimal) {
    bool in_fraction = false;
    bool any = false;
    for (; text->length > 0; *text = text_after(*text, 1)) {
        const char c = text->chars[0];
        if (c == '.' && !in_fraction) {
            in_fraction = true;
            continue;
        }
        if (!ascii_is_digit(c)) {
            break;
        }
        any = true;
        decimal->exponent -= in_fraction ? 1 : 0;
        if (decimal->count == DECIDING_DIGITS) {
            decimal->exponent++;
            decimal->inexact = decimal->inexact || c != '0';
        } else if (c != '0' || decimal->count > 0) {
            decimal->digits[decimal->count++] = c;
        }
    }
    return any;
}

static bool read_exponent(Text text, Decimal *decimal) {
    if (text.length == 0) {
        return true;
    }
    if (ascii_lower(text.chars[0]) != 'e') {
        return false;
    }
    text = text_after(text, 1);
    const bool negative = take_sign(&text);
    uint64_t magnitude = 0;
    const NumberStatus status = number_read_digits(text, 10, &magnitude);
    if (status == NUMBER_OUT_OF_RANGE || magnitude > HUGE_EXPONENT) {
        magnitude = HUGE_EXPONENT;
    }
    decimal->exponent += negative ? -(int64_t)magnitude : (int64_t)magnitude;
    return status != NUMBER_MALFORMED;
}

static double nearest_double(Decimal *decimal) {
    /* Two exact doubles and one rounded operation give the nearest double, unless the processor
     * computes in a wider type and so rounds twice. */
    if (sizeof(double_t) == sizeof(double) && decimal->count <= EXACT_DIGITS &&
        llabs(decimal->exponent) <= EXACT_POWER) {
        uint64_t whole = 0;
        (void)number_read_digits((Text){decimal->digits, decimal->count}, 10, &whole);
        double power = 1;
        for (int64_t i = llabs(decimal->exponent); i > 0; i--) {
            power *= 10;
        }
        return decimal->exponent < 0 ? (double)whole / power : (double)whole * power;
    }
    /* Without a point in it, strtod reads the text alike in every locale. */
    (void)snprintf(decimal->digits + decimal->count, sizeof decimal->digits - decimal->count,
                   "%ce%" PRId64, decimal->inexact ? '1' : '0', decimal->exponent - 1);
    return strtod(decimal->digits, NULL);
}

NumberStatus number_read_double(Text text, double *value) {
    Decimal decimal;
    decimal.count = 0;
    decimal.exponent = 0;
    decimal.inexact = false;
    const bool negative = take_sign(&text);
    if (!take_digits(&text, &decimal) || !read_exponent(text, &decimal)) {
        return NUMBER_MALFORMED;
    }
    const double magnitude = nearest_double(&decimal);
    *value = negative ? -magnitude : magnitude;
    return magnitude > DBL_MAX ? NUMBER_OUT_OF_RANGE : NUMBER_OK;
}

double number_infinity(bool is_negative) {
    return ldexp(is_negative ? -1 : 1, DBL_MAX_EXP);
}

Phrase number_hint(Text text) {
    double value = 0;
    Phrase pointed = shown(text);
    char *comma = strchr(pointed.chars, ',');
    if (comma != NULL) {
        *comma = '.';
        if (number_read_double(text_of(pointed.chars), &value) != NUMBER_MALFORMED) {
            return phrase_format("; a number has no comma in it, and a fraction follows a point");
        }
    }
    const Phrase folded = lookalike_fold(text);
    const bool was_meant = number_read_double(text_of(folded.chars), &value) != NUMBER_MALFORMED;
    return lookalike_hint(was_meant ? text : text_of(""));
}
