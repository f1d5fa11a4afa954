/* `polyasm play`, against a clock that moves only when the game waits. */
#include <inttypes.h>

#include "generate_tasm.h"

#define FIVE_FRAMES SILENCE SILENCE SILENCE SILENCE SILENCE
#define A_SECOND FIVE_FRAMES FIVE_FRAMES FIVE_FRAMES FIVE_FRAMES FIVE_FRAMES

static const char counter[] =
    "_init:\n alias total, c1\n display total\n ioblock one, 1, one\n ioblock ten, 2, add ten\n"
    "_start:\n nop\none:\n add total, 1\nten:\n wait 100\n add total, 10\n";
static const char endless[] = "_start:\n add c1, 1\n spawn _start\n";

/* The last line of a game's messages. */
static const char *replay_of(Outcome outcome) {
    Text line = {NULL, 0};
    for (Text rest = text_of(outcome.err); rest.length > 0;) {
        line = text_next_line(&rest);
    }
    return text_copy(scratch(), line);
}

/* The last picture of a game without a TERM. */
static const char *last_picture(Outcome outcome) {
    const char *start = outcome.err;
    for (const char *at = start; (at = strstr(at, "\n> ")) != NULL && at[3] != '\n';) {
        start = at += strlen("\n> ");
    }
    return format("%.*s", (int)(strstr(start, "With Enter") - start), start);
}

/* Runs the game's options as a suite would. */
static void check_replay(const char *source, Outcome game) {
    put_file("replay.suite",
             text_of(format("=== game\nrun: p.tasm -q %s\n--- file p.tasm\n%s\n--- stdout\n%s",
                            replay_of(game), source, game.out)));
    const Outcome outcome = run("test replay.suite", "");
    if (game.status != 0 || outcome.status != 0) {
        fail_msg("%s\n%s\n%s%s", source, replay_of(game), outcome.out, outcome.err);
    }
}
TEST(a_game_runs_240_ticks_a_second_times_its_speed) {
    assert_string_equal(replay_of(run_source("play p.tasm", endless, A_SECOND "q\n")),
                        "--ticks 240");
    assert_string_equal(replay_of(run("play p.tasm", "+\n+\n" A_SECOND "q\n")), "--ticks 960");
    assert_string_equal(
        replay_of(run("play p.tasm", "-\n-\n-\n-\n-\n-\n-\n" A_SECOND A_SECOND "q\n")),
        "--ticks 7");
    assert_string_equal(run("play p.tasm", A_SECOND "q\n").out, "C1 = 120\n");
}

TEST(a_pause_stops_time_and_a_dot_steps_it) {
    assert_string_equal(
        replay_of(run_source("play p.tasm", endless, "\n" A_SECOND ".\n.\n" A_SECOND "q\n")),
        "--ticks 2");
    assert_string_equal(replay_of(run("play p.tasm", ".\n" A_SECOND "\n" A_SECOND "q\n")),
                        "--ticks 241");
}

TEST(a_label_or_a_number_presses_a_block_and_a_typo_costs_nothing) {
    const Outcome game = run_source("play p.tasm", counter,
                                    "one\n" A_SECOND "3\n#2\nADD TEN\nadd tne\n7\n" A_SECOND "q\n");
    assert_string_equal(game.out, "total = 22\n");
    assert_contains(game.err, "There is no block 'add tne'; did you mean 'add ten'?");
    assert_contains(game.err, "There is no block '7'");
    assert_string_equal(replay_of(game), "--press one@0 --press \"add ten@240\" --press one@240 "
                                         "--press \"add ten@240\" --ticks 480");
}

TEST(the_picture_shows_all_that_is_going_on) {
    const char *source = "_init:\n malloc 3\n display c1\n ioblock a, 1, go\n_start:\n mptr 1\n "
                         "spawn a\n add c1, 1\na:\n mov c1, 5\n wait 999\n nop\n";
    const char *picture = last_picture(run_source("play p.tasm", source, A_SECOND "\nq\n"));
    assert_contains(picture,
                    "0:01.00   tick 240   speed 1   PAUSED   p.tasm\nitems     C1 = "
                    "5\nmemory    0 [0] 0\nblocks    #1 start    #2 go    retry\nwarnings  line ");
    assert_contains(picture, "instances a #2, due on tick 1002, line 12: nop\n");
}

TEST(a_program_too_big_for_the_screen_is_cut_to_fit) {
    Buffer source = new_buffer();
    buffer_add_string(&source, "_init:\n malloc 900\n");
    for (uint32_t i = 1; i <= 90; i++) {
        buffer_format(&source,
                      " display c%" PRIu32 "\n ioblock sleep, %" PRIu32
                      ", \xE6\x97\xA5\xE6\x9C\xAC %0*" PRIu32 "\n",
                      i, i, (int)i, i);
    }
    buffer_add_string(&source, "_start:\n mptr 777\n spawn many\nmany:\n spawn sleep\n spawn "
                               "many\nsleep:\n wait 9999\n nop\n");
    use_terminal(NULL, "40", "14");
    const char *picture =
        last_picture(run_source("play p.tasm -q", buffer_string(&source), A_SECOND "\nq\n"));
    assert_int_equal(count_occurrences(picture, "\n"), 11);
    assert_int_equal(count_occurrences(picture, "\n(+"), 4);
    assert_contains(picture, "[0]");
    for (Text rest = text_of(picture); rest.length > 0;) {
        size_t width = 0;
        for (Text line = text_next_line(&rest); line.length > 0;) {
            width += unicode_width(utf8_next(&line));
        }
        assert_in_range(width, 0, 40);
    }
}

TEST(a_redraw_keeps_away_from_the_row_for_typing) {
    use_terminal("xterm", NULL, NULL);
    const Outcome game = run_source("play p.tasm", endless, A_SECOND "+\n" A_SECOND "q\n");
    assert_int_equal(count_occurrences(game.err, "\x1B[23;1H"), 2);
    assert_contains(game.err, "\x1B[22;1H\x1B[2KWith Enter");
    assert_lacks(game.err, "\x1B[24;1H");
    assert_in_range(count_occurrences(game.err, "\x1B[1;1H"), 50, 53);
    assert_int_equal(count_occurrences(game.err, "\x1B"
                                                 "7"),
                     count_occurrences(game.err, "\x1B"
                                                 "8"));
    assert_contains(game.err, "\x1B[?1049lTo replay");
}

TEST(warnings_and_errors_wait_for_the_usual_screen) {
    use_terminal("xterm", NULL, NULL);
    const char *source = "_start:\n mov c1, 2000000000\n add c1, c1\n";
    assert_contains(run_source("play p.tasm", source, A_SECOND "q\n").err,
                    "\x1B[?1049lp.tasm:3:2: warning");
    const Outcome game = run("play p.tasm --deny saturated", A_SECOND "q\n");
    assert_int_equal(game.status, 1);
    assert_contains(game.err, "\x1B[?1049lp.tasm:3:2: error");
    assert_string_equal(replay_of(game), "--ticks 2");
}

TEST(a_game_also_ends_with_its_input_its_ticks_or_an_interrupt) {
    assert_string_equal(run_source("play p.tasm", endless, A_SECOND).out, "C1 = 120\n");
    assert_string_equal(run("play p.tasm --ticks 1000", "").out, "C1 = 500\n");
    assert_string_equal(run("play p.tasm --ticks 1000", ".\n").out, "C1 = 1\n");
    const Outcome game = run("play p.tasm", A_SECOND CONTROL_C);
    assert_int_equal(game.status, 130);
    assert_string_equal(game.out, "C1 = 120\n");
}

TEST(a_game_without_a_thread_for_its_keyboard_is_refused) {
    refuse_threads();
    const Outcome game = run_source("play p.tasm", endless, "q\n");
    assert_int_equal(game.status, 1);
    assert_contains(game.err, "refuses the thread");
}

TEST(awkward_labels_and_running_clocks_replay_too) {
    const char *source =
        "_init:\n display c1\n display t1\n ioblock a, 1, same\n ioblock b, 2, same\n ioblock a, "
        "3, say \"$HOME\"\n ioblock b, 4, #3\n ioblock a, 5, same@0\n ioblock b, 6, q\n"
        "_start:\n tspawn t1, 5, 0, a\na:\n add c1, 1\nb:\n mul c1, 3\n";
    const Outcome game = run_source("play p.tasm --press q@5", source,
                                    "2\n3\n4\n5\n6\n" SILENCE "7\n" A_SECOND "q\n");
    assert_string_equal(replay_of(game),
                        "--press \"#2@0\" --press \"#03@0\" --press \"#4@0\" --press \"#3@0\" "
                        "--press same@0@0 --press q@5 --press q@9 --ticks 249 --linger");
    check_replay(source, game);
}

TEST(any_game_replays_exactly) {
    const char *(*const generators[])(Random *) = {generate_tasm, generate_tasm_schedule,
                                                   generate_tasm_loops};
    for (uint32_t seed = 0; seed < rounds(300); seed++) {
        forget_everything();
        Random random = {seed};
        const char *source = generators[seed % COUNT_OF(generators)](&random);
        Buffer keys = new_buffer();
        for (uint32_t i = random_below(&random, 16); i > 0; i--) {
            buffer_add_string(&keys, random_word(&random, "go\n go\n start\n .\n \n -\n " SILENCE
                                                          " " SILENCE " " FIVE_FRAMES));
        }
        const Outcome game = run_source("play p.tasm -q --max-steps 20000", source,
                                        format("%s\nq\n", buffer_string(&keys)));
        if (game.status != POLYASM_STEP_LIMIT) {
            check_replay(source, game);
        }
    }
}

TEST(what_cannot_be_played_is_refused) {
    assert_contains(run_source("play p.aeroasm", "HALT", "").err, "only TASM can be played");
    assert_contains(run_source("play p.tasm --press one", counter, "").err, "needs its tick");
    assert_contains(run("play p.tasm --watch", "").err, "--watch is for 'run'");
    assert_contains(run("play -", "").err, "name a file");
    assert_contains(run_source("test p.suite", "=== a\nrun: play p.tasm\n", "").out,
                    "but not play");
}

TEST(a_player_can_retry_and_fire_and_the_replay_has_both) {
    const char *source = "_init:\n alias door, g801\n pers c1\n display c1\n display c2\n display "
                         "MAINTIME\n event hit, 1\n"
                         "_start:\n add c1, 100\nhit:\n add c1, 1\n add c2, 1\n toggleoff door\n";
    const Outcome game = run_source("play p.tasm", source,
                                    FIVE_FRAMES "fire hit\n" FIVE_FRAMES "retry\n" FIVE_FRAMES
                                                "fire hit\n" FIVE_FRAMES "\nq\n");
    assert_contains(game.out, "C1 = 202\nC2 = 1\n");
    assert_string_equal(replay_of(game),
                        "--fire hit@48 --fire hit@144 --retry 96 --ticks 192 --linger");
    assert_contains(last_picture(game), "groups    door = off\n");
    check_replay(source, game);
    check_replay(source, run("play p.tasm --retry 48", FIVE_FRAMES "\nretry\nstart\nq\n"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_game_runs_240_ticks_a_second_times_its_speed),
        cmocka_unit_test(a_pause_stops_time_and_a_dot_steps_it),
        cmocka_unit_test(a_label_or_a_number_presses_a_block_and_a_typo_costs_nothing),
        cmocka_unit_test(the_picture_shows_all_that_is_going_on),
        cmocka_unit_test(a_program_too_big_for_the_screen_is_cut_to_fit),
        cmocka_unit_test(a_redraw_keeps_away_from_the_row_for_typing),
        cmocka_unit_test(warnings_and_errors_wait_for_the_usual_screen),
        cmocka_unit_test(a_game_also_ends_with_its_input_its_ticks_or_an_interrupt),
        cmocka_unit_test(a_game_without_a_thread_for_its_keyboard_is_refused),
        cmocka_unit_test(awkward_labels_and_running_clocks_replay_too),
        cmocka_unit_test(any_game_replays_exactly),
        cmocka_unit_test(what_cannot_be_played_is_refused),
        cmocka_unit_test(a_player_can_retry_and_fire_and_the_replay_has_both),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
