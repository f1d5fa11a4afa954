/* What a suite cannot assert: that something is absent from stderr, or said only once. */
#include "support.h"

TEST(one_fault_makes_one_error) {
    static const char *const rows[][2] = {
        {"p.as", "vra input 0 1 begin output 0 jmp @begin end"},
        {"p.as", "input 0 1 begin output 0 end"},
        {"p.as", "@a: jmp @end var begin\njee @a\nend"},
        {"p.as", "@a: jmp @end var begin\njpm end\nend"},
        {"p.aeroasm", "SET R0, 1 ; ADD R1, \"x"},
        {"p.aeroasm", "_ a HALT\nJMP a"},
        {"p.asm", "X 0\nSTRAT\n\"a\" ADD X 1\nJUMP a\nSTACK"},
        {"p.asm", "X 1.5\nSTART\nADD X 1\nSTOP\nSTACK"},
        {"p.asm", "START\n\"a\" FOO\nJUMP a\nSTACK"},
        {"p.asm", "A Title\nWhereas so;\nResolved that we publish \"x\"."},
        {"p.res", "T whereas hereinafter Fund is one (2) resolved publish Fund"},
        {"p.res", "T whereas hereinafter Fund is one (1) resolved publish Fnud"},
        {"p.res", "T whereas hereinafter A is one (1) resolved publish sum 5 A"},
        {"p.res", "T whereas hereinafter A is \"open resolved publish A"},
        {"p.tasm", "_init:\n import gone\n_start:\n spawn gone::f\n mov gone::x, 1"},
        {"p.tasm", "_init:\n alias a, c0\n_start:\n mov a, 1\n add a, a"},
        {"p.tasm", "_init:\n malloc 0\n initmem 1\n_start:\n mfunc"},
        {"p.tasm", "_start:\n mread\n mfunc\n mreset"},
        {"p.tasm", " nop\n nop\n_start:"},
        {"p.tasm", "_start:\n spawn loop\nloop\n nop"},
        {"p.tasm", "_start\n nop\n nop"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Outcome outcome = run_source(rows[i][0], rows[i][1], "");
        if (outcome.status != 3 || count_occurrences(outcome.err, ": error: ") != 1) {
            fail_msg("%s\n%s", rows[i][1], outcome.err);
        }
    }
}

TEST(errors_come_in_the_order_of_the_source_and_stop_at_twenty) {
    Buffer source = new_buffer();
    buffer_add_string(&source, "JMP nowhere\n");
    for (size_t i = 0; i < 19; i++) {
        buffer_add_string(&source, "FOO\n");
    }
    const char *errors = run_source("p.aeroasm", buffer_string(&source), "").err;
    assert_true(text_starts_with(text_of(errors), "p.aeroasm:1:5: error"));
    assert_int_equal(count_occurrences(errors, ": error: "), 20);
    assert_lacks(errors, "note");
    errors = run_source("p.aeroasm", format("%sFOO\nFOO\n", buffer_string(&source)), "").err;
    assert_int_equal(count_occurrences(errors, ": error: "), 20);
    assert_contains(errors, "note: stopped after 20");
}

TEST(a_run_time_warning_shows_once_a_line_and_quiet_hides_all) {
    const char *source = "_start:\n mov c1, 16777217\n mul c1, c1\n spawn _start\n";
    Outcome outcome = run_source("p.tasm --ticks 30", source, "");
    assert_int_equal(count_occurrences(outcome.err, "p.tasm:3:2: warning"), 1);
    assert_int_equal(count_occurrences(outcome.err, "warning"), 2);
    assert_string_equal(run("p.tasm --ticks 30 -q", "").err, "");
    assert_int_equal(run("p.tasm -q --strict", "").status, 3);
    outcome = run_source("p.tasm", "_start:\n raw 1,1\n coll _start, b1, b2\n", "");
    assert_int_equal(count_occurrences(outcome.err, "warning"), 1);
}

TEST(an_mfunc_that_does_nothing_races_with_nothing) {
    static const struct {
        const char *before;
        size_t races;
    } rows[] = {
        {"mread", 1},
        {"nop", 0},
        {"mread\n mptr 5\n mfunc\n mptr -5", 0},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *source =
            format("_init:\n malloc 1\n_start:\n %s\n spawn r\n mov MEMREG, 1\nr:\n mfunc\n",
                   rows[i].before);
        const Outcome outcome = run_source("p.tasm --trace -q", source, "");
        assert_int_equal(outcome.status, 0);
        assert_contains(outcome.err, "| mfunc");
        assert_int_equal(count_occurrences(outcome.err, "races"), rows[i].races);
    }
}

TEST(syscall_runs_the_template_only_when_allowed) {
    assert_string_equal(run_source("p.aeroasm", "SYSCALL my-tool", "").commands, "");
    assert_string_equal(run("p.aeroasm --allow-syscall", "").commands,
                        "hpp.exe my-tool.hpp && vvm.exe my-tool.vvm\n");
    const Outcome outcome = run("p.aeroasm|--allow-syscall|--syscall-command|fail {}{} {", "");
    assert_string_equal(outcome.commands, "fail my-toolmy-tool {\n");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "p.aeroasm:1:1: error");
}

static void check_help_on(const char *topic) {
    const Outcome outcome = run(format("help %s", topic), "");
    assert_int_equal(outcome.status, 0);
    assert_in_range(count_occurrences(outcome.out, "\n"), 8, 39);
    assert_contains(run("--help", "").out, topic);
}

TEST(one_of_a_thing_is_singular) {
    static const char *const rows[][4] = {
        {"p.asm", "A 0\nSTART\nPUSH 1\nGET 1 A\nSTACK", "",
         "GET looks 1 place down, but the stack holds 1 value\n"},
        {"p.asm", "START\nLS_DEC 1\nSTACK", "",
         "LS would move 1 place down, but the stack holds 0 values\n"},
        {"p.aeroasm --max-steps 1", "INC R0\nINC R0", "", "after 1 step, the limit"},
        {"p.aeroasm --profile", "INC R0", "", "1 of 1 line with code ran"},
        {"debug p.aeroasm", "INC R0", "c\n", "ended after 1 step.\n"},
        {"p.tasm", "_init:\n malloc 1\n initmem 1, 2\n_start:", "", "there is only 1 cell\n"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_contains(run_source(rows[i][0], rows[i][1], rows[i][2]).err, rows[i][3]);
    }
}

TEST(the_options_of_a_trial_run_are_all_named) {
    Buffer source = new_buffer();
    buffer_add_string(
        &source,
        "_start:\n nop\ntwice:\n spawn idle\n ~spawn idle\n add c1, 16777217\nidle:\n_init:\n");
    for (int32_t i = 1; i <= 90; i++) {
        buffer_format(&source, " ioblock twice, %d, button%d\n", i, i);
    }
    buffer_add_string(&source, " tspawn t1, 0, 5, idle | tmod:-1 tstop:true\n");
    assert_contains(run_source("check p.tasm --game", buffer_string(&source), "").err,
                    " --press button89 --press button90\n");
}

TEST(help_fits_a_screen) {
    static const char *const commands[] = {"run",  "check",  "test", "disasm", "debug",
                                           "play", "export", "lsp",  "dap"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        check_help_on(commands[i]);
    }
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        check_help_on((*dialect)->name);
    }
    assert_string_equal(run("test --help", "").out, run("help test", "").out);
    assert_contains(run("help tsam", "").err, "'tasm'");
    assert_string_equal(run("--version", "").out, "polyasm " POLYASM_VERSION "\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_fault_makes_one_error),
        cmocka_unit_test(errors_come_in_the_order_of_the_source_and_stop_at_twenty),
        cmocka_unit_test(a_run_time_warning_shows_once_a_line_and_quiet_hides_all),
        cmocka_unit_test(an_mfunc_that_does_nothing_races_with_nothing),
        cmocka_unit_test(syscall_runs_the_template_only_when_allowed),
        cmocka_unit_test(help_fits_a_screen),
        cmocka_unit_test(one_of_a_thing_is_singular),
        cmocka_unit_test(the_options_of_a_trial_run_are_all_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
