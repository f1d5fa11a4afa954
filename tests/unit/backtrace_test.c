/* A run-time error says how the program got there, alike on plain and on optimised code. */
#include "support.h"

/* The diagnostics of a run, without their excerpts. */
static const char *messages(const char *arguments, const char *source, int32_t status) {
    const Outcome outcome = run_source(arguments, source, "");
    assert_int_equal(outcome.status, status);
    assert_string_equal(run(format("%s --no-optimize", arguments), "").err, outcome.err);
    Buffer lines = new_buffer();
    for (Text rest = text_of(outcome.err); rest.length > 0;) {
        const Text line = text_next_line(&rest);
        if (text_starts_with(line, "p.")) {
            buffer_format(&lines, "%s\n", strchr(text_copy(scratch(), line), ':') + 1);
        }
    }
    return buffer_string(&lines);
}

static const char *after_function(const char *body, int32_t status) {
    return messages("p.asm", format("T 0\nSTART\nPUSH 7\nCALL f 1\nSTOP\n\"f\" %s\nSTACK\n", body),
                    status);
}

TEST(each_open_call_has_a_note_and_a_recursion_is_folded) {
    assert_contains(messages("p.aeroasm", "CALL f\n_ f\nCALL g\n_ g\nCALL f\n", 1),
                    "3:1: note: called from here; this call is open 524288 times, in a recursion\n"
                    "5:1: note: called from here; this call is open 524287 times, in a recursion\n"
                    "1:1: note: called from here\n");
    assert_string_equal(messages("p.asm",
                                 "T 0\nSTART\nCALL done 0\nCALL f 0\n\"done\" RET\n\"f\" CALL g "
                                 "0\n\"g\" SUB T 1\nSTACK\n",
                                 1),
                        "7:5: error: underflow: 0 - 1 is below 0, and no Int is\n6:5: note: called "
                        "from here\n4:1: note: called from here\n");
    assert_contains(messages("p.aeroasm --max-steps 9", "CALL f\n_ f\nJMP f\n", 4),
                    "1:1: note: called");
}

TEST(a_long_chain_of_different_calls_is_cut_short) {
    Buffer source = new_buffer();
    for (int32_t i = 0; i < 100; i++) {
        buffer_format(&source, "CALL f%d\n_ f%d\n", i, i);
    }
    const char *notes = messages("p.aeroasm", format("%sPOP R0\n", buffer_string(&source)), 1);
    assert_int_equal(count_occurrences(notes, "called from here"), 64);
    assert_contains(notes, "note: 36 more calls are open\n");
}

TEST(ret_names_the_difference_from_what_its_call_left) {
    static const char *const rows[][2] = {{"PUSH T\nRET T", "1 value too many"},
                                          {"PUSH 0\nPUSH 0\nRET", "2 values too many"},
                                          {"PUSH 0\nPUSH 0\nPUSH 0\nRET 1", "3 values too many"},
                                          {"POP T\nRET T", "1 value too few"},
                                          {"POP T\nPOP T\nPOP T\nRET", "3 values too few"},
                                          {"POP T\nPUSH 5\nRET T", "has replaced what CALL put"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *errors = after_function(rows[i][0], 1);
        assert_contains(errors, format("%s on the stack; it must POP", rows[i][1]));
        assert_contains(errors, "\n4:1: note: called from here\n");
    }
    assert_contains(messages("p.asm", "START\nCALL f 0\n\"f\" RET\nSTACK\n", 1),
                    "is a STOP missing");
    assert_contains(messages("p.asm", "N 0\nSTART\nCALL f 0\n\"f\" GET 1 N\nRET\nSTACK\n", 1),
                    "is a STOP missing");
    assert_lacks(
        messages("p.asm", "N 0\nSTART\nJUMP m\n\"f\" RET\n\"m\" CALL f 0\nPOP N\nSTACK\n", 1),
        "STOP");
}

TEST(a_ret_that_lands_elsewhere_warns_unless_it_was_made_by_hand) {
    assert_contains(after_function("PUSH 0\nPUSH_IP 5\nRET\nSTOP", 0),
                    "2 values too many on the stack: it goes on at line 9, and not after the CALL "
                    "on line 4 [stray-return]");
    assert_string_equal(after_function("POP T\nLS_DEC 2\nPUSH 0\nPUSH T\nRET", 0), "");
    assert_string_equal(after_function("POP T\nLS_DEC 2\nMJUMP T", 0), "");
}

TEST(tasm_names_the_routine_the_tick_and_the_calls) {
    const char *source = "_start:\n wait 4\n spawn loop\nloop:\n ise leaf, c2, 0\n spawn "
                         "loop\nleaf:\n add c1, 1e9\n";
    assert_contains(
        messages("p.tasm --deny saturated", source, 1),
        "[saturated]\n7:1: note: in the routine 'leaf', on tick 9\n5:2: note: called from here\n");
    assert_contains(
        messages("p.tasm --deny all", "_start:\n tspawn t1, 0, 1, r\nr:\n mov c1, 1e10\n", 1),
        "on tick 240\n note: called by a timer");
    assert_contains(messages("p.tasm --deny all", "_init:\n mov c1, 1e10\n_start:\n", 1),
                    "'_init', before tick 0\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_open_call_has_a_note_and_a_recursion_is_folded),
        cmocka_unit_test(a_long_chain_of_different_calls_is_cut_short),
        cmocka_unit_test(ret_names_the_difference_from_what_its_call_left),
        cmocka_unit_test(a_ret_that_lands_elsewhere_warns_unless_it_was_made_by_hand),
        cmocka_unit_test(tasm_names_the_routine_the_tick_and_the_calls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
