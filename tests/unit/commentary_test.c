/* Commentary in a resolution that was meant to act. tests/suites has the prose that was not. */
#include "support.h"

#define PREAMBLE \
    "Title\nWHEREAS hereinafter Total is ten (10)\nWHEREAS hereinafter Fee is two (2)\n"
#define ENDING "\nRESOLVED that we publish Total less Fee\n"

typedef struct {
    const char *text;
    const char *blamed; /* The warning is at the first place where this stands. */
    const char *advice;
} Clause;

static void check(const Clause *clauses, size_t count, const char *name) {
    for (const Clause *clause = clauses; clause < clauses + count; clause++) {
        const Outcome outcome = run_source(
            "p.res --strict", format(PREAMBLE "RESOLVED that\n%s." ENDING, clause->text), "");
        const int column = (int)(strstr(clause->text, clause->blamed) - clause->text) + 1;
        if (outcome.status != 0 || count_occurrences(outcome.err, "p.res:") != 1 ||
            strstr(outcome.err, format("p.res:5:%d: warning", column)) == NULL ||
            strstr(outcome.err, format("[%s]", name)) == NULL ||
            strstr(outcome.err, clause->advice) == NULL) {
            fail_msg("%s\nshould get [%s] at '%s':\n%s", clause->text, name, clause->blamed,
                     outcome.err);
        }
    }
}

TEST(arithmetic_next_to_an_operand) {
    static const Clause clauses[] = {
        {"we publish Total plus one (1)", "plus", "the sum of A and B"},
        {"we publish Total + Fee", "+", "sum"},
        {"we publish Total - one (1)", "-", "A less B"},
        {"we publish Total, minus the Fee", "minus", "A less B"},
        {"we publish Total multiplied by 2", "multiplied", "product"},
        {"we publish ten (10) crowns plus twice the Fee", "plus", "sum"},
        {"we publish Total over Fee", "over", "quotient"},
        {"we publish Total plus one", "plus", "sum"},
        {"we publish Total to the power of two (2)", "power", "squared"},
        {"we publish Total doubled", "doubled", "twice"},
        {"we publish the sum of Total minus Fee", "minus", "less"},
        {"we publish minus ten (10)", "minus", "negative"},
        {"we publish -Total", "-", "zero (0) less"},
        {"we publish half the Total", "half", "quotient"},
        {"we publish the square root of Total", "root", "no such"},
        {"Total assume the difference between Total and Fee", "difference", "less"},
        {"if Total times Fee exceeds Fee we publish Fee", "times", "product"},
    };
    check(clauses, COUNT_OF(clauses), "ignored-arithmetic");
}

TEST(a_value_after_a_finished_statement) {
    static const Clause clauses[] = {
        {"we publish \"Sum: \" Total", "Total", "clause of its own"},
        {"we publish Total and the Fee", "and", "clause of its own"},
        {"we publish \"a\", \"b\"", ", \"b", "clause of its own"},
        {"Total assume one (1) two (2)", "two", "sum"},
    };
    check(clauses, COUNT_OF(clauses), "stray-value");
}

TEST(a_relation_that_does_not_count) {
    static const Clause clauses[] = {
        {"if Total equals or exceeds Fee, we publish Fee", "exceeds", "one relation"},
        {"if Total exceeds Fee and Fee equals one (1), we publish Fee", "equals", "one relation"},
        {"if Total exceeds or is equal to Fee, we publish Fee", "equal", "one relation"},
        {"if Total is greater than or equals Fee, we publish Fee", "greater", "one relation"},
        {"if Total equals at least Fee, we publish Fee", "least", "one relation"},
        {"if Total equals one (1) or two (2), we publish Fee", "or", "one relation"},
        {"if Total never equals Fee, we publish Fee", "never", "not reversed"},
        {"if Total equals Fee or if Fee exceeds Total, we publish Fee", "or", "both"},
        {"when Total exceeds Fee, we publish Fee", "exceeds", "always acts"},
    };
    check(clauses, COUNT_OF(clauses), "ignored-relation");
}

TEST(a_near_miss_of_a_keyword) {
    static const Clause clauses[] = {
        {"the Total assumes one (1)", "assumes", "'assume'"},
        {"the Total shall asume the Fee", "asume", "'assume'"},
        {"the Total becomes one (1)", "becomes", "'assume'"},
        {"the Clerk publishes the Total", "publishes", "'publish'"},
        {"we pubilsh \"x\"", "pubilsh", "'publish'"},
        {"the Total be published", "published", "'publish'"},
        {"we Print the Total", "Print", "'publish'"},
        {"we згидшыр Total", "згидшыр", "'publish'"},
    };
    check(clauses, COUNT_OF(clauses), "near-keyword");
}

TEST(a_clause_word_in_the_middle_of_prose_is_pointed_at) {
    static const char *const rows[][2] = {
        {PREAMBLE "WHEREAS it was never resolved, and\nWHEREAS it is late" ENDING,
         "4:22: error: 'resolved' starts"},
        {PREAMBLE "WHEREAS it was not\nresolved in time\nWHEREAS it is late" ENDING,
         "5:1: error: 'resolved' starts"},
        {PREAMBLE "WHEREAS a debt resolved by us (hereinafter Debt) is Fee\nWHEREAS so" ENDING
                  "RESOLVED publish Debt",
         "4:16: error"},
        {PREAMBLE "RESOLVED that we publish, whereas they did not, the Total" ENDING,
         "4:27: error: 'whereas' starts"},
        {PREAMBLE "RESOLVED that we act, whereas they did not" ENDING,
         "4:23: error: 'whereas' starts"},
        {"On Matters Resolved Today\n" PREAMBLE ENDING, "1:12: error: 'Resolved' starts"},
        {PREAMBLE "WHEREAS it was resolved that we publish Fee" ENDING,
         "4:16: warning: 'resolved' starts"},
        {PREAMBLE "RESOLVD that we publish Fee" ENDING,
         "4:1: warning: 'RESOLVD' is not the word 'resolved'"},
        {PREAMBLE "RESOLVED that we act\nWHEREAS it is late" ENDING,
         "5:1: error: a Whereas clause cannot"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *errors = run_source("p.res", rows[i][0], "").err;
        assert_contains(errors, rows[i][1]);
        assert_int_equal(count_occurrences(errors, "p.res:"), 1);
    }
}

TEST(a_third_value_a_late_value_and_a_percentage) {
    static const char *const rows[][2] = {
        {"is the product of two (2), three (3) and four (4);", "another 'product'"},
        {"of six (6) eggs is nine (9);", "'Cost' takes the first value"},
        {"is five (5) per cent of ninety (90);", "by one hundred (100)'"},
        {"is five (5) % of ninety (90);", "by one hundred (100)'"},
        {"is six (6) while the tax is nine (9);", NULL},
        {"of six (6) crowns, which is nine (9) in the old money;", NULL},
        {"is five (5) percent of ninety (90) households in the town;", NULL}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *source =
            format("T whereas (hereinafter Cost) %s resolved publish Cost", rows[i][0]);
        const char *said = run_source("check p.res", source, "").err;
        assert_int_equal(count_occurrences(said, "p.res:"), rows[i][1] != NULL);
        assert_contains(said, rows[i][1] != NULL ? rows[i][1] : "");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_next_to_an_operand),
        cmocka_unit_test(a_value_after_a_finished_statement),
        cmocka_unit_test(a_relation_that_does_not_count),
        cmocka_unit_test(a_near_miss_of_a_keyword),
        cmocka_unit_test(a_clause_word_in_the_middle_of_prose_is_pointed_at),
        cmocka_unit_test(a_third_value_a_late_value_and_a_percentage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
