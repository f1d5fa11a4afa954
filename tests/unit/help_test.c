/* `polyasm help`. */
#include "dialects/table.h"
#include "support.h"

static const char *after(const char *text, const char *title) {
    assert_contains(text, title);
    return strstr(text, title) + strlen(title);
}

TEST(an_instruction_is_described_in_each_dialect_that_has_it) {
    const char *help = run("help add", "").out;
    assert_contains(help, "assempasc   add CELL CELL\n");
    assert_contains(help, "aeroasm     ADD Rn, Rm\n                Rn = Rn + Rm. Sets ZF.\n");
    assert_contains(help, "stackvm     ADD To From\n");
    assert_contains(help,
                    "tasm        ADD item, item-or-number\n            ADD item, item, item\n");
    assert_lacks(help, "resolution");
    assert_contains(run("help spwan", "").err, "did you mean 'SPAWN'?");
}

TEST(every_instruction_has_its_line) {
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        Entry entry;
        Phrase form;
        size_t count = 0;
        for (; (*dialect)->entry(count, &entry, &form); count++) {
            assert_in_range(strlen(entry.summary), 5, 63);
            assert_true(form.chars[0] != 0);
            assert_contains(run(format("help %s", entry.name), "").out, entry.summary);
        }
        assert_true(count >= 14);
    }
}

TEST(every_dialect_has_examples) {
    size_t count = 0;
    while (examples[count].path != NULL) {
        count++;
    }
    check_dialects(examples, sizeof examples[0], count);
}

TEST(each_dialect_is_found_by_its_extension_and_ends_in_a_program_that_runs) {
    static const char *const rows[][3] = {{"assempasc", "ap", "3\n2\n1\n"},
                                          {"aeroasm", "aeroasm", "3\n2\n1\n"},
                                          {"resolution", "res", "one hundred forty-four (144)\n"},
                                          {"stackvm", "asm", "3\n2\n1\n"},
                                          {"tasm", "tasm", "C1 = 10\n"}};
    assert_covers_dialects(rows);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *help = run(format("help %s", rows[i][0]), "").out;
        assert_string_equal(run(format("help %s", rows[i][1]), "").out, help);
        assert_string_equal(run(format("help .%s", rows[i][1]), "").out, help);
        const char *program = after(help, "A whole program:\n");
        assert_string_equal(run_source(format("p.%s --deny all", rows[i][1]), program, "").out,
                            rows[i][2]);
    }
}

TEST(the_help_on_suites_ends_in_one_that_passes_but_is_no_program) {
    const char *suite = after(run("help suites", "").out, "A whole suite:\n");
    assert_contains(run_source("test s.suite", suite, "").out, "\n2 passed, 0 failed\n");
    const Outcome outcome = run("s.suite", "");
    assert_int_equal(outcome.status, 2);
    assert_contains(outcome.err, "'polyasm test s.suite'");
    assert_int_equal(run_source("odd.suite", "_start:\n nop\n", "").status, 0);
}

TEST(warnings_are_listed_and_described) {
    for (size_t i = 0; dialects_warning(i) != NULL; i++) {
        const Warning *warning = dialects_warning(i);
        assert_contains(run("help warnings", "").out, warning->name);
        assert_contains(run(format("help %s", warning->name), "").out, warning->summary);
    }
}

TEST(the_help_of_export_names_the_options_of_its_trial) {
    const char *help = run("help export", "").out;
    assert_contains(help, "  --press LABEL[@TICK]");
    assert_contains(help, "  --fire ROUTINE@TICK");
    assert_contains(help, "  --ticks N");
    assert_lacks(help, "--watch");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_instruction_is_described_in_each_dialect_that_has_it),
        cmocka_unit_test(every_instruction_has_its_line),
        cmocka_unit_test(every_dialect_has_examples),
        cmocka_unit_test(each_dialect_is_found_by_its_extension_and_ends_in_a_program_that_runs),
        cmocka_unit_test(the_help_on_suites_ends_in_one_that_passes_but_is_no_program),
        cmocka_unit_test(warnings_are_listed_and_described),
        cmocka_unit_test(the_help_of_export_names_the_options_of_its_trial),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
