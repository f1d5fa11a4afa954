/* Each command of the debugger, on each dialect. */
#include "support.h"

/* A program whose `name` is 1, 2 and 3 on its way, and then printed. */
typedef struct {
    const char *arguments;
    const char *source;
    const char *name;
    const char *other; /* A variable that is 2, as it is written for a value. */
    const char *line;  /* It is reached when `name` is 2. */
    const char *two;   /* As it is shown. */
    const char *output;
    const char *output_after_set; /* Of 7, in place of that 2. */
} Sample;

static const Sample samples[] = {
    {"debug p.as",
     "@out: output 0 jmp @end\nvar input 0 0 input 1 1 input 2 2 input 3 2.5\nbegin\nadd 0 1\nmore "
     "0 3\nje @out\njmp @begin\nend",
     "0", "[2]", "4", "2", "3\n", "8\n"},
    {"debug p.aeroasm",
     "SET R2, 2\nSET R3, 3\n_ again\nINC R0\nMOV R1, R0\nSUB R1, R3\nJGE R1, out\nJMP again\n_ "
     "out\nSTORE M1, R0\nPRINT_MEM M1",
     "R0", "R2", "4", "2", "3\n", "8\n"},
    {"debug p.res",
     "Title\nWhereas hereinafter Pair is two (2);\nWhereas hereinafter Count is one (1);\nResolved "
     "Count assume Pair;\nResolved Count assume the sum of Count and one (1);\nResolved "
     "publish Count.",
     "Count", "Pair", "5", "two (2)", "three (3)\n", "eight (8)\n"},
    {"debug p.asm",
     "N 0\nTWO 2\nSTART\n\"again\" ADD N 1\nIF_EQ N 1\nCJUMP again\nIF_EQ N 2\nCJUMP "
     "again\nPRINT_INT N\nSTOP\nSTACK",
     "N", "TWO", "4", "2", "3\n", "8\n"},
    {"debug p.tasm", "_init:\n display c1\n mov c2, 2\n_start:\n add c1, 1\n sl _start, c1, 3",
     "c1", "c2", "5", "2", "C1 = 3\n", "C1 = 8\n"},
};

/* In `commands`, $n is the sample's name, $o the other, $l the line and $2 the value as shown. */
static const char *fill(const Sample *sample, const char *pattern) {
    const char *const values[] = {sample->name, sample->other, sample->line, sample->two};
    Buffer out = new_buffer();
    for (const char *at = pattern; *at != '\0'; at++) {
        if (*at == '$') {
            buffer_add_string(&out, values[strcspn("nol2", format("%c", *++at))]);
        } else {
            buffer_add_char(&out, *at);
        }
    }
    return buffer_string(&out);
}

static Outcome play(const Sample *sample, const char *commands) {
    return run_source(sample->arguments, sample->source, fill(sample, commands));
}

/* The parts of `expected`, which are separated by '*', are in the answers in this order. */
static void expect(const Sample *sample, const char *commands, const char *expected) {
    const char *said = answers(play(sample, commands));
    for (Text parts = text_of(fill(sample, expected)); parts.length > 0;) {
        const char *part = text_copy(scratch(), text_next_field(&parts, '*'));
        assert_contains(said, part);
        said = strstr(said, part) + strlen(part);
    }
}

static void expect_of_all(const char *commands, const char *expected) {
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        expect(&samples[i], commands, expected);
    }
}

static const char calls_aeroasm[] =
    "CALL f\nHALT\n_ f\nCALL g\nRET\n_ g\nINC R0\nDIV R0, R0\nDEC R0\nRET";
static const char calls_stackvm[] =
    "N 0\nSTART\nCALL f 0\nSTOP\n\"f\" CALL g 0\nRET\n\"g\" ADD N 1\nSUB N 1\nRET\nSTACK";
static const char calls_tasm[] = "_start:\n spawn other\n ise f, c1, 0\n nop\n nop\nf:\n add c1, "
                                 "1\n add c1, 1\nother:\n wait 9\n add c2, 1\n";
static const char adder[] = "SET R0, GET\nSET R1, GET\nADD R0, R1\nSTORE M1, R0\nPRINT_MEM M1";
TEST(every_dialect_has_a_sample) {
    assert_covers_dialects(samples);
}

TEST(a_breakpoint_can_have_a_condition) {
    expect_of_all("break $l if $n == 2\nc\np $n\nc\n",
                  "at line $l if $n == 2\n>Breakpoint 1\n*>$n = $2\n>The program ended");
    expect_of_all("b $l if $n>=$o\nc\np $n\n", ">Breakpoint 1\n*>$n = $2\n");
    expect_of_all("b $l if $n > 2.5\nb $l if $n < -1\nb $l if $o != 2\nc\n", ">The program ended");
    expect_of_all("b $l if\nb $l if $n\nb $l if $n <\nb $l if what < 1\nb $l if $n < what\nb $l if "
                  "$n < true\ni b\n",
                  "A condition is*A condition is*A condition is*named 'what'*named 'what'*Only "
                  "numbers*There are no breakpoints");
}

TEST(conditions_compare_values_as_they_are_shown) {
    assert_contains(run_source("debug p.aeroasm", "SET R0, 9007199254740993\nHALT",
                               "b 2 if R0 > 9007199254740992\nc\n")
                        .err,
                    "Breakpoint 1\n");
    assert_contains(
        run_source("debug p.tasm", "_start:\n mov t1, 0.1\n nop", "b 3 if t1 == 0.1\nc\n").err,
        "Breakpoint 1\n");
    assert_contains(
        run_source(
            "debug p.as", "var input 0 1 input 1 0 begin div 0 1\njmp @end end",
            "b 2 if 0 > 1e300\nb 2 if 5 == undefined\nb 2 if 5 < 1\nb 2 if condition = false\nc\n")
            .err,
        "Breakpoint 1\nBreakpoint 2\nBreakpoint 4\n");
    assert_contains(run_source("debug p.res",
                               "T\nWhereas hereinafter Word is \"a b\";\nResolved publish Word.",
                               "b 3 if Word == \"a b\"\nc\n")
                        .err,
                    "Breakpoint 1\n");
}

TEST(a_temporary_breakpoint_stops_once) {
    expect_of_all("tbreak $l\ninfo breakpoints\nc\ninfo b\nc\n",
                  "Temporary breakpoint 1 at line $l\n>Temporary breakpoint 1 at*>Temporary "
                  "breakpoint 1\n*>There are no*>The program ended");
}

TEST(info_lists_the_traps_or_else_the_state) {
    expect_of_all("b $l if $n == 2\nc\nwatch $n\ndisplay $n\ninfo breakpoints\ninfo registers\n",
                  ">Breakpoint 1 at line $l if $n == 2, hit 1 time\nWatch 2 on $n\nDisplay 3 of "
                  "$n\n>* = $2\n");
}

TEST(a_display_is_shown_at_every_stop) {
    expect_of_all("display what\ndisplay $n\nb $l if $n == 2\nc\ndelete\ndisplay\nundisplay "
                  "1\nback\ninfo b\n",
                  "named 'what'*>1: $n = *\n1: $n = $2\n>Deleted all*>1: $n = $2\n>Deleted number "
                  "1.*There are no");
}

TEST(a_set_becomes_part_of_the_past) {
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const Sample *sample = &samples[i];
        const char *const changed = sample->output_after_set;
        assert_string_equal(play(sample, "tb $l if $n == 2\nc\nset $n = 7\nc\nback 99\nc\n").out,
                            changed);
        assert_string_equal(play(sample, "b $l if $n == 2\nc\nc\nrc\nset var $n=7\nc\n").out,
                            format("%s%s", sample->output, changed));
        /* A change in the past replaces what came after it. */
        assert_string_equal(
            play(sample, "tb $l if $n == 2\nc\nset $n = 7\nback\nset $o = 2\nc\n").out,
            sample->output);
    }
    expect_of_all("tb $l if $n == 2\nc\nset $n = 7\nback 99\nb $l if $n == 7\nc\nset $n = $o\n",
                  ">Breakpoint 2\n*>$n = $2\n");
    expect_of_all(
        "set\nset $n\nset what = 1\nset $n = what\nc\nset $n = 1\n",
        "The form is*The form is*named 'what'*Cannot set $n to 'what': it takes*has ended");
}

TEST(reverse_continue_finds_the_last_stop) {
    expect_of_all("c\nwatch $n\nreverse-continue\np $n\n",
                  ">Watch 1: $n = $2 (becomes *:$l: *>$n = $2\n");
    expect_of_all("c\nb $l if $n == 2\nrc\np $n\nrc\nrc\n",
                  ">Breakpoint 1\n*>$n = $2\n>This is the start*>This is the start");
}

TEST(a_restart_keeps_only_the_traps) {
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const Outcome outcome =
            play(&samples[i], "b $l if $n == 2\nc\nset $n = 7\nc\nrestart\nc\nc\n");
        assert_string_equal(outcome.out,
                            format("%s%s", samples[i].output_after_set, samples[i].output));
        assert_int_equal(count_occurrences(outcome.err, "Breakpoint 1\n"), 2);
    }
    assert_string_equal(run_source("debug p.aeroasm", adder, "c\n1 2\nrestart\nc\n3 4\n").out,
                        "3\n7\n");
}

TEST(finish_leaves_a_call_or_an_instance) {
    expect(&samples[0], "finish\n", "No call is open");
    expect(&samples[2], "finish\n", "No call is open");
    assert_contains(answers(run_source("debug p.aeroasm", calls_aeroasm, "s 2\nfinish\n\n\n")),
                    ">p.aeroasm:5: RET\n>p.aeroasm:2: HALT\n>No call is open");
    assert_contains(answers(run_source("debug p.asm", calls_stackvm, "s 2\nfinish\n\n")),
                    ">p.asm:6: RET\n>p.asm:4: STOP\n");
    assert_contains(answers(run_source("debug p.tasm", calls_tasm, "s 2\nfinish\ns\nfinish\n")),
                    ">other #2, tick 1, p.tasm:10: wait 9\n>_start #1, tick 2, p.tasm:4: "
                    "nop\n>other #2, tick 10, p.tasm:11");
}

TEST(a_backtrace_also_works_after_an_error) {
    expect_of_all("tb $l\nc\nbacktrace\n", "Temporary breakpoint 1\n*:$l: *>*:$l: ");
    assert_contains(
        answers(run_source("debug p.aeroasm", calls_aeroasm, "s 3\nset R0 = 0\nc\nwhere\n")),
        "failed at p.aeroasm:8: DIV R0, R0\ncalled from p.aeroasm:4: CALL g\ncalled from "
        "p.aeroasm:1: CALL f\n");
    assert_contains(
        answers(run_source("debug p.asm", calls_stackvm, "s 3\nset N = 0\nc\nbacktrace\n")),
        "failed at p.asm:8: SUB N 1\ncalled from p.asm:5: CALL g 0\ncalled from p.asm:3: CALL f "
        "0\n");
    assert_contains(answers(run_source("debug p.tasm --deny saturated", calls_tasm,
                                       "s 2\nset c1 = 2147483647\nc\nbt\n")),
                    "failed at p.tasm:7: add c1, 1\n_start #1, calling, p.tasm:3: ise f, c1, 0\n");
}

TEST(print_shows_a_whole_stack_or_the_memory) {
    const char *expected =
        ">stack = [(2 more) 3 4 5 6 7 8 9 10]\n>stack = [1 2 3 4 5 6 7 8 9 10]\n";
    assert_contains(answers(run_source("debug p.aeroasm", "_ a\nINC R0\nPUSH R0\nJMP a",
                                       "s 30\np stack\np stack all\n")),
                    expected);
    assert_contains(
        answers(run_source("debug p.asm", "N 0\nSTART\n\"a\" ADD N 1\nPUSH N\nJUMP a\nSTACK",
                           "s 30\np stack\np stack all\n")),
        expected);
    assert_contains(
        answers(run_source("debug p.tasm",
                           "_init:\n malloc 3\n initmem 4, 5\n_start:\n mptr 1\n mptr 5",
                           "b 6\nc\np memory\nc\np memory all\n")),
        ">memory = 4 [5] 0\n>The program ended after 3 steps.\n>memory = 4 5 0 [outside]\n");
    expect_of_all("p memory\ntb $l if $n == 2\nc\np $n all\n",
                  "Nothing is named 'memory'*>$n = $2\n");
}

TEST(input_that_failed_is_asked_for_again) {
    assert_string_equal(run_source("debug p.aeroasm", adder, "c\n1\ntwo\nback\nc\n2\n").out, "3\n");
    assert_string_equal(run_source("debug p.aeroasm", adder, "c\n1 two\nback 9\nc\n2\n").out,
                        "3\n");
    assert_string_equal(
        run_source("debug p.as", "var input 0 ? begin output 0 jmp @end end", "c\nx\nrc\nc\n2\n")
            .out,
        "2\n");
    assert_string_equal(run_source("debug p.asm",
                                   "N 0\nSTART\nREAD_INT\nPOP N\nPRINT_INT N\nSTOP\nSTACK",
                                   "c\n-1\nback\nc\n2\n")
                            .out,
                        "2\n");
}

TEST(retype_forgets_the_input_ahead) {
    assert_string_equal(run_source("debug p.aeroasm", adder, "c\n1 20\nback 4\nretype\nc\n2\n").out,
                        "21\n3\n");
    assert_string_equal(
        run_source("debug p.aeroasm", adder, "c\n1\n20\nback 5\nretype\nc\n2 3\n").out, "21\n5\n");
    expect_of_all("retype\nc\nretype\n", "Nothing has been typed*Nothing has been typed");
    put_file("in", text_of("1 x"));
    const char *said = run_source("debug p.aeroasm --input in", adder, "c\nback\nretype\nc\n").err;
    assert_contains(said, "comes from the file");
    assert_int_equal(count_occurrences(said, "'x' is not a number"), 2);
}

TEST(an_interrupt_at_the_input_goes_back_before_the_step) {
    const Outcome outcome = run_source("debug p.aeroasm", adder, "c\n1\n" CONTROL_C "c\n2\n");
    assert_contains(answers(outcome), "\nInterrupted.\np.aeroasm:2: SET R1, GET\n");
    assert_string_equal(outcome.out, "3\n");
}

TEST(an_interrupted_replay_leaves_you_where_you_were) {
    const char *const commands =
        "tb $l if $n == 2\nc\ns\nback" CONTROL_C "p $n\nrc" CONTROL_C "c\nback" CONTROL_C "where\n";
    const char *const expected =
        "where you were*where you were*>The program ended*where you were*>The program ended";
    expect_of_all(commands, expected);
    Sample refereed = samples[4];
    refereed.arguments = "debug p.tasm --game";
    expect(&refereed, commands, expected);
    assert_string_equal(play(&refereed, commands).out, refereed.output);
}

TEST(up_repeats_the_last_command) {
    expect_of_all("\x1B[A\ntb $l if $n == 2\nc\np $n\n\x1B[A\n\x1B[D\n\x1BOA\n",
                  ">$n = $2\n>$n = $2\n>Up and Enter*rlwrap*>$n = $2\n");
}

TEST(the_first_letters_keep_their_meaning) {
    static const char *const pairs[][2] = {
        {"r", "continue"}, {"re", "back"},  {"reverse-", "back"}, {"bac", "back"},
        {"t", "tick"},     {"d", "delete"}, {"s", "step"},        {"sta", "state"},
        {"i", "state"},    {"e", "quit"},   {"backt", "where"},   {"reverse-c", "rc"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        assert_string_equal(play(&samples[4], format("s 3\n%s\nwhere\n", pairs[i][0])).err,
                            play(&samples[4], format("s 3\n%s\nwhere\n", pairs[i][1])).err);
    }
}

TEST(first_values_and_limits_hold_in_the_past_too) {
    const Outcome outcome = run_source("debug p.as --set 0=5 --max-steps 9", samples[0].source,
                                       "s 4\np 0\nset 0 = -9\nc\nback 99\ns 4\np 0\n");
    assert_contains(answers(outcome), ">0 = 5\n>0 = -9\n");
    assert_contains(answers(outcome), "failed after 9 steps.");
    assert_int_equal(count_occurrences(outcome.err, "0 = -9\n"), 2);
}

TEST(a_set_does_not_bring_output_back) {
    assert_string_equal(
        run_source("debug p.aeroasm", "PRINT_MEM M1\nHALT", "s\nset R0 = 1\nback\ns\n").out, "0\n");
}

TEST(going_back_names_only_the_watch_that_changes) {
    const char *said =
        run_source("debug p.aeroasm", "INC R0\nHALT", "c\nwatch R0\nwatch R1\nrc\n").err;
    assert_contains(said, "Watch 1: R0 = 0 (becomes 1)\n");
    assert_lacks(said, "Watch 2:");
}

TEST(a_listing_marks_only_the_next_line) {
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const char *said = play(&samples[i], "tb $l\nc\nlist\n").err;
        assert_contains(said, fill(&samples[i], "=>   $l |"));
        assert_int_equal(count_occurrences(said, "=>"), 1);
    }
}

TEST(a_module_is_named_with_or_without_its_folder) {
    put_file("lib/m.tasm", text_of("f:\n nop\n"));
    assert_contains(run_source("debug p.tasm", "_init:\n import lib/m\n_start:\n spawn m::f\n",
                               "b m.tasm:2\nb lib/m.tasm:2\nc\n")
                        .err,
                    "Breakpoint 1\nBreakpoint 2\n");
}

TEST(the_end_of_the_typing_is_the_end_of_the_input) {
    assert_contains(run_source("debug p.aeroasm", adder, "c\n").err, "p.aeroasm:1:1: error: ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_has_a_sample),
        cmocka_unit_test(a_breakpoint_can_have_a_condition),
        cmocka_unit_test(conditions_compare_values_as_they_are_shown),
        cmocka_unit_test(a_temporary_breakpoint_stops_once),
        cmocka_unit_test(info_lists_the_traps_or_else_the_state),
        cmocka_unit_test(a_display_is_shown_at_every_stop),
        cmocka_unit_test(a_set_becomes_part_of_the_past),
        cmocka_unit_test(reverse_continue_finds_the_last_stop),
        cmocka_unit_test(a_restart_keeps_only_the_traps),
        cmocka_unit_test(finish_leaves_a_call_or_an_instance),
        cmocka_unit_test(a_backtrace_also_works_after_an_error),
        cmocka_unit_test(print_shows_a_whole_stack_or_the_memory),
        cmocka_unit_test(input_that_failed_is_asked_for_again),
        cmocka_unit_test(retype_forgets_the_input_ahead),
        cmocka_unit_test(an_interrupt_at_the_input_goes_back_before_the_step),
        cmocka_unit_test(an_interrupted_replay_leaves_you_where_you_were),
        cmocka_unit_test(up_repeats_the_last_command),
        cmocka_unit_test(the_first_letters_keep_their_meaning),
        cmocka_unit_test(first_values_and_limits_hold_in_the_past_too),
        cmocka_unit_test(a_set_does_not_bring_output_back),
        cmocka_unit_test(going_back_names_only_the_watch_that_changes),
        cmocka_unit_test(a_listing_marks_only_the_next_line),
        cmocka_unit_test(a_module_is_named_with_or_without_its_folder),
        cmocka_unit_test(the_end_of_the_typing_is_the_end_of_the_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
