#include <inttypes.h>

#include "generate_tasm.h"

TEST(assempasc_cells_and_flags) {
    const Outcome outcome =
        run_source("debug p.as",
                   "@out: output 0 jmp @end\nvar input 0 2\nbegin\nadd 0 0\ncmp 0 0\nje @out\nend",
                   "print 0\nbreak out\nwatch 0\nc\nc\nc\np condition\nback 3\np 0\nstate\n");
    assert_string_equal(answers(outcome),
                        "p.as:2: input 0 2\n"
                        ">0 = undefined\n"
                        ">Breakpoint 1 at line 1\n"
                        ">Watch 2 on 0\n"
                        ">Watch 2: 0 = 2 (was undefined)\np.as:4: add 0 0\n"
                        ">Watch 2: 0 = 4 (was 2)\np.as:5: cmp 0 0\n"
                        ">Breakpoint 1\np.as:1: output 0\n"
                        ">condition = true\n"
                        ">p.as:4: add 0 0\n"
                        ">0 = 2\n"
                        ">0 = 2\n1 = undefined\n2 = undefined\n3 = undefined\n4 = undefined\n"
                        "5 = undefined\n6 = undefined\ncondition = false\n"
                        ">\n");
    assert_string_equal(outcome.out, "");
}

TEST(aeroasm_calls) {
    put_file("in", text_of("3"));
    const char *said =
        answers(run("debug examples/aeroasm/factorial.aeroasm --input in",
                    "s\nnext\np r1\nback 99\nb return\nc\nwhere\np stack\ndelete 1\nc\n"));
    assert_contains(
        said, ":3: STORE M1, R1\n>r1 = 6\n>examples/aeroasm/factorial.aeroasm:1: SET R0, GET");
    assert_int_equal(count_occurrences(said, "called from"), 4);
    assert_contains(said,
                    ">stack = [3 2 1]\n>Deleted number 1.\n>The program ended after 32 steps.");
}

TEST(stackvm_macros_are_single_steps) {
    const char *said =
        answers(run("debug examples/stackvm/fib_rec.asm",
                    "step\n4\nn\nwhere\nback\nstep\nwhere\nlist\np stack\nbreak 14\nc\nwhere\n"));
    assert_contains(said, ":7: POP N\n>examples/stackvm/fib_rec.asm:7: POP N\n>");
    assert_contains(said, ":27: RET N\n>");
    assert_contains(said, "=>   7 | POP N\n");
    assert_contains(said, ">stack = [3]\n");
    said = answers(run("debug examples/stackvm/fib_rec.asm", "b 27\nc\n3\nwhere\n"));
    assert_int_equal(count_occurrences(said, "called from"), 3);
}

TEST(resolution_statements) {
    const Outcome outcome = run("debug examples/resolution/vote.resolution",
                                "p Ayes\nstep 2\nstate\nwatch Outcome\nc\nnext\nlist\np Ayse\n");
    const char *said = answers(outcome);
    assert_contains(said, ">Ayes = not declared yet\n");
    assert_contains(said, ">Ayes = forty-one (41)\nNoes = nineteen (19)\n>");
    assert_contains(said, "Watch 1: Outcome = \"The motion fails.\"");
    assert_contains(said, "did you mean 'Ayes'?");
}

static const char blocks[] =
    "_init:\n alias total, c1\n display total\n ioblock more, 1, add ten\n"
    "_start:\n spawn more | delay:0.05\n breakpoint\n wait 99\n add total, 1\n"
    "more:\n add total, 10\n";

TEST(tasm_ticks_breakpoints_and_instances) {
    const char *said =
        answers(run_source("debug p.tasm", blocks, "c\nwhere\ntick\ntick 5\np total\np C1\n"));
    assert_contains(said, ">_start #1, tick 1, p.tasm:7: breakpoint\n"
                          "more #2, due on tick 12, p.tasm:11: add total, 10\n"
                          ">more #2, tick 12, p.tasm:11: add total, 10\n"
                          ">_start #1, tick 100, p.tasm:9: add total, 1\n"
                          ">total = 10\n>C1 = 10\n");
}

TEST(tasm_lists_paused_instances_oldest_first) {
    const char *source = "_start:\n spawn r\n spawn r\n wait 5\n breakpoint\n"
                         "r:\n add c1, 1\n nop\n add c2, 1\n ~ise halt, c2, 1\n wait 9\n nop\n"
                         "halt:\n pause r\n";
    const char *said = answers(run_source("debug p.tasm", source, "c\nwhere\n"));
    assert_contains(said, "r #2, paused, p.tasm:11: wait 9\nr #3, paused, p.tasm:8: nop\n");
}

TEST(tasm_presses_are_replayed_and_work_after_the_end) {
    const Outcome outcome = run_source(
        "debug p.tasm", blocks,
        "s\npress add ten\ntick 50\nback\nback\nc\np total\npress add ten\nc\npress nothing\n");
    assert_string_equal(outcome.out, "total = 21\ntotal = 31\n");
    assert_contains(answers(outcome), "Pressed 'add ten'.\nmore #4, tick 101, p.tasm:11");
    assert_contains(outcome.err, "'start', 'add ten'");
}

TEST(going_back_repeats_no_output_input_or_command) {
    const Outcome outcome =
        run_source("debug p.aeroasm --allow-syscall --syscall-command {}",
                   "SET R0, GET\nSTORE M1, R0\nPRINT_MEM M1\nSYSCALL once\nPAUSE\nINC R0\n",
                   "c\n41\n\nback 4\nprint R0\nc\nprint R0\n");
    assert_string_equal(outcome.out, "41\n");
    assert_string_equal(outcome.commands, "once\n");
    assert_int_equal(count_occurrences(outcome.err, "Press Enter"), 1);
    assert_contains(
        answers(outcome),
        ">p.aeroasm:3: PRINT_MEM M1\n>R0 = 41\n>The program ended after 6 steps.\n>R0 = 42\n");
}

TEST(a_failed_program_can_be_examined_and_stepped_back) {
    const char *said =
        answers(run_source("debug p.aeroasm", "INC R0\nDIV R0, R1", "c\np R0\nstep\nback\n"));
    assert_contains(said, "division by zero");
    assert_contains(said, "failed after 2 steps.\n>R0 = 1\n>The program has ended; 'back' goes "
                          "back into it.\n>p.aeroasm:2: DIV R0, R1\n");
}

TEST(an_interrupt_returns_to_the_prompt) {
    interrupt_on_output();
    const char *said = answers(
        run_source("debug p.aeroasm -q", "PRINT_MEM M1\n_ a\nJMP a", "c\nstep 3\nquit\nstep\n"));
    assert_string_equal(
        said,
        "p.aeroasm:1: PRINT_MEM M1\n>\nInterrupted.\np.aeroasm:3: JMP a\n>p.aeroasm:3: JMP a\n>");
}

TEST(mistakes_at_the_prompt_are_answered) {
    const char *said =
        answers(run_source("debug p.aeroasm", "_ top\nHALT\n_ bottom",
                           "stpe\nstep x\nbreak\nbreak 9\nbreak tpo\nbreak bottom\nprint "
                           "R10\ntick\npress a\nback\ndelete 4\nhelp\n"));
    static const char *const expected[] = {"did you mean 'step'?",
                                           "'x' is no count",
                                           "The form is: break",
                                           "No instruction stands",
                                           "did you mean 'top'?",
                                           "No instruction follows",
                                           "Nothing is named 'R10'",
                                           "no ticks or blocks",
                                           "This is the start",
                                           "No breakpoint or watch",
                                           "back [N]"};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_contains(said, expected[i]);
    }
    assert_contains(answers(run_source("debug p.aeroasm", "", "list\nwhere\nback\nstate\n")),
                    "ended after 0 steps");
}

TEST(going_back_does_not_repeat_a_race) {
    const char *source = "_start:\n spawn b\n mov c1, 1\n nop\n nop\nb:\n mov c2, c1\n";
    const char *said = run_source("debug p.tasm --game", source, "s 4\nback 3\ns 3\n").err;
    assert_int_equal(count_occurrences(said, "[race]"), 1);
    assert_int_equal(count_occurrences(said, "the other line"), 1);
}

#define REMAPPED                                                   \
    "_init:\n alias x, c1\n_start:\n mov c101, 12\n mov c102, 3\n" \
    " spawn square | remap: {x = c101}\n nop\n nop\n nop\n"        \
    " spawn square | remap: {x = c102}\nsquare:\n mul x, x\n mov c2, x\n nop\n"

TEST(a_name_means_what_the_instance_has_made_of_it) {
    const char *said = answers(run_source("debug p.tasm", REMAPPED,
                                          "b 13 if x == 144\nc\np x\np c1\np c2\nset x = 7\n"
                                          "p c101\ndisplay x\nb 13\nc\n"));
    assert_contains(said, "square #2, tick 4, p.tasm:13: mov c2, x\n>x = 144 (C101)\n"
                          ">c1 = 144 (C101)\n>c2 = 0\n>x = 7 (C101)\n>c101 = 7\n");
    assert_contains(said, "square #3, tick 8, p.tasm:13: mov c2, x\n2: x = 9 (C102)\n");
}

TEST(a_watch_keeps_to_the_item_that_the_name_meant) {
    const char *said = answers(run_source("debug p.tasm", REMAPPED, "tb 12\nc\nwatch x\nc\nc\n"));
    assert_contains(said, ">Watch 2 on x (C101)\n>Watch 2: x = 144 (was 12)\n");
    assert_int_equal(count_occurrences(said, "Watch 2:"), 1);
}

TEST(an_alias_is_that_of_the_current_file) {
    put_file("m.tasm", text_of("_init:\n alias x, c2\nf:\n mov x, 5\n nop\n"));
    assert_contains(answers(run_source("debug p.tasm",
                                       "_init:\n import m\n alias x, c1\n_start:\n mov x, 3\n"
                                       " spawn m::f\n",
                                       "b 6\nc\np x\nb m.tasm:5\nc\np x\n")),
                    ">x = 3\n>Breakpoint 2 at line m.tasm:5\n>Breakpoint 2\nm::f #2, tick 3, "
                    "m.tasm:5: nop\n>x = 5\n");
}

TEST(finish_stops_when_the_instance_is_killed) {
    const char *rest = " nop\n nop\n nop\n nop\nvictim:\n nop\n";
    const char *by_another =
        format("_start:\n spawn victim\n nop\n kill victim\n%s wait 50\n nop\n", rest);
    const char *by_itself =
        format("_start:\n spawn victim\n nop\n nop\n%s kill victim\n nop\n", rest);
    assert_contains(answers(run_source("debug p.tasm", by_another, "b victim\nc\nfinish\n")),
                    ">_start #1, tick 3, p.tasm:5: nop\n");
    assert_contains(answers(run_source("debug p.tasm", by_itself, "b victim\nc\nfinish\n")),
                    ">_start #1, tick 3, p.tasm:5: nop\n");
}

TEST(finish_outlasts_the_end_of_others_but_not_a_retry) {
    const char *source = "_start:\n spawn work\n spawn other\n kill other\n wait 90\n nop\n"
                         "work:\n nop\n wait 20\n nop\nother:\n wait 50\n nop\n";
    assert_contains(answers(run_source("debug p.tasm", source, "b work\nc\nfinish\n")),
                    ">_start #1, tick 93, p.tasm:6: nop\n");
    assert_contains(answers(run_source("debug p.tasm --retry 9", source, "b work\nc\nfinish\n")),
                    ">_start #5, tick 9, p.tasm:2: spawn work\n");
}

TEST(the_first_of_many_instances_are_those_that_act_first) {
    enum { COUNT = 300, SHOWN = 50 };
    uint32_t numbers[COUNT];
    Buffer source = new_buffer();
    buffer_add_string(&source, "_start:\n spawn idle\n spawn idle\n pause idle\n");
    for (uint32_t i = 0; i < COUNT; i++) {
        const uint32_t rank = (COUNT - i) * 7 % COUNT;
        numbers[rank] = i + 4;
        buffer_format(&source, " spawn work | delay:%" PRIu32 "\n", 1000 * (rank + 1));
    }
    buffer_add_string(&source, " nop\nwork:\n nop\nidle:\n wait 9999\n nop\n");
    const char *said =
        answers(run_source("debug p.tasm", buffer_string(&source), "b 305\nc\nwhere\n"));
    assert_contains(said, "... and 252 more\n");
    for (uint32_t rank = 0; rank < SHOWN; rank++) {
        const char *name = format("work #%" PRIu32 ",", numbers[rank]);
        assert_contains(said, name);
        said = strstr(said, name);
    }
}

TEST(a_press_after_the_last_tick_is_refused) {
    const char *source = "_init:\n ioblock go, 0, go\n_start:\n spawn _start\ngo:\n add c1, 1\n";
    const char *said = answers(run_source("debug p.tasm --ticks 5", source, "c\npress go\n"));
    assert_contains(said, ">Cannot press: the time of --ticks is over.\n");
    assert_lacks(said, "Pressed");
}

TEST(a_breakpoint_is_found_below_calls_that_have_run_often) {
    const char *source = "_start:\n pers c1\n add c1, 1\n isg often, c1, 0\n sl _start, c1, 999\n"
                         "often:\n ise once, c1, 900\nonce:\n add c2, 1\n";
    const char *said = answers(run_source("debug p.tasm -q", source, "break 9\nc\nprint c1\n"));
    assert_int_equal(count_occurrences(said, "c1 = 900"), 1);
}

TEST(a_watch_and_a_tick_stop_where_single_steps_would) {
    static const char *const watched[] = {"c101", "c103", "c102", "c4", "t8", "MEMREG", "c9998"};
    const char *(*const generators[])(Random *) = {generate_tasm,          generate_tasm_schedule,
                                                   generate_tasm_loops,    generate_tasm_game,
                                                   generate_tasm_sleepers, generate_tasm_calls};
    uint32_t hits = 0;
    for (uint32_t seed = 0; seed < rounds(300); seed++) {
        forget_everything();
        Random random = {seed};
        const char *source = generators[seed % COUNT_OF(generators)](&random);
        const char *orders =
            format("tick %" PRIu32 "\nwhere\ntick %" PRIu32
                   "\nwhere\nrestart\nwatch %s\nc\nc\nwhere\nc\ntick 40\nreverse-continue\nwhere\n",
                   1 + random_below(&random, 60), 1 + random_below(&random, 200),
                   watched[random_below(&random, COUNT_OF(watched))]);
        /* A watch on an item of --set has every step looked at. */
        const char *arguments = "debug p.tasm -q --ticks 600 --max-steps 5000 --set c778=0";
        const char *quick =
            strstr(answers(run_source(arguments, source, format("watch c777\n%s", orders))), "\n>");
        const char *slow =
            strstr(answers(run_source(arguments, source, format("watch c778\n%s", orders))), "\n>");
        assert_string_equal(strstr(quick + 1, "\n>"), strstr(slow + 1, "\n>"));
        hits += count_occurrences(quick, "was ") > 0;
    }
    assert_in_range(hits, rounds(25), UINT32_MAX);
}

TEST(the_stack_is_drawn_call_by_call) {
    put_file("p.asm", text_of("X 0\nSTART\nPUSH 9\nPUSH 7\nPUSH 8\nCALL f 2\nSTOP\n\"f\" PUSH "
                              "5\nCALL g 0\n\"g\" POP X\nPUSH 1\nSTOP\nSTACK\n"));
    const char *said = run("debug p.asm", "step 6\np stack\nstep 2\np stack\n").err;
    assert_contains(said, "stack = [9 7 8 2 76 5 0 96]\n"
                          "  g:\n"
                          "          96  return address, to line 10   at 140, GET 0\n"
                          "           0  number of arguments          at 136, GET 1\n"
                          "  f:\n"
                          "           5  pushed                       at 132, GET 2\n"
                          "          76  return address, to line 7    at 128, GET 3\n"
                          "           2  number of arguments          at 124, GET 4\n"
                          "           8  argument 2                   at 120, GET 5\n"
                          "           7  argument 1                   at 116, GET 6\n"
                          "  main:\n"
                          "           9  pushed                       at 112, GET 7\n");
    const char *bent = strstr(said, "5 0 1]\n  not as a CALL leaves it:\n");
    assert_non_null(bent);
    assert_lacks(bent, "to line 10");
    assert_contains(bent, "to line 7");
    assert_contains(run("disasm p.asm", "").err, "0007 is 'f'\n");
}

TEST(going_back_over_a_retry_and_a_fire_shows_what_a_fresh_run_has) {
    put_file("p.tasm",
             text_of("_init:\n alias door, g801\n pers c1\n event hit, 1\n_start:\n spawn loop\n"
                     "loop:\n add c1, 1\n add c2, 1\n spawn g802\n spawn loop\nhit:\n toggleoff "
                     "door\n add c3, c2\n"));
    const char *look = "print door\nprint g802\nprint ATTEMPTS\nstate\nwhere\n";
    const char *const ways[] = {"step 50000\n", "press fire hit\nstep 50000\n",
                                "press retry\nstep 50000\n"};
    const char *all = format("%s%s%s", ways[0], ways[1], ways[2]);
    const char *so_far = "";
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        so_far = format("%s%s", so_far, ways[i]);
        const char *fresh =
            strstr(run("debug p.tasm -q", format("%sback 7\n%s", so_far, look)).err, "door =");
        const char *undone =
            run("debug p.tasm -q", format("%sback %zu\n%s", all, 50000 * (2 - i) + 7, look)).err;
        assert_contains(fresh, i == 1 ? "door = off" : "door = on");
        assert_contains(fresh, i == 2 ? "ATTEMPTS = 2" : "ATTEMPTS = 1");
        assert_string_equal(strstr(undone, "door ="), fresh);
    }
    assert_contains(run("debug p.tasm -q", "press fire hti\n").err, "as in 'fire hit'");
    assert_contains(
        run("debug p.tasm -q", "break 14 if door == off\npress fire hit\ncontinue\n").err,
        "Breakpoint 1\nhit");
    assert_contains(run("debug p.tasm -q", "step 9\nwatch door\npress fire hit\ncontinue\n").err,
                    "Watch 1: door = off (was on)");
    assert_contains(
        run_source("debug p.tasm", "_start:\n add c1, 1\n", "c\npress retry\nc\nprint ATTEMPTS\n")
            .err,
        "ATTEMPTS = 2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(assempasc_cells_and_flags),
        cmocka_unit_test(aeroasm_calls),
        cmocka_unit_test(stackvm_macros_are_single_steps),
        cmocka_unit_test(resolution_statements),
        cmocka_unit_test(tasm_ticks_breakpoints_and_instances),
        cmocka_unit_test(tasm_lists_paused_instances_oldest_first),
        cmocka_unit_test(tasm_presses_are_replayed_and_work_after_the_end),
        cmocka_unit_test(going_back_repeats_no_output_input_or_command),
        cmocka_unit_test(a_failed_program_can_be_examined_and_stepped_back),
        cmocka_unit_test(an_interrupt_returns_to_the_prompt),
        cmocka_unit_test(mistakes_at_the_prompt_are_answered),
        cmocka_unit_test(going_back_does_not_repeat_a_race),
        cmocka_unit_test(a_name_means_what_the_instance_has_made_of_it),
        cmocka_unit_test(a_watch_keeps_to_the_item_that_the_name_meant),
        cmocka_unit_test(an_alias_is_that_of_the_current_file),
        cmocka_unit_test(finish_stops_when_the_instance_is_killed),
        cmocka_unit_test(finish_outlasts_the_end_of_others_but_not_a_retry),
        cmocka_unit_test(the_first_of_many_instances_are_those_that_act_first),
        cmocka_unit_test(a_press_after_the_last_tick_is_refused),
        cmocka_unit_test(a_breakpoint_is_found_below_calls_that_have_run_often),
        cmocka_unit_test(a_watch_and_a_tick_stop_where_single_steps_would),
        cmocka_unit_test(the_stack_is_drawn_call_by_call),
        cmocka_unit_test(going_back_over_a_retry_and_a_fire_shows_what_a_fresh_run_has),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
