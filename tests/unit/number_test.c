/* Numbers to text and back. The C library's strtod and printf are the independent witnesses. */
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "core/text/number_read.h"
#include "core/text/number_write.h"
#include "dialects/resolution/integer.h"
#include "support.h"

static int32_t significant_digits(const char *text) {
    const char *first = text + strspn(text, "-0.");
    int32_t count = 0;
    int32_t kept = 0;
    for (const char *at = first; *at != '\0' && *at != 'e'; at++) {
        count += *at != '.' ? 1 : 0;
        kept = *at != '.' && *at != '0' ? count : kept;
    }
    return kept;
}

static void check_double(double value) {
    const NumberText text = number_write_double(value);
    double read = 0;
    assert_int_equal(number_read_double(text_of(text.chars), &read), NUMBER_OK);
    if (read != value || strtod(text.chars, NULL) != value) {
        fail_msg("%a is printed as %s", value, text.chars);
    }
    const int32_t digits = significant_digits(text.chars);
    if (digits > 1 && strtod(phrase_format("%.*e", digits - 2, value).chars, NULL) == value) {
        fail_msg("%s is not the shortest", text.chars);
    }
}

TEST(every_double_reads_back_from_its_shortest_digits) {
    Random random = {1};
    for (uint32_t i = rounds(30000); i > 0; i--) {
        const uint64_t bits = random_bits(&random);
        double value = 0;
        memcpy(&value, &bits, sizeof value);
        check_double(isfinite(value) ? value : 1);
        check_double((double)random_below(&random, 1000000) / pow(10, i % 30));
    }
    for (int32_t exponent = -1074; exponent <= 1023; exponent++) {
        check_double(ldexp(1, exponent));
        check_double(nextafter(ldexp(1, exponent), 0));
    }
    check_double(DBL_MAX);
}

TEST(doubles_print_as_in_javascript) {
    assert_string_equal(number_write_double(1e23).chars, "1e+23");
    assert_string_equal(number_write_double(0x1p-44).chars, "5.684341886080802e-14");
    assert_string_equal(number_write_double(0x1p63).chars, "9223372036854776000");
    assert_string_equal(number_write_double(DBL_MIN).chars, "2.2250738585072014e-308");
    assert_string_equal(number_write_double(-1.0 / 3).chars, "-0.3333333333333333");
}

TEST(every_float_reads_back_without_an_exponent) {
    Random random = {2};
    for (uint32_t i = rounds(30000); i > 0; i--) {
        const uint32_t bits = (uint32_t)random_bits(&random);
        float value = 0;
        memcpy(&value, &bits, sizeof value);
        value = isfinite(value) ? value : FLT_TRUE_MIN;
        const NumberText text = number_write_float(value);
        const int32_t digits = significant_digits(text.chars);
        assert_true(strtof(text.chars, NULL) == value);
        assert_lacks(text.chars, "e");
        assert_true(digits <= 1 ||
                    strtof(phrase_format("%.*e", digits - 2, (double)value).chars, NULL) != value);
    }
}

TEST(a_digit_far_behind_still_decides_the_rounding) {
    double value = 0;
    assert_int_equal(number_read_double(text_of(format("9007199254740993.%01000d", 0)), &value),
                     NUMBER_OK);
    assert_true(value == 9007199254740992.0);
    assert_int_equal(number_read_double(text_of(format("9007199254740993.%01000d", 1)), &value),
                     NUMBER_OK);
    assert_true(value == 9007199254740994.0);
}

TEST(what_is_no_number_is_told_from_what_is_too_large) {
    static const char *const malformed[] = {"",      "-",   ".",   "1e", "e1",
                                            "1.2.3", "0x1", "inf", "1 ", "--1"};
    double number = 1;
    int64_t integer = 0;
    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        assert_int_equal(number_read_double(text_of(malformed[i]), &number), NUMBER_MALFORMED);
        assert_int_equal(number_read_integer(text_of(malformed[i]), 0, 9, &integer),
                         NUMBER_MALFORMED);
    }
    assert_int_equal(number_read_double(text_of("1e99999999999999999999"), &number),
                     NUMBER_OUT_OF_RANGE);
    assert_int_equal(number_read_double(text_of("1e-99999999999999999999"), &number), NUMBER_OK);
    assert_true(number == 0);
    assert_int_equal(number_read_integer(text_of("18446744073709551617"), 0, 9, &integer),
                     NUMBER_OUT_OF_RANGE);
    assert_int_equal(number_read_integer(text_of("-9223372036854775809"), INT64_MIN, 0, &integer),
                     NUMBER_OUT_OF_RANGE);
}

static void check_integer(int64_t value) {
    int64_t read = 0;
    const NumberText digits = number_write_integer(value);
    assert_string_equal(digits.chars, phrase_format("%" PRId64, value).chars);
    assert_int_equal(number_read_integer(text_of(digits.chars), INT64_MIN, INT64_MAX, &read),
                     NUMBER_OK);
    assert_true(read == value);

    /* Published, it must compile and come out the same. */
    forget_everything();
    const char *spelled = format("%s\n", integer_spell(value).chars);
    const Outcome outcome =
        run_source("p.res", format("T whereas resolved publish %s", spelled), "");
    assert_string_equal(outcome.out, spelled);
}

TEST(every_integer_reads_back_from_its_digits_and_its_words) {
    Random random = {3};
    for (int64_t value = -1100; value <= 1100; value++) {
        check_integer(value);
    }
    for (uint32_t i = rounds(5000); i > 0; i--) {
        const int64_t magnitude = (int64_t)(random_bits(&random) >> (1 + i % 63));
        check_integer(i % 2 == 0 ? magnitude : -(magnitude - magnitude % 1000000));
    }
    check_integer(INT64_MIN);
    check_integer(INT64_MAX);
    check_integer(INT64_C(-7777777777777777777));
}

/* In the portable build, this checks the fallbacks against wider arithmetic. */
TEST(overflow_is_detected_exactly) {
    static const int64_t edges[] = {0,
                                    1,
                                    -1,
                                    2,
                                    -2,
                                    3037000499,
                                    3037000500,
                                    -3037000500,
                                    INT64_C(1) << 62,
                                    -(INT64_C(1) << 62),
                                    INT64_MAX,
                                    INT64_MIN};
    __extension__ typedef __int128 Wide;
    for (size_t i = 0; i < COUNT_OF(edges) * COUNT_OF(edges); i++) {
        const int64_t left = edges[i / COUNT_OF(edges)];
        const int64_t right = edges[i % COUNT_OF(edges)];
        const Wide exact[] = {(Wide)left + right, (Wide)left - right, (Wide)left * right};
        int64_t results[3];
        const bool overflows[] = {add_overflows(left, right, &results[0]),
                                  subtract_overflows(left, right, &results[1]),
                                  multiply_overflows(left, right, &results[2])};
        for (size_t j = 0; j < 3; j++) {
            assert_int_equal(overflows[j], exact[j] < INT64_MIN || exact[j] > INT64_MAX);
            assert_true(overflows[j] || results[j] == exact[j]);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_double_reads_back_from_its_shortest_digits),
        cmocka_unit_test(doubles_print_as_in_javascript),
        cmocka_unit_test(every_float_reads_back_without_an_exponent),
        cmocka_unit_test(a_digit_far_behind_still_decides_the_rounding),
        cmocka_unit_test(what_is_no_number_is_told_from_what_is_too_large),
        cmocka_unit_test(every_integer_reads_back_from_its_digits_and_its_words),
        cmocka_unit_test(overflow_is_detected_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
