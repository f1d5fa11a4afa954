/* The shortest digits come from the free-format method of Steele and White: the value, and the
 * distances to the midpoints between it and its neighbours, are exact fractions of big integers;
 * digits are taken until the rest is within one of those distances. */
#include "core/text/number_write.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* The largest number that occurs is below 2^1140. */
enum { LIMB_COUNT = 38, LIMB_BITS = 32, MAX_DIGITS = 20 };

typedef struct {
    uint32_t length;
    uint32_t limbs[LIMB_COUNT]; /* Lowest first; the highest in use is not zero. */
} Big;

/* The value is 0.DIGITS times ten to the `point`. */
typedef struct {
    char digits[MAX_DIGITS];
    int32_t count;
    int32_t point;
} Digits;

static void big_multiply(Big *big, uint32_t factor) {
    uint64_t carry = 0;
    for (uint32_t i = 0; i < big->length; i++) {
        carry += (uint64_t)big->limbs[i] * factor;
        big->limbs[i] = (uint32_t)carry;
        carry >>= LIMB_BITS;
    }
    if (carry != 0) {
        big->limbs[big->length++] = (uint32_t)carry;
    }
}

/* big = value * 2^twos * 10^tens, where a negative exponent counts as 0. */
static void big_set(Big *big, uint64_t value, int32_t twos, int32_t tens) {
    const uint32_t shift = twos > 0 ? (uint32_t)twos : 0;
    big->length = shift / LIMB_BITS;
    memset(big->limbs, 0, big->length * sizeof big->limbs[0]);
    for (; value != 0; value >>= LIMB_BITS) {
        big->limbs[big->length++] = (uint32_t)value;
    }
    big_multiply(big, UINT32_C(1) << shift % LIMB_BITS);
    for (; tens >= 9; tens -= 9) {
        big_multiply(big, 1000000000);
    }
    for (; tens > 0; tens--) {
        big_multiply(big, 10);
    }
}

static uint64_t big_limb(const Big *big, uint32_t index) {
    return index < big->length ? big->limbs[index] : 0;
}

static int32_t big_compare(const Big *left, const Big *right) {
    for (uint32_t i = left->length > right->length ? left->length : right->length; i-- > 0;) {
        if (big_limb(left, i) != big_limb(right, i)) {
            return big_limb(left, i) < big_limb(right, i) ? -1 : 1;
        }
    }
    return 0;
}

/* Compares left + addend with right. */
static int32_t big_compare_sum(const Big *left, const Big *addend, const Big *right) {
    Big sum;
    uint64_t carry = 0;
    for (sum.length = 0; sum.length < left->length || sum.length < addend->length || carry != 0;
         sum.length++) {
        carry += big_limb(left, sum.length) + big_limb(addend, sum.length);
        sum.limbs[sum.length] = (uint32_t)carry;
        carry >>= LIMB_BITS;
    }
    return big_compare(&sum, right);
}

/* big -= other * factor, which must not be larger. */
static void big_subtract(Big *big, const Big *other, uint32_t factor) {
    uint64_t owed = 0;
    for (uint32_t i = 0; i < big->length; i++) {
        owed += big_limb(other, i) * factor;
        const uint32_t low = (uint32_t)owed;
        owed = (owed >> LIMB_BITS) + (big->limbs[i] < low ? 1 : 0);
        big->limbs[i] -= low;
    }
    while (big->length > 0 && big->limbs[big->length - 1] == 0) {
        big->length--;
    }
}

/* Leaves the remainder in `big` and returns the quotient, which must be below ten. */
static uint32_t big_divide(Big *big, const Big *divisor) {
    const uint32_t top = divisor->length - 1;
    uint32_t quotient = (uint32_t)((big_limb(big, top + 1) << LIMB_BITS | big_limb(big, top)) /
                                   (big_limb(divisor, top) + 1));
    big_subtract(big, divisor, quotient);
    for (; big_compare(big, divisor) >= 0; quotient++) {
        big_subtract(big, divisor, 1);
    }
    return quotient;
}

/* `value` is positive and finite, in a format of `precision` bits whose least exponent, in the
 * sense of frexp, is `least_exponent`. */
static Digits shortest_digits(double value, int32_t precision, int32_t least_exponent) {
    int exponent = 0;
    const bool is_power_of_two = frexp(value, &exponent) == 0.5;
    const int32_t twos = (exponent > least_exponent ? exponent : least_exponent) - precision;
    const uint64_t mantissa = (uint64_t)ldexp(value, -twos);
    /* A reader rounds a midpoint to the even mantissa, so that one may stand on its midpoints. */
    const int32_t slack = mantissa % 2 == 0 ? 1 : 0;
    /* One below the true position of the point, or right on it. */
    Digits result = {.point = (int32_t)ceil((exponent - 1) * 0.30102999566398120 - 1e-9)};

    Big rest;
    Big unit;
    Big above;
    Big below;
    big_set(&rest, mantissa * 4, twos, -result.point);
    big_set(&unit, 4, -twos, result.point);
    big_set(&above, 2, twos, -result.point);
    big_set(&below, is_power_of_two && exponent > least_exponent ? 1 : 2, twos, -result.point);
    if (big_compare_sum(&rest, &above, &unit) + slack > 0) {
        big_multiply(&unit, 10);
        result.point++;
    }
    for (bool done = false; !done;) {
        big_multiply(&rest, 10);
        big_multiply(&above, 10);
        big_multiply(&below, 10);
        uint32_t digit = big_divide(&rest, &unit);
        const bool may_stay = big_compare(&rest, &below) - slack < 0;
        const bool may_rise = big_compare_sum(&rest, &above, &unit) + slack > 0;
        if (may_rise &&
            (!may_stay || big_compare_sum(&rest, &rest, &unit) + (int32_t)(digit % 2) > 0)) {
            digit++;
        }
        result.digits[result.count++] = (char)('0' + digit);
        done = may_stay || may_rise;
    }
    return result;
}

static void append(NumberText *text, const char *chars, int32_t count) {
    memcpy(text->chars + text->length, chars, (size_t)count);
    text->length = (uint8_t)(text->length + count);
}

static void append_zeros(NumberText *text, int32_t count) {
    for (; count > 0; count--) {
        append(text, "0", 1);
    }
}

static void append_plain(NumberText *text, const Digits *digits) {
    if (digits->point <= 0) {
        append(text, "0.", 2);
        append_zeros(text, -digits->point);
        append(text, digits->digits, digits->count);
    } else if (digits->point >= digits->count) {
        append(text, digits->digits, digits->count);
        append_zeros(text, digits->point - digits->count);
    } else {
        append(text, digits->digits, digits->point);
        append(text, ".", 1);
        append(text, digits->digits + digits->point, digits->count - digits->point);
    }
}

static void append_scientific(NumberText *text, Digits digits) {
    const int32_t exponent = digits.point - 1;
    const NumberText magnitude = number_write_integer(abs(exponent));
    digits.point = 1;
    append_plain(text, &digits);
    append(text, exponent < 0 ? "e-" : "e+", 2);
    append(text, magnitude.chars, magnitude.length);
}

static NumberText word(const char *chars) {
    NumberText text = {.length = 0};
    append(&text, chars, (int32_t)strlen(chars));
    return text;
}

NumberText number_write_integer(int64_t value) {
    char reversed[MAX_DIGITS];
    int32_t start = MAX_DIGITS;
    uint64_t magnitude = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    do {
        reversed[--start] = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude != 0);
    NumberText text = word(value < 0 ? "-" : "");
    append(&text, reversed + start, MAX_DIGITS - start);
    return text;
}

NumberText number_write_double(double value) {
    if (isnan(value)) {
        return word("NaN");
    }
    if (fabs(value) > DBL_MAX) {
        return word(value < 0 ? "-Infinity" : "Infinity");
    }
    if (value == 0) {
        return word(copysign(1, value) < 0 ? "-0" : "0");
    }
    if (fabs(value) < 0x1p53 && (double)(int64_t)value == value) {
        return number_write_integer((int64_t)value);
    }
    NumberText text = word(value < 0 ? "-" : "");
    const Digits digits = shortest_digits(fabs(value), DBL_MANT_DIG, DBL_MIN_EXP);
    if (digits.point > -6 && digits.point <= 21) {
        append_plain(&text, &digits);
    } else {
        append_scientific(&text, digits);
    }
    return text;
}

NumberText number_write_float(float value) {
    if (value == 0) {
        return word("0");
    }
    NumberText text = word(value < 0 ? "-" : "");
    const Digits digits = shortest_digits(fabs((double)value), FLT_MANT_DIG, FLT_MIN_EXP);
    append_plain(&text, &digits);
    return text;
}
