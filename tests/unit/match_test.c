/* How a case's output is matched, and what a failure says. */
#include "cli/test/match.h"
#include "support.h"

#define ECHO "var input 0 ? input 1 ? begin output 0 output 1 end"

TEST(each_kind_accepts_what_it_should) {
    static const struct {
        const char *kind;
        const char *tolerance;
        const char *output;
        const char *expected;
        bool is_accepted;
    } rows[] = {{"exact", NULL, "1\n2", "1\n2", true},
                {"exact", NULL, "1 \n2", "1\n2", false},
                {"exact", NULL, "2.0", "2", false},
                {"exact", NULL, "1\n2", "1", false},
                {"exact", "0", "x 2.000", "x 2", true},
                {"exact", "0", "x  2", "x 2", false},
                {"exact", "0", "9007199254740993", "9007199254740992", false},
                {"exact", "0", "-9007199254740993.0", "-9007199254740992", false},
                {"exact", "0", "9007199254740993.00", "+9007199254740993", true},
                {"exact", "1e-17", "9223372036854775807", "9223372036854775707", false},
                {"exact", "2", "9223372036854775807", "-9223372036854775808", true},
                {"exact", "0.1", "1.1", "1", true},
                {"exact", "0.1", "1.11", "1", false},
                {"exact", "0.1", "-0.1", "0", true},
                {"exact", "1e-6", "1000000.9", "1e6", true},
                {"exact", "1e-6", "1000001.1", "1e6", false},
                {"exact", "9", "NaN", "1", false},
                {"exact", "9", "R2", "R1", false},
                {"exact", "9", "", "0", false},
                {"words", NULL, " 1\n\n2\t3", "1 2 3", true},
                {"words", NULL, "12", "1 2", false},
                {"words", NULL, "1 2", "1", false},
                {"words", "0.5", "1.2\n2", "1 2", true},
                {"end", NULL, "Number?\n1\n2", "1\n2", true},
                {"end", NULL, "11\n2", "1\n2", false},
                {"end", NULL, "2", "1\n2", false},
                {"end", NULL, "1\nBye", "1", false},
                {"end", "0.1", "?\n1.05", "1", true},
                {"lines", NULL, "a\n1\nb\n2\nc", "1\n2", true},
                {"lines", NULL, "2\n1", "1\n2", false},
                {"lines", NULL, "R1 = 12", "R1 = 1", false},
                {"lines", NULL, "1", "1\n1", false},
                {"lines", "0.1", "a = 5\nb = 1.05", "b = 1", true}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Matching matching = {.kind = MATCH_EXACT};
        assert_true(matching_read_kind(&matching, text_of(rows[i].kind)));
        assert_true(rows[i].tolerance == NULL ||
                    matching_read_tolerance(&matching, text_of(rows[i].tolerance)));
        if (matching_accepts(matching, text_of(rows[i].output), text_of(rows[i].expected)) !=
            rows[i].is_accepted) {
            fail_msg("row %zu", i);
        }
    }
}

TEST(a_near_miss_names_its_setting) {
    static const char *const rows[][3] = {{"1  2", "1 2", "'match: words'"},
                                          {"0.30000000000000004", "0.3", "'tolerance: 1e-6'"},
                                          {"Number?\n4", "4", "'match: end', or"},
                                          {"A?\n1\nB?\n2", "1\n2", "'match: lines'"},
                                          {"Number?\n0.3333333", "0.33333333", "'match: end' with"},
                                          {"10000001", "10000000", NULL},
                                          {"1", "", NULL}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *hint = matching_hint((Matching){.kind = MATCH_EXACT}, text_of(rows[i][0]),
                                         text_of(rows[i][1]));
        assert_contains(hint != NULL ? hint : "none", rows[i][2] != NULL ? rows[i][2] : "none");
    }
}

TEST(options_give_the_defaults_and_a_case_outranks_them) {
    put_file("p.as", text_of(ECHO));
    put_file("a.in", text_of("1 2.0000001"));
    put_file("a.out", text_of("2 "));
    put_file("s.suite",
             text_of("=== own\nmatch: exact\npoints: 0.25\n--- stdin\n1 2\n--- stdout\n2\n"
                     "=== plain\npoints: 0.1\n--- stdin\n1 2\n--- stdout\n2\n"));
    const char *table = run("grade s.suite a.in p.as --match end --tolerance 1e-6", "").out;
    assert_contains(table, "p.as      1.1/1.35  W . .  only a prompt");
    assert_contains(run("test s.suite --program p.as", "").out,
                    "    stdin: 1 2\n    + 1\n      2\n    note: only a prompt");
    assert_contains(run("test a.in --program p.as --match all", "").err,
                    "--match takes exact, words");
    assert_contains(run("test a.in --program p.as --tolerance -1", "").err, "--tolerance takes");
}

TEST(an_expected_line_that_ends_in_a_blank_is_warned_of) {
    put_file("p.as", text_of(ECHO));
    put_file(
        "s.suite",
        text_of(
            "=== a\n--- stdin\n1 2 \n--- stdout\n1 \n2\n \n=== b\nmatch: words\n--- stdout\n1 \n"));
    const char *said = run("grade s.suite p.as", "").err;
    assert_contains(said, "s.suite:5:2: warning: this expected line ends in a blank");
    assert_int_equal(count_occurrences(said, "warning"), 1);
}

TEST(a_hidden_case_shows_only_its_name_and_points) {
    put_file("p.as", text_of(ECHO));
    put_file("s.suite",
             text_of("=== a\nhidden: yes\npoints: 0\n--- stdin\n777 secret\n--- stdout\n888\n"));
    assert_contains(run("grade s.suite p.as --json -", "").out,
                    "[{\"name\":\"a\",\"score\":0,\"max_score\":0,\"output\":\"\",\"status\":"
                    "\"failed\",\"visibility\":\"after_published\"}]}\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_accepts_what_it_should),
        cmocka_unit_test(a_near_miss_names_its_setting),
        cmocka_unit_test(options_give_the_defaults_and_a_case_outranks_them),
        cmocka_unit_test(an_expected_line_that_ends_in_a_blank_is_warned_of),
        cmocka_unit_test(a_hidden_case_shows_only_its_name_and_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
