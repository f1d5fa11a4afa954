/* `polyasm test`. */
#include "cli/test/search.h"
#include "core/text/encoding.h"
#include "support.h"

#define ECHO "SET R0, GET\nSTORE M1, R0\nPRINT_MEM M1\n"

static const char three_cases[] = "=== one\nrun: echo.aeroasm\n--- stdin\n1\n--- stdout\n1\n\n"
                                  "=== two\nrun: echo.aeroasm\n--- stdin\n2\n--- stdout\n2\n\n"
                                  "=== three\nrun: echo.aeroasm\n--- stdin\n3\n--- stdout\n3\n";

static Outcome test(const char *options, const char *suite) {
    put_file("dir/echo.aeroasm", text_of(ECHO));
    return run_source(format("test dir/s.suite%s", options), suite, "");
}

TEST(each_kind_of_failure_is_shown_with_its_place) {
    const Outcome outcome =
        test("", "=== output\nrun: p.asm\n--- file p.asm\nS \"b \"\nSTART\nPRINT_INT 1\nPRINT S\n"
                 "PRINT_INT 3\nSTOP\nSTACK\n--- stdout\n1\nb\n3\n"
                 "=== status\nrun: echo.aeroasm\n"
                 "=== errors\nrun: echo.aeroasm\nexit: 1\n--- stderr\nend of input\nabsent\n"
                 "=== fine\nrun: check echo.aeroasm\n");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.out, "dir/s.suite:1: output: stdout differs (- expected, + actual)\n"
                                 "      1\n    - b\n    + b <- ends in a blank\n      3\n");
    assert_contains(
        outcome.out,
        "dir/s.suite:15: status: exit 1, expected 0\n    stderr: echo.aeroasm:1:1: error");
    assert_contains(outcome.out, "dir/s.suite:17: errors: stderr lacks 'absent'\n");
    assert_contains(outcome.out, "\n1 passed, 3 failed\n");
}

TEST(an_inline_file_hides_one_on_disk_and_escapes_are_undone) {
    assert_string_equal(
        test("",
             "=== a\nrun: \"echo.aeroasm\"  --dialect resolution\n--- file echo.aeroasm\n"
             "T whereas resolved publish \"\n\\=== x\n\\\\y\n\n\"\n--- stdout\n\n\\=== x\n\\\\y\n")
            .out,
        "1 passed, 0 failed\n");
}

TEST(a_malformed_suite_runs_nothing) {
    static const char *const rows[][2] = {
        {"", "no case"},
        {"# only a comment\n", "no case"},
        {"run: x\n=== a\nrun: x\n", ":1:1: error"},
        {"=== a\n--- stdout\n", ":1:1: error: this case has no 'run:'"},
        {"=== a\nrun: x\nrun: y\n", ":3:1: error"},
        {"=== a\nrun: \"x\n", ":2:6: error"},
        {"=== a\nrun: x\nexit: many\n", ":3:1: error"},
        {"=== a\nrun: x\nexti: 1\n", ":3:1: error"},
        {"=== a\nrun: x\n--- stdotu\n", "did you mean 'stdout'?"},
        {"=== a\nrun: x\n--- file\n", ":3:5: error"},
        {"=== a\nrun: x\n--- file a\n--- file ./a\n", ":4:5: error"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Outcome outcome = test("", rows[i][0]);
        assert_int_equal(outcome.status, 2);
        assert_contains(outcome.err, rows[i][1]);
        assert_string_equal(outcome.out, "");
    }
    assert_contains(run("test examples", "").err, "examples/*/*.suite");
    assert_contains(run("test .ci", "").err, "examples/*/*.suite");
}

TEST(filters_and_shards_select_cases) {
    assert_string_equal(test(" --filter t", three_cases).out, "2 passed, 0 failed\n");
    assert_int_equal(test(" --filter four", three_cases).status, 2);
    assert_contains(test(" --tap --shard 1/2", three_cases).out,
                    "1..2\nok 1 - one\nok 2 - three\n");
    assert_contains(test(" --tap --shard 2/2", three_cases).out, "1..1\nok 1 - two\n");
    assert_int_equal(test(" --shard 9/9", three_cases).status, 0);
    assert_int_equal(test(" --shard 0/2", three_cases).status, 2);
    assert_int_equal(test(" --shard 3/2", three_cases).status, 2);
}

TEST(one_suite_grades_programs_in_any_dialect) {
    put_file("ann/a.asm", text_of("X 0\nSTART\nREAD_INT\nPOP X\nPRINT_INT X\nSTOP\nSTACK"));
    put_file("b.as", text_of("var begin input 0 2 output 0 end"));
    put_file("cy/c.tasm", text_of("_init:\n import m\n_start:\n spawn m::f"));
    put_file("cy/m.tasm", text_of("f:\n mov c1, 1"));
    assert_string_equal(test(" --program ann/a.asm", three_cases).out, "3 passed, 0 failed\n");
    assert_contains(test(" --program b.as", three_cases).out, "1 passed, 2 failed\n");
    assert_int_equal(test(" --program cy/c.tasm", "=== a\nrun: x.tasm\n--- stdout\nC1 = 1").status,
                     0);
    assert_int_equal(test(" --program gone.as", three_cases).status, 2);
}

TEST(a_library_on_the_command_line_is_found_from_there_and_hides_nothing) {
    put_file("m.tasm", text_of("f:\n mov c1, 1"));
    put_file("p.tasm", text_of("not this one"));
    assert_string_equal(test(" --stdlib .",
                             "=== a\nrun: p.tasm\n--- file p.tasm\n_init:\n importstd m\n"
                             "_start:\n spawn m::f\n--- stdout\nC1 = 1\n")
                            .out,
                        "1 passed, 0 failed\n");
}

TEST(an_endless_case_fails_alone) {
    const char *suite = format("=== loops\nrun: p.aeroasm\n--- file p.aeroasm\n_ a\nJMP a\n"
                               "=== prints\nrun: p.asm --max-steps 0\n--- file p.asm\nS "
                               "\"%0900d\"\nSTART\n\"a\" PRINT S\nJUMP a\nSTACK\n%s",
                               0, three_cases);
    const char *out = test(" --max-steps 1000 --update", suite).out;
    assert_contains(out, "loops: ran too long");
    assert_contains(out, "prints: cut off");
    assert_contains(out, "3 passed, 2 failed");
    assert_string_equal(get_file("dir/s.suite").chars, suite);
}

TEST(an_endless_trace_is_cut_off) {
    const char *suite =
        "=== traces\nrun: p.aeroasm --trace --max-steps 0\n--- file p.aeroasm\n_ a\nJMP a\n";
    assert_contains(test("", suite).out, "traces: cut off");
}

TEST(a_long_case_passes_also_where_it_is_not_optimised) {
    const char *suite = "=== counts\nrun: p.tasm --max-steps 10000000\n--- file p.tasm\n"
                        "_start:\n add c1, 1\n sl _start, c1, 1000000\n--- stdout\nC1 = 1000000\n";
    assert_contains(test("", suite).out, "1 passed");
    assert_contains(test(" --profile", suite).out, "1 passed");
}

TEST(only_the_command_line_grants_syscall) {
    const char *asks = "=== a\nrun: p.aeroasm --allow-syscall\n--- file p.aeroasm\nSYSCALL x\n";
    Outcome outcome = test("", asks);
    assert_contains(outcome.out, "cannot grant itself --allow-syscall");
    assert_string_equal(outcome.commands, "");
    outcome = test(" --allow-syscall --syscall-command {}", format("%s%s", asks, three_cases));
    assert_int_equal(outcome.status, 0);
    assert_string_equal(outcome.commands, "x\n");
    assert_contains(test("", "=== a\nrun: export p.tasm\n").out, "but not export");
}

static const char stale[] =
    "# top\n=== changed\n# why\nrun: echo.aeroasm\n--- stdout\nold\nolder\n--- stdin\n1\n\n\n"
    "=== commented\nrun: echo.aeroasm\n--- stdin\n2\n--- stdout\nold\n\n# about the next\n"
    "=== escaped\nrun: p.res\n--- file p.res\nT whereas resolved publish \"--- я\"";
static const char fresh[] =
    "# top\n=== changed\n# why\nrun: echo.aeroasm\n--- stdout\n1\n--- stdin\n1\n\n\n"
    "=== commented\nrun: echo.aeroasm\n# about the next\n--- stdin\n2\n--- stdout\n2\n"
    "=== escaped\nrun: p.res\n--- file p.res\nT whereas resolved publish \"--- я\"\n--- "
    "stdout\n\\--- я";

TEST(update_rewrites_only_the_outputs) {
    assert_int_equal(test(" --update", stale).status, 0);
    assert_string_equal(get_file("dir/s.suite").chars, fresh);
    assert_string_equal(run("test dir/s.suite --update", "").out, "3 passed, 0 failed\n");
    test(" --update --filter changed", stale);
    assert_contains(get_file("dir/s.suite").chars, "--- stdout\n1\n");
    assert_contains(get_file("dir/s.suite").chars, "--- stdout\nold\n\n# about");
}

static Text as_notepad_saves_it(const char *text) {
    Buffer out = new_buffer();
    buffer_add_string(&out, "\xFF\xFE");
    for (Text rest = text_of(text); rest.length > 0;) {
        encoding_encode(ENCODING_UTF16LE, text_next_line(&rest), &out);
        encoding_encode(ENCODING_UTF16LE, text_of(rest.length > 0 ? "\r\n" : "\x1A"), &out);
    }
    return buffer_text(&out);
}

TEST(update_keeps_the_encoding_and_the_line_ends) {
    put_file("echo.aeroasm", text_of(ECHO));
    put_file("s.suite", as_notepad_saves_it(stale));
    assert_int_equal(run("test s.suite --update", "").status, 0);
    assert_true(text_equals(get_file("s.suite"), as_notepad_saves_it(fresh)));
}

TEST(an_update_that_fails_says_so_and_changes_nothing) {
    const char *legacy = "=== caf\xE9\nrun: p.res\n";
    put_file("dir/p.res", text_of("T whereas resolved publish \"я\""));
    Outcome outcome = test(" --update", legacy);
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "cp1252 cannot hold");
    assert_string_equal(get_file("dir/s.suite").chars, legacy);
    break_saving();
    outcome = test(" --update", stale);
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "the disk is full");
}

TEST(a_case_cannot_choose_the_command_of_a_syscall) {
    const Outcome outcome =
        test(" --allow-syscall",
             "=== a\nrun: p.aeroasm --syscall-command mine\n--- file p.aeroasm\nSYSCALL x\n");
    assert_contains(outcome.out, "cannot grant itself --syscall-command");
    assert_string_equal(outcome.commands, "");
}

TEST(a_case_sees_the_working_folder_only_where_the_command_line_points) {
    const char *suite = "=== a\nrun: p.tasm\n--- file p.tasm\n_init:\n import m\n_start:\n";
    put_file("m.tasm", text_of("f:\n"));
    assert_contains(test(" --stdlib lib", suite).out, "cannot read the module 'm.tasm'");
    put_file("ann/p.tasm", text_of("_init:\n import ../m\n_start:\n"));
    assert_contains(test(" --program ann/p.tasm", suite).out, "cannot read the module 'm.tasm'");
}

/* In a suite, a Ctrl-Z at the very end is no content. */
TEST(an_update_that_would_not_read_back_is_refused) {
    const char *suite = "=== a\nrun: p.asm\n";
    put_file("dir/p.asm", text_of("S \"a\x1A\"\nSTART\nPRINT S\nSTOP\nSTACK\n"));
    const Outcome outcome = test(" --update", suite);
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "not updated");
    assert_string_equal(get_file("dir/s.suite").chars, suite);
}

TEST(options_pass_on_to_each_case_that_does_not_give_its_own) {
    const char *warns = "=== a\nrun: p.asm\nexit: 3\n--- file p.asm\nSTART\nSTOP\n";
    assert_int_equal(test("", warns).status, 1);
    assert_int_equal(test(" --strict", warns).status, 0);
    const char *unnamed = "=== a\nrun: p\n--- file p\n\n"
                          "=== b\nrun: p --dialect tasm\n--- file p\n_start:\n nop\n";
    assert_string_equal(test(" --dialect aeroasm", unnamed).out, "2 passed, 0 failed\n");
    assert_string_equal(test(" --cells 9", three_cases).out, "3 passed, 0 failed\n");
}

TEST(a_refused_case_does_not_take_the_next_with_it) {
    const char *out =
        test("",
             format("=== a\nrun: debug echo.aeroasm\n=== b\nrun: test gone.suite\n%s", three_cases))
            .out;
    assert_contains(out, "but not debug");
    assert_contains(out, "but not test");
    assert_contains(out, "3 passed, 2 failed");
}

TEST(a_case_may_expect_more_output_than_the_allowance) {
    Buffer suite = new_buffer();
    const char *line = format("%0899d", 0);
    buffer_format(&suite,
                  "=== a\nrun: p.asm\n--- file p.asm\nN 10000\nS \"%s\"\nSTART\n\"a\" PRINT S\n"
                  "SUB N 1\nIF_EQ N 0\nCJUMP b\nJUMP a\n\"b\" STOP\nSTACK\n--- stdout\n",
                  line);
    for (size_t i = 0; i < 10000; i++) {
        buffer_format(&suite, "%s\n", line);
    }
    assert_string_equal(test("", buffer_string(&suite)).out, "1 passed, 0 failed\n");
}

TEST(no_report_replaces_a_suite_or_a_program) {
    static const char *const rows[][2] = {{"a.suite", "=== a\nrun: --version\n"},
                                          {"notes", "# x\n=== a\nrun: p\n"},
                                          {"p.tasm", ""},
                                          {"plain", "SET R0, 1\nINC R0\n"},
                                          {"1.in", "5"},
                                          {"1.out", "6"}};
    put_file("s.suite", text_of("=== a\nrun: check p.tasm --no-entry-point\n"));
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        put_file(rows[i][0], text_of(rows[i][1]));
        const Outcome outcome = run(format("test --junit %s s.suite", rows[i][0]), "");
        assert_int_equal(outcome.status, 2);
        assert_contains(outcome.err, "the output would replace it");
        assert_string_equal(get_file(rows[i][0]).chars, rows[i][1]);
    }
    assert_int_equal(run("test s.suite --junit r.xml", "").status, 0);
    assert_int_equal(run("test s.suite --junit r.xml", "").status, 0);
}

TEST(a_case_cannot_choose_another_shell_command) {
    put_file("s.suite", text_of("=== a\nrun: p.aeroasm --syscall-command \"evil {}\"\n--- file "
                                "p.aeroasm\nSYSCALL x\n"));
    const Outcome outcome = run("test|s.suite|--allow-syscall|--syscall-command|true {}", "");
    assert_string_equal(outcome.commands, "");
    assert_contains(outcome.out, "with the same value");
    assert_string_equal(run("test|s.suite|--allow-syscall|--syscall-command|evil {}", "").commands,
                        "evil x\n");
}

TEST(a_module_of_the_case_outranks_one_beside_the_program) {
    put_file("s.suite",
             text_of("=== a\nrun: p.tasm\n--- file m.tasm\nf:\n mov c1, 1\n--- stdout\nC1 = 1\n"));
    put_file("dir/q.tasm", text_of("_init:\n import m\n_start:\n spawn m::f\n"));
    assert_string_equal(run("test s.suite --program dir/q.tasm", "").out, "1 passed, 0 failed\n");
    put_file("dir/m.tasm", text_of("f:\n mov c1, 2\n"));
    const Outcome outcome = run("test s.suite --program x --program dir/q.tasm", "");
    assert_string_equal(outcome.out, "1 passed, 0 failed\n");
    assert_contains(outcome.err, "'polyasm grade'");
}

TEST(failures_are_put_in_words_and_compile_errors_shown_once) {
    put_file("bad.aeroasm", text_of("JPM x\n"));
    const Outcome outcome = run_source("test s.suite --max-steps 9 --junit r.xml",
                                       "=== a\nrun: bad.aeroasm\n=== a\nrun: bad.aeroasm\n=== "
                                       "c\nrun: p.aeroasm\n--- file p.aeroasm\n_ l\nJMP l\n",
                                       "");
    assert_int_equal(count_occurrences(outcome.out, "a: does not compile\n"), 2);
    assert_int_equal(count_occurrences(outcome.out, "did you mean"), 1);
    assert_contains(outcome.out, "c: ran too long\n");
    assert_contains(get_file("r.xml").chars, "name=\"a (line 3)\"");
    assert_contains(get_file("r.xml").chars, "\">ran too long\n");
}

TEST(many_lines_are_found_as_each_alone_would_be) {
    for (uint32_t seed = 0; seed < rounds(3000); seed++) {
        Random random = {seed};
        Buffer texts[2] = {new_buffer(), new_buffer()};
        for (uint32_t i = 0; i < 60; i++) {
            buffer_add_char(&texts[i % 4 == 0 ? 0 : 1],
                            "aab\n"[random_below(&random, i % 4 == 0 ? 4 : 3)]);
        }
        Text missing = text_of("");
        for (Text rest = buffer_text(&texts[0]); rest.length > 0 && missing.length == 0;) {
            const Text line = text_next_line(&rest);
            missing = text_contains(buffer_text(&texts[1]), line) ? missing : line;
        }
        assert_true(text_equals(
            search_first_missing(scratch(), buffer_text(&texts[0]), buffer_text(&texts[1])),
            missing));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_failure_is_shown_with_its_place),
        cmocka_unit_test(an_inline_file_hides_one_on_disk_and_escapes_are_undone),
        cmocka_unit_test(a_malformed_suite_runs_nothing),
        cmocka_unit_test(filters_and_shards_select_cases),
        cmocka_unit_test(one_suite_grades_programs_in_any_dialect),
        cmocka_unit_test(a_library_on_the_command_line_is_found_from_there_and_hides_nothing),
        cmocka_unit_test(an_endless_case_fails_alone),
        cmocka_unit_test(an_endless_trace_is_cut_off),
        cmocka_unit_test(a_long_case_passes_also_where_it_is_not_optimised),
        cmocka_unit_test(only_the_command_line_grants_syscall),
        cmocka_unit_test(update_rewrites_only_the_outputs),
        cmocka_unit_test(update_keeps_the_encoding_and_the_line_ends),
        cmocka_unit_test(an_update_that_fails_says_so_and_changes_nothing),
        cmocka_unit_test(a_case_cannot_choose_the_command_of_a_syscall),
        cmocka_unit_test(a_case_sees_the_working_folder_only_where_the_command_line_points),
        cmocka_unit_test(an_update_that_would_not_read_back_is_refused),
        cmocka_unit_test(options_pass_on_to_each_case_that_does_not_give_its_own),
        cmocka_unit_test(a_refused_case_does_not_take_the_next_with_it),
        cmocka_unit_test(a_case_may_expect_more_output_than_the_allowance),
        cmocka_unit_test(no_report_replaces_a_suite_or_a_program),
        cmocka_unit_test(a_case_cannot_choose_another_shell_command),
        cmocka_unit_test(a_module_of_the_case_outranks_one_beside_the_program),
        cmocka_unit_test(failures_are_put_in_words_and_compile_errors_shown_once),
        cmocka_unit_test(many_lines_are_found_as_each_alone_would_be),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
