/* Optimised and unoptimised runs agree: in output, status, diagnostics and ticks; and where both
 * count, in their steps, and in where a limit stops them. */
#include <inttypes.h>

#include "generate_tasm.h"
#include "probe.h"

enum { MAX_STEPS = 5000 };

typedef struct {
    Text input;
    Buffer log;
    bool logs_steps;
} Recorder;

typedef struct {
    uint32_t succeeded;
    uint32_t failed;
} Tally;

static bool write_output(void *context, const char *bytes, size_t size) {
    buffer_add(&((Recorder *)context)->log, (Text){bytes, size});
    return true;
}

static size_t read_input(void *context, char *bytes, size_t capacity) {
    return text_read(&((Recorder *)context)->input, bytes, capacity);
}

static void report(void *context, const PolyasmDiagnostic *diagnostic) {
    buffer_format(&((Recorder *)context)->log, "%" PRIu32 ":%" PRIu32 ": %s\n", diagnostic->line,
                  diagnostic->column, diagnostic->message);
}

static void statistic(void *context, const char *name, const char *value) {
    if (((Recorder *)context)->logs_steps || strcmp(name, "steps") != 0) {
        buffer_format(&((Recorder *)context)->log, "%s: %s\n", name, value);
    }
}

static PolyasmStatus record(const char *source, const PolyasmOptions *options, bool logs_steps,
                            const char **log) {
    Recorder recorder = {text_of("5 0 12 3\n"), new_buffer(), logs_steps};
    const PolyasmHost host = {.context = &recorder,
                              .write = write_output,
                              .read = read_input,
                              .report = report,
                              .statistic = statistic,
                              .reallocate = reallocate_and_spoil};
    PolyasmProgram *program = NULL;
    if (polyasm_compile(&host, "p", source, strlen(source), options, &program) != POLYASM_OK) {
        fail_msg("rejected:\n%s\n%s", source, buffer_string(&recorder.log));
    }
    const PolyasmStatus status = polyasm_run(program, &host);
    polyasm_free(program);
    *log = buffer_string(&recorder.log);
    return status;
}

/* Holds a run with these options against a stepwise one of at most `max_steps`. */
static PolyasmStatus check_run(const char *source, PolyasmOptions options, uint64_t max_steps) {
    const char *plain = NULL;
    const char *optimised = NULL;
    const bool counts = options.max_steps != 0;
    const PolyasmStatus status = record(source, &options, counts, &optimised);
    options.max_steps = max_steps;
    options.stepwise = true;
    if (record(source, &options, counts, &plain) != status || strcmp(plain, optimised) != 0) {
        fail_msg("%s\n--- plain, up to %" PRIu64 " steps\n%s--- optimised\n%s", source, max_steps,
                 plain, optimised);
    }
    return status;
}

static void compare(const char *source, PolyasmOptions options, uint64_t max_steps, Tally *tally) {
    Random random = {strlen(source)};
    for (uint32_t range = 30; range < MAX_STEPS; range *= 6) {
        options.max_steps = 1 + random_below(&random, range);
        check_run(source, options, options.max_steps);
    }
    options.max_steps = max_steps;
    const PolyasmStatus status = check_run(source, options, max_steps);
    if (status == POLYASM_STEP_LIMIT) {
        return;
    }
    options.max_steps = 0;
    check_run(source, options, max_steps);
    ++*(status == POLYASM_OK ? &tally->succeeded : &tally->failed);
}

static void check_dialect(const char *dialect, const char *(*generate)(Random *)) {
    const uint32_t count = rounds(3000);
    Tally tally = {0, 0};
    for (uint32_t seed = 0; seed < count; seed++) {
        forget_everything();
        Random random = {seed};
        compare(generate(&random), (PolyasmOptions){.dialect = dialect}, MAX_STEPS, &tally);
    }
    /* The generator must keep reaching both ends. */
    assert_true(tally.succeeded > count / 20);
    assert_true(tally.failed > count / 500);
}

/* A dialect with a clock needs options that end its runs; see `check_tasm`. */
TEST(every_dialect_agrees) {
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        if ((*dialect)->player == NULL) {
            check_dialect((*dialect)->name, generator_of(*dialect));
        }
    }
}

/* Much output ends a slice just after the step that has written. */
TEST(a_flood_loses_no_step_and_no_value) {
    const char *const printers[][2] = {
        {"aeroasm", "_ a\nINC R0\nSTORE M1, R0\nPRINT_MEM M1\nPRINT\nJMP a\n"},
        {"assempasc", "var input 0 0 input 1 0.1 begin add 0 1 output 0 jmp @begin end"},
        {"stackvm", "N 0\nS \"some words\"\nSTART\n\"a\" ADD N 1\nPUSH N\nPRINT_INT N\nPRINT S\n"
                    "POP N\nJUMP a\nSTACK\n"}};
    for (size_t i = 0; i < COUNT_OF(printers); i++) {
        enum { STEPS = 200001 };
        const PolyasmOptions options = {.dialect = printers[i][0], .max_steps = STEPS};
        assert_int_equal(check_run(printers[i][1], options, STEPS), POLYASM_STEP_LIMIT);
    }
}

/* The loop goes round often enough to get the handlers that keep the cells in registers. Each round
 * prints the cells, and gives them their first values again. */
static void check_pair_of_cells(const char *command, uint32_t a, uint32_t b, const char *after) {
    static const char *const values[] = {"3", "-0", "7.5", "3", "1e999", "0", "11"};
    forget_everything();
    Buffer source = new_buffer();
    buffer_add_string(&source, "@yes: output 0 jmp @begin\nvar\nbegin\n");
    for (uint32_t cell = 0; cell < COUNT_OF(values); cell++) {
        buffer_format(&source, "output %" PRIu32 "\n", cell);
        /* Two of them stay undefined, unless the command gives them a value. */
        if ((cell + a) % 4 != 3 || b % 2 == 0) {
            buffer_format(&source, "input %" PRIu32 " %s\n", cell, values[(cell + b) % 7]);
        }
    }
    buffer_format(&source, "%s %" PRIu32 " %" PRIu32 " %s\nend\n", command, a, b, after);
    check_run(buffer_string(&source), (PolyasmOptions){.dialect = "assempasc", .max_steps = 150},
              150);
}

TEST(assempasc_agrees_on_each_pair_of_cells) {
    static const char *const commands[] = {"ass", "add", "sub", "mul", "div", "cmp", "more"};
    static const char *const endings[] = {"jmp @begin", "output 1 je @yes jmp @begin",
                                          "je @yes output 1 jmp @begin", "je @yes jmp @begin"};
    for (size_t command = 0; command < COUNT_OF(commands); command++) {
        for (uint32_t pair = 0; pair < 7 * 7; pair++) {
            for (size_t ending = 0; ending < COUNT_OF(endings); ending++) {
                check_pair_of_cells(commands[command], pair / 7, pair % 7, endings[ending]);
            }
        }
    }
}

/* Each program runs for one of the `ticks`, and with one of the `presses`. */
static void check_tasm(const char *(*generate)(Random *), uint32_t count, const char *ticks,
                       const char *presses, uint64_t max_steps) {
    /* This warning tries the program out, for far more steps than the runs that are compared. */
    static const PolyasmWarningRule no_trials = {"edition", POLYASM_IGNORE};
    Tally tally = {0, 0};
    for (uint32_t seed = 0; seed < count; seed++) {
        forget_everything();
        Random random = {seed};
        const char *source = generate(&random);
        PolyasmSetting settings[] = {{"ticks", NULL, false}, {"press", NULL, false}};
        settings[0].value = random_word(&random, ticks);
        settings[1].value = random_word(&random, presses);
        compare(source,
                (PolyasmOptions){.dialect = "tasm",
                                 .settings = settings,
                                 .setting_count = 2,
                                 .warning_rules = &no_trials,
                                 .warning_rule_count = 1},
                max_steps, &tally);
    }
    assert_true(tally.succeeded > count / 2);
}

TEST(tasm_agrees) {
    check_tasm(generate_tasm, rounds(4000), "7 30 31 200", "go start go@0 go@12", MAX_STEPS);
}

TEST(tasm_formulas_agree) {
    check_tasm(generate_tasm_formulas, rounds(1500), "999", "start", MAX_STEPS);
    check_tasm(generate_tasm_formula_loop, rounds(4000), "999", "start", MAX_STEPS);
}

TEST(tasm_schedules_agree) {
    check_tasm(generate_tasm_schedule, rounds(6000), "30 90 300 4611686018427387904",
               "go go@0 go@12", MAX_STEPS);
}

TEST(tasm_loops_agree) {
    check_tasm(generate_tasm_loops, rounds(2000), "211 500 9999 9999", "go go@0 go@90", MAX_STEPS);
}

TEST(tasm_timers_agree) {
    check_tasm(generate_tasm_timers, rounds(2000), "211 1500", "start@9999", MAX_STEPS);
}

TEST(tasm_relays_agree) {
    check_tasm(generate_tasm_relay, rounds(1500), "211 900 5000", "start@9999", 4 * MAX_STEPS);
}

TEST(tasm_crowds_agree) {
    check_tasm(generate_tasm_crowd, rounds(60), "2000 9999999", "start@9999999", UINT32_MAX);
}

/* What a plain run of a program has done with its woven code. */
typedef struct {
    bool (*probe)(const Runtime *runtime); /* It may be NULL. */
    bool holds;                            /* At some time. */
    size_t size;
    size_t cleared_size; /* The most that has been thrown away at once. */
} Weaving;

static void note_size(void *context, Runtime *runtime) {
    Weaving *weaving = context;
    if (woven_size(runtime) != weaving->size && weaving->probe != NULL) {
        weaving->holds = weaving->holds || weaving->probe(runtime);
    }
    if (woven_size(runtime) < weaving->size && weaving->size > weaving->cleared_size) {
        weaving->cleared_size = weaving->size;
    }
    weaving->size = woven_size(runtime);
}

static void note_end(void *context, Runtime *runtime, PolyasmStatus status) {
    assert_int_equal(status, POLYASM_OK);
    note_size(context, runtime);
}

/* For a program that is meant to take a rare path: the runs agree, and the result tells whether the
 * optimised one got there. */
static Weaving compare_woven(const char *source, bool (*probe)(const Runtime *runtime)) {
    const PolyasmOptions options = {.dialect = "tasm"};
    const PolyasmHost host = {.context = NULL};
    Tally tally = {0, 0};
    compare(source, options, UINT32_MAX, &tally);
    assert_int_equal(tally.succeeded, 1);
    PolyasmProgram *program = NULL;
    assert_int_equal(polyasm_compile(&host, "p", source, strlen(source), &options, &program),
                     POLYASM_OK);
    Weaving weaving = {.probe = probe};
    runtime_run(program, &host, &(Observer){&weaving, .end_step = note_size, .finish = note_end});
    polyasm_free(program);
    return weaving;
}

TEST(a_woven_kill_ends_paused_instances_and_takes_its_tick) {
    assert_true(
        compare_woven("_start:\n add c1, 1\n add c2, 1\n se act, c2, 40\n sl _start, c1, 2000\n"
                      "act:\n mov c2, 0\n kill prey\n resume prey\n spawn prey\n nop\n pause prey\n"
                      "prey:\n wait 5\n add c3, 1\n",
                      has_woven)
            .holds);
    assert_true(compare_woven("_start:\n add c1, 1\n spawn act | delay:0.05\n sl _start, c1, 50\n"
                              "act:\n kill prey\n ~wait 0\nprey:\n nop\n",
                              has_woven)
                    .holds);
}

/* The wait earns the weaver all its room. The strays then fill that, since they never come to the
 * same situation twice. */
TEST(tasm_agrees_after_the_woven_code_is_cleared) {
    const Weaving weaving =
        compare_woven("_start:\n wait 40000000\n spawn hire\n"
                      "hire:\n spawn stray\n add c1, 1\n sl hire, c1, 40\n"
                      "stray:\n sub c2, c3, c2\n frand slow, quick, 50\n"
                      "slow:\n wait 3\n spawn quick\n"
                      "quick:\n add c3, 1\n fl stray, steady, c3, 60000\n"
                      "steady:\n sub c2, c3, c2\n add c3, 7\n sl steady, c3, 600000\n",
                      NULL);
    assert_in_range(weaving.cleared_size, 16 << 20, SIZE_MAX);
}

TEST(tasm_agrees_while_remaps_are_collected) {
    check_tasm(generate_tasm_remaps, rounds(12), "150000", "start", UINT32_MAX);
}

/* TASM's only run-time errors are its two limits, which small programs reach too slowly. */
TEST(tasm_agrees_at_its_limits) {
    Tally tally = {0, 0};
    const PolyasmOptions options = {.dialect = "tasm"};
    compare("_start:\n spawn _start\n nop\n se _start, c1, 0\n", options, UINT32_MAX, &tally);
    compare("_start:\n spawn r | delay:0\n spawn _start\nr:\n nop\n spawn _start\n", options,
            UINT32_MAX, &tally);
    for (uint32_t depth = 998; depth <= 1001; depth++) {
        Buffer source = new_buffer();
        buffer_add_string(&source, "_start:\n");
        for (uint32_t i = 0; i < depth; i++) {
            buffer_format(&source, " ise r%" PRIu32 ", c1, 0\nr%" PRIu32 ":\n add c2, 1\n", i, i);
        }
        compare(buffer_string(&source), options, UINT32_MAX, &tally);
    }
    assert_int_equal(tally.succeeded, 3);
    assert_int_equal(tally.failed, 3);
}

/* Enough new remaps come and go to be collected many times. Meanwhile a paused instance, a sleeping
 * one, a timer and a caller each hold remaps of their own, which must survive. */
TEST(tasm_remaps_survive_their_collection) {
    const char *source =
        "_start:\n"
        " spawn hold | remap: {500 = 501}\n ~pause hold\n"
        " spawn hold | delay:9999 remap: {500 = 502}\n"
        " spawn ring | remap: {500 = 503}\n"
        " spawn walk\n wait 9000000\n resume hold\n"
        "ring:\n tspawn t1, 0, 9999, hold | tstop:true\n"
        "hold:\n add c500, 1\n"
        "walk:\n add c9, 1\n spawn toss | delay:0 ordered:false remap: {500 = 504}\n"
        "toss:\n isl turn, c9, 60000\n add c500, 1\n"
        "turn:\n ifrand swap, shift, 50\n"
        "swap:\n spawn walk | remap: {101 = 102, 102 = 101}\n"
        "shift:\n spawn walk | remap: {101 = 102, 102 = 103, 103 = 104, 104 = 105, "
        "105 = 106, 106 = 107, 107 = 108, 108 = 109, 109 = 101}\n";
    const char *expected = "C9 = 60000\nC501 = 1\nC502 = 1\nC503 = 1\nC504 = 60000\nT1 = 9999\n";
    assert_string_equal(run_source("p.tasm", source, "").out, expected);
    assert_string_equal(run("p.tasm --no-optimize", "").out, expected);
}

TEST(tasm_games_agree) {
    check_tasm(generate_tasm_game, rounds(1500), "211 700 2000", "go@9999 go@90 go", 4 * MAX_STEPS);
}

TEST(tasm_sleepers_agree) {
    check_tasm(generate_tasm_sleepers, rounds(3000), "700 99999 99999", "start@99999 start@500",
               4 * MAX_STEPS);
}

/* The crowd and what a ring starts are each small enough to be woven, but not both together. */
TEST(a_ring_may_start_more_than_fits_beside_the_others) {
    Buffer source = new_buffer();
    buffer_add_string(&source, "_start:\n spawn work\n add c1, 1\n fl _start, arm, c1, 30\n"
                               "work:\n sub c2, c3, c2\n add c3, 1\n sl work, c3, 30000\n"
                               "spark:\n sub c2, c3, c2\n"
                               "arm:\n tspawn t1, 0, 0.5, burst\n"
                               "burst:\n isl arm, c3, 30000\n");
    for (uint32_t i = 0; i < 110; i++) {
        buffer_add_string(&source, " spawn spark\n");
    }
    assert_true(compare_woven(buffer_string(&source), has_woven_rings).holds);
}

/* With one of these lengths a block is full just as the ring ends, so the next no longer shows how
 * many starts the ring has had. The order of `lap` and `late` still depends on that. */
TEST(a_rings_starts_age_the_others_wherever_its_block_ends) {
    uint32_t full_count = 0;
    for (uint32_t length = 505; length < 515; length++) {
        Buffer source = new_buffer();
        buffer_add_string(&source, "_init:\n malloc 1\n_start:\n mread\n spawn lap\n"
                                   "lap:\n tspawn t1, 0, 0.0125, ring\n spawn late | delay:0.5\n"
                                   " wait 5\n add c1, 1\n wait 113\n add c2, c3\n sl lap, c1, 99\n"
                                   "late:\n add c3, 1\nidle:\n"
                                   "twins:\n spawn idle | delay:0\n spawn idle | delay:0\n"
                                   "ring:\n spawn idle | delay:0\n isg twins, c1, 50\n"
                                   " ise idle, c1, 0\n");
        for (uint32_t i = 0; i < length; i++) {
            buffer_add_string(&source, " mread\n");
        }
        full_count += compare_woven(buffer_string(&source), has_filled_block_with_ring).holds;
    }
    assert_in_range(full_count, 1, 9);
}

TEST(a_ring_may_change_the_memory_mode_for_the_others) {
    assert_true(compare_woven("_init:\n malloc 1\n_start:\n spawn reads\n spawn loop\n"
                              "loop:\n add MEMREG, 1\n mfunc\n add c1, 1\n sl loop, c1, 500\n"
                              "reads:\n mread\n tspawn t1, 0, 0.1, writes\n"
                              "writes:\n mwrite\n isl again, c1, 500\n"
                              "again:\n tspawn t1, 0, 0.2, reads\n",
                              has_woven_rings)
                    .holds);
}

/* One of the starts makes the paused instance too old for woven code, which then ends between the
 * write and the event that takes it in. */
TEST(a_write_to_a_timer_holds_if_woven_code_ends_on_the_next_tick) {
    for (uint32_t shift = 0; shift < 2; shift++) {
        assert_true(compare_woven(
                        format("_start:\n spawn prey\n nop\n pause prey\n tspawn t1, 0, 99, idle\n"
                               "%s spawn loop\nprey:\n wait 9\n nop\nidle:\n"
                               "loop:\n mov t1, 1\n ~spawn idle\n add t2, t1\n add c1, 1\n"
                               " fl loop, over, c1, 400\nover:\n tstop t1\n",
                               shift > 0 ? " spawn idle\n" : ""),
                        has_woven)
                        .holds);
    }
}

/* A timer that ends its tick as it began it is not moved, and so is not rounded. */
TEST(an_instance_may_undo_what_a_ring_wrote_to_a_timer) {
    assert_true(
        compare_woven(
            "_start:\n tspawn t1, 1000, 0, over\n spawn lend\n spawn loop\n"
            "lend:\n ise take, c2, 0\n"
            "take:\n mov t3, t1\n mov t1, 0\n mov c2, 1\n tspawn t2, 0, 0.03, lend | tstop:true\n"
            "loop:\n ise restore, c2, 1\n ~add c1, 1\n ~ifl again, over, c1, 3000\n"
            "again:\n spawn loop\nrestore:\n mov t1, t3\n mov c2, 0\nover:\n tstop t2\n",
            has_woven_rings)
            .holds);
}

/* The walkers' phases fill the first room, and from then on they sleep between their steps. */
TEST(tasm_agrees_once_shorter_waits_go_to_sleep) {
    assert_true(compare_woven("_start:\n add c1, 1\n isl again, c1, 3000\n srand walk, 70\n"
                              "again:\n tspawn t1, 0, 0.17, _start\n"
                              "walk:\n sub c2, c3, c2\n add c3, 1\n frand stride, rest, 95\n"
                              "stride:\n spawn walk | delay:0.05\n"
                              "rest:\n wait 30\n add c3, c1\n",
                              has_shortened_waits)
                    .holds);
}

/* The seeds take the edits in turn. Each begins to saturate in woven code, and C3 sums up what it
 * has left in C2 in each round. */
static const char *saturate_in_a_loop(Random *random) {
    static const char *const edits[] = {
        "add c2, 200000000", "sub c2, 200000000",    "mov c2, c1\n add c2, c7", "div c2, c5, c6",
        "mul c2, -9",        "subm c2, c1, 9000000", "mul c2, c7, 2.5"};
    return format("_init:\n mov c2, 1\n mov c5, -2147483648\n mov c6, -9\n"
                  "_start:\n spawn loop | remap: {c7 = c8}\nturn:\n add c6, 1\n"
                  "loop:\n add c7, 200000000\n ~isl turn, c6, -1\n add c1, 1\n %s\n"
                  " ~addd c3, c2, 999\n ~spawn idle\n ~spawn idle\n sl loop, c1, 300\nidle:\n",
                  edits[random->state % COUNT_OF(edits)]);
}

TEST(tasm_agrees_while_counters_saturate) {
    check_tasm(saturate_in_a_loop, 40, "200 9999", "start@9999 start@50", MAX_STEPS);
    const PolyasmWarningRule rule = {"saturated", POLYASM_DENY};
    Tally tally = {0, 0};
    compare("_start:\n isl grow, c1, 1\n spawn _start\ngrow:\n add c2, 9000000\n",
            (PolyasmOptions){.dialect = "tasm", .warning_rules = &rule, .warning_rule_count = 1},
            MAX_STEPS, &tally);
    assert_int_equal(tally.failed, 1);
}

TEST(tasm_calls_agree) {
    check_tasm(generate_tasm_calls, rounds(2000), "211 9999", "go@9999 go@30 go", MAX_STEPS);
}

/* The call in `hop` knows its callee before it comes to each limit. */
TEST(known_calls_fail_at_the_limits_as_others_do) {
    const char *hop = "hop:\n ise skip, c1, 0\nskip:\n ise jump, c1, 0\njump:\n add c2, 1\n";
    const PolyasmOptions options = {.dialect = "tasm"};
    Tally tally = {0, 0};
    for (uint32_t depth = 997; depth <= 998; depth++) {
        Buffer source = new_buffer();
        buffer_add_string(&source, "_start:\n");
        for (uint32_t i = 0; i < depth; i++) {
            buffer_format(&source, " ise r%" PRIu32 ", c1, 0\nr%" PRIu32 ":\n", i, i);
        }
        buffer_format(&source, " ise hop, c1, 0\n%s", hop);
        buffer_add_string(&source, "_init:\n spawn early\nearly:\n ise hop, c1, 0\n");
        compare(buffer_string(&source), options, UINT32_MAX, &tally);
    }
    compare("_start:\n ise breed, c1, 0\n spawn _start\nbreed:\n spawn _start\n spawn _start\n",
            options, UINT32_MAX, &tally);
    assert_int_equal(tally.succeeded, 1);
    assert_int_equal(tally.failed, 2);
}

TEST(a_denied_warning_names_the_calls_that_led_to_it) {
    static const char *const rows[][2] = {{"saturated", " mul c1, 1e9\n"},
                                          {"no-memory-mode", " mfunc\n"},
                                          {"pointer-outside", " mread\n mptr 9\n mfunc\n"}};
    Tally tally = {0, 0};
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        const PolyasmWarningRule rule = {rows[row][0], POLYASM_DENY};
        const PolyasmOptions options = {
            .dialect = "tasm", .warning_rules = &rule, .warning_rule_count = 1};
        /* In several rounds, since the weaver takes over some of them. */
        for (uint32_t round = 10; round < 20; round++) {
            compare(format("_init:\n malloc 3\n_start:\n pers c1\n add c1, 1\n isg often, c1, 0\n"
                           " sl _start, c1, 20\noften:\n ise once, c1, %" PRIu32 "\nonce:\n%s",
                           round, rows[row][1]),
                    options, MAX_STEPS, &tally);
        }
    }
    assert_int_equal(tally.failed, 30);
}

typedef struct {
    bool (*has_used)(const Runtime *runtime);
    uint32_t count;
} Census;

static void count_use(void *context, Runtime *runtime, PolyasmStatus status) {
    Census *census = context;
    (void)status;
    census->count += census->has_used(runtime);
}

static uint32_t percent_using(const char *dialect, const char *(*generate)(Random *),
                              bool (*has_used)(const Runtime *)) {
    const PolyasmSetting ticks = {"ticks", "200", false};
    const PolyasmOptions options = {.dialect = dialect,
                                    .settings = &ticks,
                                    .setting_count = strcmp(dialect, "tasm") == 0,
                                    .max_steps = MAX_STEPS,
                                    .quiet = true};
    Census census = {has_used, 0};
    for (uint32_t seed = 0; seed < 100; seed++) {
        const char *source = generate(&(Random){seed});
        Recorder recorder = {text_of("5 0 12 3\n"), new_buffer(), false};
        const PolyasmHost host = {.context = &recorder, .read = read_input};
        PolyasmProgram *program = NULL;
        assert_int_equal(polyasm_compile(&host, "p", source, strlen(source), &options, &program),
                         POLYASM_OK);
        runtime_run(program, &host, &(Observer){.context = &census, .finish = count_use});
        polyasm_free(program);
    }
    return census.count;
}

static const char *aim_at_the_level(Random *random) {
    return format("_start:\n %s g77\n spawn _start\n", random_word(random, "spawn toggleon kill"));
}

TEST(a_good_share_of_those_programs_use_what_is_being_tested) {
    assert_in_range(percent_using("assempasc", generate_assempasc, has_used_registers), 20, 100);
    assert_in_range(percent_using("tasm", generate_tasm, has_woven), 30, 100);
    assert_in_range(percent_using("tasm", generate_tasm_formula_loop, has_woven), 70, 100);
    assert_in_range(percent_using("tasm", generate_tasm_loops, has_woven), 70, 100);
    assert_in_range(percent_using("tasm", generate_tasm_timers, has_woven), 70, 100);
    assert_in_range(percent_using("tasm", generate_tasm_relay, has_woven), 70, 100);
    assert_in_range(percent_using("tasm", generate_tasm_game, has_woven_rings), 70, 100);
    assert_int_equal(percent_using("tasm", aim_at_the_level, has_stayed_woven), 100);
    assert_int_equal(percent_using("tasm", saturate_in_a_loop, has_stayed_woven), 100);
    assert_in_range(percent_using("tasm", generate_tasm_sleepers, has_woven_sleep), 30, 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_agrees),
        cmocka_unit_test(a_flood_loses_no_step_and_no_value),
        cmocka_unit_test(assempasc_agrees_on_each_pair_of_cells),
        cmocka_unit_test(tasm_agrees),
        cmocka_unit_test(tasm_formulas_agree),
        cmocka_unit_test(tasm_schedules_agree),
        cmocka_unit_test(tasm_loops_agree),
        cmocka_unit_test(tasm_timers_agree),
        cmocka_unit_test(tasm_relays_agree),
        cmocka_unit_test(tasm_crowds_agree),
        cmocka_unit_test(a_woven_kill_ends_paused_instances_and_takes_its_tick),
        cmocka_unit_test(tasm_agrees_after_the_woven_code_is_cleared),
        cmocka_unit_test(tasm_agrees_while_remaps_are_collected),
        cmocka_unit_test(tasm_agrees_at_its_limits),
        cmocka_unit_test(tasm_remaps_survive_their_collection),
        cmocka_unit_test(tasm_games_agree),
        cmocka_unit_test(tasm_sleepers_agree),
        cmocka_unit_test(a_ring_may_start_more_than_fits_beside_the_others),
        cmocka_unit_test(a_rings_starts_age_the_others_wherever_its_block_ends),
        cmocka_unit_test(a_ring_may_change_the_memory_mode_for_the_others),
        cmocka_unit_test(a_write_to_a_timer_holds_if_woven_code_ends_on_the_next_tick),
        cmocka_unit_test(an_instance_may_undo_what_a_ring_wrote_to_a_timer),
        cmocka_unit_test(tasm_agrees_once_shorter_waits_go_to_sleep),
        cmocka_unit_test(tasm_agrees_while_counters_saturate),
        cmocka_unit_test(tasm_calls_agree),
        cmocka_unit_test(known_calls_fail_at_the_limits_as_others_do),
        cmocka_unit_test(a_denied_warning_names_the_calls_that_led_to_it),
        cmocka_unit_test(a_good_share_of_those_programs_use_what_is_being_tested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
