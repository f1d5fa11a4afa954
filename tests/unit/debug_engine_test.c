/* The debugger's engine, with no front end. */
#include <inttypes.h>

#include "generate_tasm.h"
#include "tools/debug/debugger.h"
#include "tools/debug/state.h"

typedef struct {
    PolyasmHost host;
    Program *program;
    Buffer output;
} Subject;

static bool keep_output(void *context, const char *bytes, size_t size) {
    buffer_add(&((Subject *)context)->output, (Text){bytes, size});
    return true;
}

static void compile(Subject *subject, const char *name, const char *source, uint64_t max_steps) {
    *subject =
        (Subject){.host = {.context = subject, .write = keep_output}, .output = new_buffer()};
    const PolyasmOptions options = {.stepwise = true, .max_steps = max_steps};
    assert_int_equal(
        polyasm_compile(&subject->host, name, source, strlen(source), &options, &subject->program),
        POLYASM_OK);
}

static MoveProgress complete(Debugger *debugger) {
    MoveProgress progress;
    do {
        progress = debugger_advance(debugger, 50);
    } while (progress.state == PROGRESS_RUNNING);
    return progress;
}

static Debugger *open_on(Subject *subject, uint64_t snapshot_spacing) {
    Debugger *debugger = debugger_open(
        scratch(), &(DebugSetup){subject->program, &subject->host, NULL, snapshot_spacing, NULL});
    assert_int_equal(complete(debugger).state, PROGRESS_STOPPED);
    return debugger;
}

static MoveProgress move(Debugger *debugger, MoveKind kind, uint64_t count) {
    assert_true(debugger_begin(debugger, (Move){kind, count, NULL}));
    return complete(debugger);
}

static const char *value_of(Debugger *debugger, const char *name) {
    const Frame frame = debugger_location(debugger).frame;
    Reading reading;
    assert_true(debugger_evaluate(debugger, &frame, text_of(name), &reading));
    return text_copy(scratch(), reading.value);
}

static void finish(Subject *subject, Debugger *debugger) {
    debugger_close(debugger);
    polyasm_free(subject->program);
}

TEST(input_is_asked_for_and_kept) {
    Subject subject;
    compile(&subject, "p.aeroasm",
            "SET R0, GET\nSTORE M1, R0\nPRINT_MEM M1\nCALL more\nPRINT_MEM M1\nHALT\n"
            "_ more\nSET R1, GET\nADD R0, R1\nSTORE M1, R0\nRET\n",
            0);
    Debugger *debugger = open_on(&subject, 0);
    uint32_t site = 0;
    assert_true(debugger_find_line(debugger, text_of(""), 10, &site));
    assert_non_null(debugger_break(debugger, site, NULL, false));
    assert_int_equal(move(debugger, MOVE_CONTINUE, 1).state, PROGRESS_NEEDS_INPUT);
    assert_int_equal(complete(debugger).state, PROGRESS_NEEDS_INPUT);
    debugger_give_input(debugger, text_of("40\n"));
    assert_int_equal(complete(debugger).state, PROGRESS_NEEDS_INPUT);
    assert_string_equal(buffer_string(&subject.output), "40\n");
    debugger_give_input(debugger, text_of("2\n"));
    const MoveProgress stop = complete(debugger);
    assert_int_equal(stop.reason, STOP_TRAP);
    assert_int_equal(stop.hits.items[0].trap.number, 1);
    assert_string_equal(value_of(debugger, "R0"), "42");

    Frame frames[2];
    assert_int_equal(debugger_frames(debugger, 0, frames, 2), 2);
    assert_int_equal(frames[1].state, FRAME_CALLING);
    assert_int_equal(source_line_number(subject.program->sources.items[0], frames[1].span), 4);

    assert_int_equal(move(debugger, MOVE_REVERSE_CONTINUE, 1).reason, STOP_AT_START);
    debugger_remove_trap(debugger, 0);
    assert_int_equal(move(debugger, MOVE_CONTINUE, 1).reason, STOP_ENDED);
    assert_string_equal(buffer_string(&subject.output), "40\n42\n");
    finish(&subject, debugger);
}

TEST(a_wait_for_input_can_be_interrupted) {
    Subject subject;
    compile(&subject, "p.aeroasm", "INC R1\nSET R0, GET\n", 0);
    Debugger *debugger = open_on(&subject, 0);
    assert_int_equal(move(debugger, MOVE_CONTINUE, 1).state, PROGRESS_NEEDS_INPUT);
    debugger_interrupt(debugger);
    assert_int_equal(complete(debugger).reason, STOP_INTERRUPTED);
    assert_int_equal(debugger_location(debugger).steps, 1);
    assert_string_equal(value_of(debugger, "R1"), "1");
    assert_int_equal(move(debugger, MOVE_STEP, 1).state, PROGRESS_NEEDS_INPUT);
    debugger_give_input(debugger, text_of(""));
    assert_int_equal(complete(debugger).reason, STOP_FAILED);
    finish(&subject, debugger);
}

TEST(an_endless_loop_keeps_to_its_budget) {
    Subject subject;
    compile(&subject, "p.aeroasm", "_ again\nINC R0\nJMP again\n", 0);
    Debugger *debugger = open_on(&subject, 0);
    assert_true(debugger_begin(debugger, (Move){MOVE_CONTINUE, 1, NULL}));
    for (uint32_t i = 0; i < 10; i++) {
        assert_int_equal(debugger_advance(debugger, 1000).state, PROGRESS_RUNNING);
    }
    debugger_interrupt(debugger);
    assert_int_equal(complete(debugger).reason, STOP_INTERRUPTED);
    assert_in_range(debugger_location(debugger).steps, 9900, 10100);
    finish(&subject, debugger);
}

/* TASM walks through time, with snapshots a few steps apart. A second debugger, which never goes
 * back and so uses no snapshot, makes the changes that still hold, and must see the same. */

enum { MOVES = 16, SPACING = 5 };

typedef struct {
    uint64_t steps;
    const char *item; /* NULL for a press. */
    const char *value;
} Change;

typedef ARRAY(Change) Changes;

typedef struct {
    uint32_t walks_over_snapshots;
    uint32_t sets;
    uint32_t presses;
    uint32_t finishes;
    uint32_t returns_over_changes;
} Coverage;

static bool make_change(Debugger *debugger, Change change) {
    const Frame frame = debugger_location(debugger).frame;
    return change.item != NULL
               ? debugger_set(debugger, &frame, text_of(change.item), text_of(change.value))
               : debugger_press(debugger, text_of("go"));
}

static const char *picture(Debugger *debugger) {
    Buffer out = new_buffer();
    Frame frames[20];
    const uint32_t count = debugger_frames(debugger, 0, frames, COUNT_OF(frames));
    buffer_format(&out, "%" PRIu64 " steps, %" PRIu32 " frames\n",
                  debugger_location(debugger).steps, count);
    for (uint32_t i = 0; i < count && i < COUNT_OF(frames); i++) {
        buffer_format(&out, "#%" PRIu64 " at %" PRIu32 ", tick %" PRId64 "\n", frames[i].instance,
                      frames[i].span.start, frames[i].state == FRAME_PAUSED ? 0 : frames[i].tick);
    }
    for (uint32_t i = 0; i < debugger_variable_count(debugger); i++) {
        Reading reading;
        if (debugger_read_variable(debugger, i, &reading)) {
            buffer_format(&out, "%s = %s\n", shown(reading.name).chars, shown(reading.value).chars);
        }
    }
    return buffer_string(&out);
}

/* A BREAKPOINT in the program may stop a move early. */
static void step_to(Debugger *debugger, uint64_t steps) {
    while (debugger_location(debugger).steps < steps) {
        move(debugger, MOVE_STEP, steps - debugger_location(debugger).steps);
    }
}

static const char *picture_of_straight_run(Subject *subject, const Changes *changes,
                                           uint64_t steps) {
    Debugger *debugger = open_on(subject, UINT32_MAX);
    for (uint32_t i = 0; i < changes->count && changes->items[i].steps <= steps; i++) {
        step_to(debugger, changes->items[i].steps);
        assert_true(make_change(debugger, changes->items[i]));
    }
    step_to(debugger, steps);
    const char *result = picture(debugger);
    debugger_close(debugger);
    return result;
}

/* NO_SPAN if it is gone. */
static Span line_of_instance(const Debugger *debugger, uint64_t instance) {
    Frame frame;
    for (uint32_t i = 0; i < debugger_frames(debugger, i, &frame, 1); i++) {
        if (frame.instance == instance) {
            return frame.span;
        }
    }
    return NO_SPAN;
}

/* It ends with the first step after which the instance is gone, or only sits out its last line. */
static bool finish_instance(Debugger *debugger) {
    const uint64_t instance = debugger_location(debugger).frame.instance;
    const bool is_in_call = debugger_moment(debugger).depth > 0;
    if (move(debugger, MOVE_FINISH, 1).reason != STOP_ARRIVED || is_in_call) {
        return false;
    }
    const Span after = line_of_instance(debugger, instance);
    move(debugger, MOVE_BACK, 1);
    const Span before = line_of_instance(debugger, instance);
    assert_true(after.length == 0 || after.start == before.start);
    /* An instance whose last act is a call has no line to show while that runs. */
    assert_true(before.length > 0 || debugger_moment(debugger).depth > 0);
    return true;
}

static void change_at_random(Debugger *debugger, Random *random, Changes *changes,
                             Coverage *coverage) {
    const bool sets = random_below(random, 2) == 0;
    const Change change = {debugger_location(debugger).steps,
                           sets ? random_word(random, "c101 c102 t101") : NULL,
                           random_word(random, "0 1 7 -3")};
    if (make_change(debugger, change)) {
        while (changes->count > 0 && ARRAY_LAST(*changes).steps > change.steps) {
            changes->count--;
        }
        ARRAY_PUSH(scratch(), *changes, change);
        coverage->sets += sets ? 1 : 0;
        coverage->presses += sets ? 0 : 1;
    }
}

static void walk(const char *source, Random *random, Coverage *coverage) {
    Subject subject;
    compile(&subject, "p.tasm", source, 400);
    Debugger *debugger = open_on(&subject, SPACING);
    Changes changes = {0};
    bool has_passed_snapshots = false;
    for (uint32_t i = 0; i < MOVES; i++) {
        const Location here = debugger_location(debugger);
        const uint32_t choice = here.has_ended ? 0 : random_below(random, 7);
        if (choice < 2 && here.steps > 0) {
            has_passed_snapshots = has_passed_snapshots || debugger->history.checkpoints.count > 3;
            coverage->returns_over_changes += changes.count > 0 ? 1 : 0;
            move(debugger, MOVE_BACK, 1 + random_below(random, 20));
        } else if (here.has_ended) {
            break;
        } else if (choice == 2) {
            coverage->finishes += finish_instance(debugger) ? 1 : 0;
        } else if (choice == 3 || choice == 4) {
            change_at_random(debugger, random, &changes, coverage);
        } else {
            move(debugger, MOVE_STEP, 1 + random_below(random, 60));
        }
        if (!debugger_location(debugger).has_ended) {
            assert_string_equal(
                picture(debugger),
                picture_of_straight_run(&subject, &changes, debugger_location(debugger).steps));
        }
    }
    coverage->walks_over_snapshots += has_passed_snapshots ? 1 : 0;
    finish(&subject, debugger);
}

TEST(tasm_walks_with_changes_agree_with_a_straight_run) {
    const char *(*const generators[])(Random *) = {generate_tasm, generate_tasm_schedule,
                                                   generate_tasm_loops, generate_tasm_timers,
                                                   generate_tasm_relay};
    const uint32_t count = rounds(100);
    Coverage coverage = {0};
    for (uint32_t seed = 0; seed < count; seed++) {
        forget_everything();
        Random random = {seed};
        walk(generators[seed % COUNT_OF(generators)](&random), &random, &coverage);
    }
    assert_in_range(coverage.walks_over_snapshots, count * 2 / 3, count);
    assert_in_range(coverage.sets, count / 2, UINT32_MAX);
    assert_in_range(coverage.presses, count / 2, UINT32_MAX);
    assert_in_range(coverage.finishes, count / 2, UINT32_MAX);
    assert_in_range(coverage.returns_over_changes, count, UINT32_MAX);
}

/* In budgets of 50 steps, with an interrupt after each. */
static MoveProgress move_in_fits(Debugger *debugger, MoveKind kind, uint64_t count) {
    assert_true(debugger_begin(debugger, (Move){kind, count, NULL}));
    for (;;) {
        if (debugger_advance(debugger, 50).state == PROGRESS_RUNNING) {
            debugger_interrupt(debugger);
        }
        const MoveProgress progress = complete(debugger);
        if (progress.reason != STOP_INTERRUPTED) {
            return progress;
        }
        assert_true(debugger_begin(debugger, (Move){.kind = MOVE_RESUME}));
    }
}

TEST(an_interrupted_move_is_taken_up_again) {
    Subject subject;
    compile(
        &subject, "p.aeroasm",
        "CALL count\nCALL count\nHALT\n_ count\nSET R0, 5000\n_ loop\nDEC R0\nJNZ R0, loop\nRET\n",
        0);
    Debugger *debugger = open_on(&subject, 0);
    assert_int_equal(move_in_fits(debugger, MOVE_NEXT, 1).reason, STOP_ARRIVED);
    assert_int_equal(debugger_location(debugger).steps, 10003);
    assert_int_equal(move_in_fits(debugger, MOVE_STEP, 777).reason, STOP_ARRIVED);
    assert_int_equal(debugger_location(debugger).steps, 10780);

    assert_true(debugger_begin(debugger, (Move){.kind = MOVE_REVERSE_CONTINUE}));
    debugger_interrupt(debugger);
    assert_int_equal(complete(debugger).reason, STOP_UNDONE);
    assert_int_equal(move(debugger, MOVE_RESUME, 1).reason, STOP_AT_START);

    assert_non_null(debugger_break(debugger, 0, NULL, false));
    assert_int_equal(move(debugger, MOVE_START, 1).reason, STOP_TRAP);
    assert_int_equal(debugger_location(debugger).steps, 0);
    finish(&subject, debugger);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(input_is_asked_for_and_kept),
        cmocka_unit_test(an_interrupted_move_is_taken_up_again),
        cmocka_unit_test(a_wait_for_input_can_be_interrupted),
        cmocka_unit_test(an_endless_loop_keeps_to_its_budget),
        cmocka_unit_test(tasm_walks_with_changes_agree_with_a_straight_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
