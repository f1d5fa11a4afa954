/* Tasks: the head of a suite, its rules, and the students' copy. */
#include "support.h"

#define ECHO "SET R0, GET\nSTORE M1, R0\nPRINT_MEM M1\n"
#define CASE "=== one\n--- stdin\n7\n--- stdout\n7\n"
#define SECRET "=== secret name\n# secret remark\nhidden: yes\n--- stdin\n4711\n--- stdout\n4711\n"
#define HEAD "title: Echo\nprogram: echo.aeroasm\n"
#define TASK                                                                                     \
    "# secret comment\n" HEAD "--- statement\nPrint it.\n\\--- and no more\n--- starter\nHALT\n" \
    "--- solution\n" ECHO CASE SECRET

static Outcome test(const char *suite, const char *options) {
    put_file("week/t.suite", text_of(suite));
    return run(format("test week/t.suite%s", options), "");
}

/* What is printed about `program`, under one rule, in a case that expects no output. */
static const char *verdict(const char *rule, const char *name, const char *program) {
    put_file(name, text_of(program));
    return test(format("program: %s\n=== a\n%s\n", name, rule), format(" -q --program %s", name))
        .out;
}

static const char *saved(const char *path) {
    return text_copy(scratch(), get_file(path));
}

TEST(the_program_is_the_given_one_then_the_solution_then_the_named_one) {
    assert_string_equal(
        test(TASK, "").out,
        "the solution in week/t.suite: 3 instructions, 3 steps\n2 passed, 0 failed\n");
    const Outcome missing = test(HEAD CASE, "");
    assert_int_equal(missing.status, 2);
    assert_contains(missing.err, "week/echo.aeroasm: error: cannot read the file");
    put_file("week/echo.aeroasm", text_of("INC R1\n" ECHO));
    assert_string_equal(
        test(HEAD "par: 3 9\n" CASE, " --max-steps 0").out,
        "week/echo.aeroasm: 4 instructions, 4 steps (par: 3 instructions, 9 steps)\n"
        "1 passed, 0 failed\n");
    assert_contains(test(TASK, "").err, "this tests the task's own solution");
    put_file("answer.txt", text_of("HALT\n"));
    assert_contains(test(TASK, " --program answer.txt").out, "0 passed, 2 failed");
    assert_lacks(test(TASK, " --filter one").out, "instructions");
}

TEST(no_other_language_counts) {
    put_file("echo.as", text_of("var input 0 ? begin output 0 end"));
    put_file("echo.txt", get_file("echo.as"));
    assert_contains(test(TASK, " --program echo.as").out,
                    "the task asks for AeroAssembler, but this file's name says AssemPasc");
    assert_int_equal(test(TASK, " --program echo.txt --dialect assempasc").status, 1);
    assert_contains(run("grade week/t.suite echo.as", "").out, "echo.aeroasm: the task asks for");
}

TEST(an_error_in_the_solution_has_its_line_in_the_task) {
    assert_contains(test(HEAD "--- solution\nINC R1\nJPM x\n" CASE, "").out,
                    "week/t.suite:5:1: error");
}

TEST(forbid_finds_instructions_and_no_other_words) {
    static const struct {
        const char *name, *forbidden, *with, *without;
    } rows[] = {{"p.as", "mul", "var input 0 1 begin\njmp @end MUL 0 0 end",
                 "// mul\n@mul: jmp @end var begin end"},
                {"p.aeroasm", "Div, mod", "HALT\nMOD R0, R1\n", "_ MOD\nHALT\n"},
                {"p.asm", "CALL", "START\nSTOP\n\"f\" call f 0\nSTACK\n",
                 "S \"CALL\"\nSTART\n\"CALL\" STOP\nSTACK\n"},
                {"p.res", "twice",
                 "T\nWhereas (hereinafter A) is twice one (1)\nResolved, A assume A",
                 "Twice\nWhereas (hereinafter A) is \"twice\"\nResolved, A assume A"},
                {"p.tasm", "alias", "_init:\n alias a, c1\n_start:\n", "_start:\n nop ; alias\n"}};
    assert_covers_dialects(rows);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *rule = format("forbid: %s", rows[i].forbidden);
        assert_contains(verdict(rule, rows[i].name, rows[i].with), "a: breaks 'forbid: ");
        assert_contains(verdict(rule, rows[i].name, rows[i].without), "1 passed");
    }
    assert_contains(verdict("forbid: MOD", "p.aeroasm", "_ a\nJMP a\nmod R0, R1\n"),
                    "breaks 'forbid: MOD' on line 3\n        3 | mod R0, R1\n");
    assert_contains(verdict("run: check\nforbid: MOD", "p.aeroasm", "MOD R0, R1\n"), "breaks");
}

TEST(a_module_hides_no_forbidden_instruction) {
    put_file("m.tasm", text_of("f:\n mul c1, 0\ng:\n nop\n"));
    put_file("broken.tasm", text_of("f:\n mlu\n"));
    const char *start = "_init:\n import m\n import broken\n_start:\n spawn m::";
    assert_contains(verdict("forbid: MUL", "p.tasm", format("%sf\n", start)), "on line m.tasm:2");
    assert_contains(verdict("forbid: MUL", "p.tasm", format("%sg\n", start)), "1 passed");
}

TEST(require_wants_each_instruction_run) {
    const char *rule = "require: POP PUSH";
    assert_contains(verdict(rule, "p.aeroasm", "PUSH R0\nPOP R0\n"), "1 passed");
    assert_contains(verdict(rule, "p.aeroasm", "PUSH R0\n"),
                    "'require: POP': the program has none");
    assert_contains(verdict(rule, "p.aeroasm", "PUSH R0\nHALT\nPOP R0\n"),
                    "this case never runs the one on line 3");
    assert_contains(verdict(rule, "p.aeroasm", "POP R0\n"), "exit 1, expected 0");
    assert_contains(
        verdict("require: publish", "p.res",
                "T\nWhereas (hereinafter A) is one (1)\nResolved, if A exceeds A publish A"),
        "never runs the one on line 3");
    assert_contains(
        verdict("require: ALIAS NOP", "p.tasm", "_init:\n alias a, c1\n_start:\n ~nop\n"),
        "1 passed");
}

TEST(depth_counts_the_calls_that_are_open_at_once) {
    const char *down = "SET R0, 3\nCALL f\nHALT\n_ f\nDEC R0\nJZ R0, out\nCALL f\n_ out\nRET\n";
    assert_contains(verdict("depth: 3", "p.aeroasm", down), "1 passed");
    assert_contains(verdict("depth: 4", "p.aeroasm", down),
                    "breaks 'depth: 4': it has at most 3 calls open at once, from line 7");
    assert_contains(
        verdict("depth: 2", "p.asm", "START\nCALL f 0\nCALL f 0\nSTOP\n\"f\" RET\nSTACK\n"),
        "at most 1 call open");
    assert_contains(verdict("depth: 1", "p.aeroasm", "HALT\n"), "it makes no call");
    assert_contains(verdict("depth: 1", "p.tasm", "_start:\n spawn f | delay:0\nf:\n nop\n"),
                    "1 passed");
}

TEST(the_heads_settings_hold_for_every_case) {
    put_file("p.as", text_of("var input 0 1.001 begin output 0 output 0 end"));
    const char *cases =
        "=== a\n--- stdout\n1\n=== b\nmatch: exact\nforbid: add\n--- stdout\n1\n1\n";
    assert_contains(
        test(format("Match: end\ntolerance: 0.01\n%s", cases), " --program p.as --match words").out,
        "2 passed");
    assert_contains(test(format("forbid: output\n%s", cases), " --program p.as").out,
                    "b: breaks 'forbid: output'");
}

TEST(a_malformed_head_is_refused_at_its_line) {
    static const char *const rows[][2] = {
        {HEAD "forbid: MOD DVI\n" CASE,
         ":3:13: error: 'DVI' is no instruction in AeroAssembler; did you mean 'DIV'?"},
        {"=== a\nrequire: CALL\nrun: p.as\n",
         ":2:10: error: 'CALL' is no instruction in AssemPasc"},
        {"forbid: FROB\n" CASE, "no instruction in any of the languages"},
        {"program: a.as\ndepth: 2\n" CASE, ":2:1: error: there are no calls in AssemPasc"},
        {"program: a.py\n" CASE, "'program:' takes a plain file name"},
        {"program: ../a.as\n" CASE, "'program:' takes a plain file name"},
        {"program: -a.as\n" CASE, "'program:' takes a plain file name"},
        {"titel: A\n" CASE, "did you mean 'title'?"},
        {HEAD "par: 3\n" CASE, "'par:' takes two whole numbers"},
        {HEAD "depth: 0\n" CASE, "'depth:' takes a number of calls"},
        {HEAD "hidden: yes\n" CASE, ":3:1: error: 'hidden:' belongs to a case"},
        {HEAD "title: B\n" CASE, "the head already has 'title:'"},
        {"=== a\nprogram: a.as\n", "'program:' belongs in the head"},
        {HEAD CASE "--- solution\n" ECHO, ":8:5: error: this section belongs in the head"},
        {HEAD "--- stdin\n7\n", ":3:5: error: this section belongs to a case"},
        {HEAD "--- soltuion\n" CASE, "did you mean 'solution'?"},
        {"--- starter\nHALT\n" CASE, "this program needs a name"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Outcome outcome = test(rows[i][0], "");
        assert_int_equal(outcome.status, 2);
        assert_contains(outcome.err, rows[i][1]);
    }
}

TEST(a_line_that_has_slipped_into_a_section_gets_a_warning) {
    const char *start = HEAD "--- solution\n" ECHO CASE "=== two\n--- stdin\n7\n";
    const Outcome slipped = test(format("%shidden: yes\n--- stdout\n7\n", start), "");
    assert_int_equal(slipped.status, 0);
    assert_contains(slipped.err, ":15:1: warning: this line is only text here");
    assert_contains(run("test week/t.suite --handout h.suite", "").err, "on line 15 hides nothing");
    assert_string_equal(test(format("%s\\hidden: yes\n--- stdout\n7\n", start), "").err, "");
    assert_contains(test(HEAD "--- statement\nDo it.\nforbid: MOD\n" CASE, "").err,
                    ":5:1: warning");
    assert_contains(test(HEAD "--- starter\n---solution\n" CASE, "").err,
                    "three dashes and a space");
}

TEST(a_handout_has_no_secret_and_works) {
    assert_int_equal(test(TASK "=== own\nrun: own.aeroasm\n--- file own.aeroasm\nsecret\n--- "
                               "stdin\n0\n--- stdout\n0\n",
                          " --handout out/h.suite")
                         .status,
                     0);
    assert_string_equal(saved("out/h.suite"), HEAD
                        "par: 3 6\nhidden cases: 1\n--- statement\nPrint it.\n\\--- and no more\n"
                        "--- starter\nHALT\n\n" CASE
                        "\n=== own\nrun: own.aeroasm\n--- stdin\n0\n--- stdout\n0\n");
    put_file("out/echo.aeroasm", text_of(ECHO));
    assert_contains(run("test out/h.suite", "").out,
                    "(par: 3 instructions, 6 steps); 1 hidden case cannot");
    assert_int_equal(test(TASK, " --handout out/h.suite").status, 0);
    assert_lacks(saved("out/h.suite"), "=== own");
}

TEST(a_handout_is_refused_where_it_would_do_harm) {
    static const char *const rows[][3] = {
        {HEAD "--- solution\nHALT\n" CASE, "", "since the solution fails"},
        {HEAD "--- solution\n" ECHO SECRET, "", "every case is hidden"},
        {"=== a\nrun: p.as\n", "", "only a task can be handed out"},
        {TASK, " --filter one", "leave out --filter"},
        {TASK, " --program README.md", "leave out --program"},
        {TASK, " week/t.suite", "takes one task"},
        {TASK, " --handout week/t.suite", "this is a suite"},
        {TASK, " --handout other.txt", "this is a suite"}};
    put_file("other.txt", text_of(TASK));
    put_file("h.suite", text_of("title: Old\nhidden cases: 0\n"));
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Outcome outcome = test(rows[i][0], format(" --handout h.suite%s", rows[i][1]));
        assert_int_not_equal(outcome.status, 0);
        assert_contains(outcome.err, rows[i][2]);
        assert_contains(saved("h.suite"), "Old");
    }
    assert_contains(
        test(HEAD "--- starter\n" ECHO "--- solution\n" ECHO CASE, " --handout h.suite").err,
        "the starter passes every visible case");
    assert_string_equal(test(TASK, " --handout h.suite").err, "");
}

TEST(a_task_may_be_saved_in_any_way) {
    static const Encoding encodings[] = {ENCODING_UTF8, ENCODING_UTF16LE, ENCODING_UTF16BE,
                                         ENCODING_CP1251};
    const char *task =
        "Title: Привет\r\nPROGRAM : p.asm\r\n\r\n--- Solution\r\nS \"да\"\r\nSTART\r\nPRINT S\r\n"
        "STOP\r\nSTACK\r\n=== раз\r\n--- stdout\r\nда";
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        Buffer bytes = new_buffer();
        encoding_encode(encodings[i], text_of(UTF8_MARK), &bytes);
        assert_true(encoding_encode(encodings[i], text_of(task), &bytes));
        put_file("t.suite", buffer_text(&bytes));
        assert_int_equal(run("test t.suite --handout h.suite", "").status, 0);
        assert_string_equal(saved("h.suite"), "Title: Привет\nPROGRAM : p.asm\npar: 2 2\nhidden "
                                              "cases: 0\n\n=== раз\n--- stdout\nда\n");
    }
}

TEST(update_fills_a_task_in_from_its_solution) {
    assert_int_equal(test(HEAD "--- solution\n" ECHO "=== one\n--- stdin\n7\n", " --update").status,
                     0);
    assert_string_equal(saved("week/t.suite"), HEAD "--- solution\n" ECHO CASE);
}

TEST(the_profile_has_the_lines_that_no_case_ran) {
    put_file("p.aeroasm",
             text_of("SET R0, GET\nJZ R0, a\nJGE R0, b\nINC R1\n_ a\nDEC R1\n_ b\nHALT\n"));
    const char *suite = "=== a\n--- stdin\n0\n=== b\n--- stdin\n1\n";
    assert_string_equal(
        test(suite, " --program p.aeroasm --profile").err,
        "p.aeroasm:\n      never     4 | INC R1\n5 of 6 lines with code ran (83%)\n");
}

TEST(a_wrong_output_comes_with_the_warnings) {
    put_file("p.as", text_of("var begin output 0 end"));
    assert_contains(test(CASE, " --program p.as").out, "+ undefined\n    stderr: p.as:1:");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_program_is_the_given_one_then_the_solution_then_the_named_one),
        cmocka_unit_test(no_other_language_counts),
        cmocka_unit_test(an_error_in_the_solution_has_its_line_in_the_task),
        cmocka_unit_test(forbid_finds_instructions_and_no_other_words),
        cmocka_unit_test(a_module_hides_no_forbidden_instruction),
        cmocka_unit_test(require_wants_each_instruction_run),
        cmocka_unit_test(depth_counts_the_calls_that_are_open_at_once),
        cmocka_unit_test(the_heads_settings_hold_for_every_case),
        cmocka_unit_test(a_malformed_head_is_refused_at_its_line),
        cmocka_unit_test(a_line_that_has_slipped_into_a_section_gets_a_warning),
        cmocka_unit_test(a_handout_has_no_secret_and_works),
        cmocka_unit_test(a_handout_is_refused_where_it_would_do_harm),
        cmocka_unit_test(a_task_may_be_saved_in_any_way),
        cmocka_unit_test(update_fills_a_task_in_from_its_solution),
        cmocka_unit_test(the_profile_has_the_lines_that_no_case_ran),
        cmocka_unit_test(a_wrong_output_comes_with_the_warnings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
