/* `polyasm grade`. */
#include "support.h"

#define CASES "examples/class/cases/gcd.suite examples/class/cases/zero.in"

/* The row of a TASM submission that imports `path`, and prints what the module's routine sets. */
static const char *row_for_import(const char *import) {
    put_file("class/a/p.tasm", text_of(format("_init:\n %s\n_start:\n spawn m::f\n", import)));
    const char *table =
        run("grade cases/s.suite class/a/p.tasm class/a/b/m.tasm class/a/c/q.tasm --stdlib std", "")
            .out;
    Text row = text_of(strstr(table, "class/a/p.tasm"));
    return text_copy(scratch(), text_next_line(&row));
}

TEST(the_example_class_gets_its_marks) {
    const Outcome outcome = run(
        "grade " CASES " examples/class/submissions/1.aeroasm examples/class/submissions/2.aeroasm "
        "examples/class/submissions/3.as examples/class/submissions/4.aeroasm "
        "examples/class/submissions/5.aeroasm gone.as README.md --max-steps 999",
        "");
    static const char *const parts[] = {"1.aeroasm    5/5  . . .\n",
                                        "2.aeroasm    4/5  . . E  4:1: error: division by zero",
                                        "3.as         4/5  . . T  ran too long\n",
                                        "4.aeroasm    0/5  C C C  3:1: error: a label is",
                                        "5.aeroasm    2/5  . W W\n",
                                        "0/5  ? ? ?  cannot read the file",
                                        "\n1: 4 of 7 passed  a common factor\n",
                                        "\n3: 1 of 7 passed  examples/class/cases/zero.in\n"};
    assert_int_equal(outcome.status, 0);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        assert_contains(outcome.out, parts[i]);
    }
}

TEST(a_submission_imports_only_what_is_its_own) {
    static const char *const allowed[] = {"import lib/m", "import given/m", "importstd m"};
    static const char *const forbidden[] = {
        "import ../private/m",          "import ../../cases/m", "import b/m", "import c/m",
        "importstd ../class/private/m", "importstd ../std2/m",  "import m"};
    static const char *const modules[] = {"class/a/lib", "std",       "std2",     "class/private",
                                          "cases",       "class/a/b", "class/a/c"};
    put_file("cases/s.suite", text_of("=== a\nrun: m.tasm\n--- file m.tasm\nf:\n mov c1, 1\n--- "
                                      "file given/m.tasm\nf:\n mov c1, 1\n--- stdout\nC1 = 1\n"));
    put_file("class/a/c/q.tasm", text_of("_start:\n"));
    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        put_file(format("%s/m.tasm", modules[i]), text_of(format("f:\n mov c1, 1 ; %zu\n", i)));
    }
    for (size_t i = 0; i < COUNT_OF(allowed); i++) {
        assert_contains(row_for_import(allowed[i]), "1/1");
    }
    for (size_t i = 0; i < COUNT_OF(forbidden); i++) {
        assert_contains(row_for_import(forbidden[i]), "cannot read the module");
    }
}

TEST(a_pair_of_files_may_be_saved_in_any_way) {
    put_file("1.in", (Text){"\xFF\xFE"
                            "7\0\r\0\n\0",
                            8});
    put_file("1.ans", text_of("\xEF\xBB\xBF"
                              "7\r\n\r\n"));
    put_file("p.as", text_of("var input 0 ? begin output 0 end"));
    assert_contains(run("grade 1.in p.as", "").out, "1/1");
    assert_string_equal(run("test 1.in --program p.as", "").out, "1 passed, 0 failed\n");
    put_file("1.out", text_of("7 \t\n \n"));
    assert_contains(run("grade 1.in p.as", "").out, "1/1");
    put_file("1.out", text_of("7\n7"));
    assert_contains(run("grade 1.in p.as", "").out, "0/1");
    put_file("1.out", text_of(" 7"));
    assert_contains(run("grade 1.in p.as", "").out, "0/1");
}

TEST(the_reason_is_the_first_error_however_a_case_prints_it) {
    static const char *const options[] = {"", "--color always", "--diagnostics json"};
    put_file("p.aeroasm", text_of("INK R0\nDEK R0\n"));
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        put_file("s.suite", text_of(format("=== a\nrun: x.aeroasm %s\n", options[i])));
        assert_contains(run("grade s.suite p.aeroasm", "").out,
                        "  1:1: error: unknown instruction 'INK'; did you mean 'INC'?\n");
    }
}

TEST(warnings_do_not_push_an_error_out_of_a_report) {
    static const char *const options[] = {"", "--color always"};
    put_file("p.tasm", text_of("_start:\n mov c1, 1e10\n mov c2, 1e10\n mov c3, 1e10\n mov c4, "
                               "1e10\n spawn _start\n"));
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        put_file("s.suite", text_of(format("=== a\nrun: p.tasm --max-steps 9 %s\n", options[i])));
        assert_contains(run("test s.suite", "").out, "stopped here after 9 steps");
    }
}

TEST(grading_that_cannot_work_is_bad_usage) {
    static const char *const rows[][2] = {{"grade p.as", "needs cases"},
                                          {"grade s.suite", "needs programs"},
                                          {"grade lone.in p.as", ".out or .ans"},
                                          {"grade s.suite p.as --csv p.as", "would replace it"},
                                          {"grade s.suite p.as --csv a --json ./a", "two files"},
                                          {"grade bad.suite p.as", "'points:' takes"},
                                          {"grade shell.suite p.as", "cannot grant itself"},
                                          {"test s.suite", "no 'run:' line"}};
    put_file("p.as", text_of("var begin end"));
    put_file("lone.in", text_of(""));
    put_file("s.suite", text_of("=== a\n"));
    put_file("bad.suite", text_of("=== a\npoints: 1,5\n"));
    put_file("shell.suite", text_of("=== a\nrun: --allow-syscall\n"));
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Outcome outcome = run(rows[i][0], "");
        assert_int_equal(outcome.status, 2);
        assert_contains(outcome.err, rows[i][1]);
    }
}

TEST(the_encoding_reaches_the_programs_that_need_it) {
    put_file("s.suite", text_of("=== a\n--- stdout\nЁж\n"));
    put_file("1.in", text_of(""));
    put_file("1.out", text_of("\xF0\xA6"));
    put_file("dos.asm", text_of("S \"\xF0\xA6\"\nSTART\nPRINT S\nSTOP\nSTACK\n"));
    put_file("unicode.asm", text_of("S \"Ёж\"\nSTART\nPRINT S\nSTOP\nSTACK\n"));
    assert_contains(run("grade 1.in dos.asm unicode.asm --encoding cp866", "").out,
                    "2 of 2 passed");
    assert_int_equal(run("test 1.in --program dos.asm --encoding cp866", "").status, 0);
    assert_int_equal(run("test s.suite --program dos.asm", "").status, 1);
}

TEST(update_writes_the_output_of_a_pair) {
    put_file("1.in", text_of("7"));
    put_file("p.as", text_of("var input 0 ? begin output 0 end"));
    put_file("silent.as", text_of("var begin end"));
    assert_int_equal(run("test 1.in --program silent.as --update", "").status, 0);
    assert_string_equal(get_file("1.out").chars, "");
    assert_int_equal(run("test 1.in --program p.as --update", "").status, 0);
    assert_string_equal(get_file("1.out").chars, "7\n");
    put_file("1.in", text_of("x"));
    assert_int_equal(run("test 1.in --program p.as --update", "").status, 1);
    assert_string_equal(get_file("1.out").chars, "7\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_example_class_gets_its_marks),
        cmocka_unit_test(a_submission_imports_only_what_is_its_own),
        cmocka_unit_test(a_pair_of_files_may_be_saved_in_any_way),
        cmocka_unit_test(grading_that_cannot_work_is_bad_usage),
        cmocka_unit_test(the_encoding_reaches_the_programs_that_need_it),
        cmocka_unit_test(update_writes_the_output_of_a_pair),
        cmocka_unit_test(the_reason_is_the_first_error_however_a_case_prints_it),
        cmocka_unit_test(warnings_do_not_push_an_error_out_of_a_report),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
