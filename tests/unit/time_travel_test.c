/* Wherever a random walk through time ends, the debugger shows what a fresh, plain run has at that
 * step. Where the walk must end is worked out here, from a record of such a run. */
#include <inttypes.h>

#include "core/excerpt.h"
#include "core/run/runtime.h"
#include "core/run/variables.h"
#include "generate_tasm.h"
#include "tools/debug/debugger.h"

#define INPUT "5 0\n12\n3\n"

enum { MOVES = 10 };

typedef struct {
    bool breaks;  /* A breakpoint is on the step that comes after this many. */
    bool changes; /* The watched variable is not what it was a step ago. */
} Place;

typedef struct {
    PolyasmHost host;
    Text input;
    Program *program;
    uint32_t stop_site;
    const char *watched; /* NULL for none. */
    uint32_t variable;
    Buffer values[2];
    ARRAY(Place) places; /* The last is the end. */
    uint64_t goal;
    Buffer view;
    Buffer frames;
    uint32_t frame_count;
} Witness;

static size_t read_input(void *context, char *bytes, size_t capacity) {
    return text_read(&((Witness *)context)->input, bytes, capacity);
}

static void add_place(Witness *witness, const Runtime *runtime, bool breaks) {
    const Inspector *inspector = runtime->program->dialect->inspector;
    const uint32_t count = witness->places.count;
    Buffer *value = &witness->values[count % 2];
    Phrase hint;
    if (witness->watched != NULL) {
        assert_true(count > 0 ||
                    variables_find(inspector, runtime->machine, scratch(), NO_SPAN,
                                   text_of(witness->watched), &witness->variable, &hint));
        buffer_clear(value);
        inspector->describe(runtime->machine, witness->variable, value, value);
    }
    const bool changes = count > 0 && !text_equals(buffer_text(&witness->values[0]),
                                                   buffer_text(&witness->values[1]));
    ARRAY_PUSH(scratch(), witness->places, (Place){breaks, changes});
}

static void note_step(void *context, Runtime *runtime, uint32_t site) {
    const Inspector *inspector = runtime->program->dialect->inspector;
    add_place(
        context, runtime,
        site == ((Witness *)context)->stop_site ||
            (inspector->is_breakpoint != NULL && inspector->is_breakpoint(runtime->machine, site)));
}

static void note_end(void *context, Runtime *runtime, PolyasmStatus status) {
    (void)status;
    add_place(context, runtime, false);
}

static uint32_t line_of(const Witness *witness, Span span) {
    return source_line_number(witness->program->sources.items[0], span);
}

static void add_frame(void *context, const Frame *frame) {
    Witness *witness = context;
    witness->frame_count++;
    if (buffer_length(&witness->frames) < 500) {
        buffer_format(&witness->frames, "%s p:%" PRIu32 ": \n", describe_frame(frame).chars,
                      line_of(witness, frame->span));
    }
}

static void look(Runtime *runtime, void *context) {
    Witness *witness = context;
    const Dialect *dialect = runtime->program->dialect;
    assert_false(runtime_advance(runtime, witness->goal));
    const Moment moment = runtime_moment(runtime, runtime->site);
    const char *tick = moment.tick >= 0 ? format("tick %" PRId64 ", ", moment.tick) : "";
    const char *place =
        format("p:%" PRIu32 ": \n", line_of(witness, witness->program->sites.items[runtime->site]));
    buffer_format(
        &witness->frames, "%s%s",
        dialect->concurrency != NULL
            ? format("%s #%" PRIu64 ", %s", shown(moment.routine).chars, moment.instance, tick)
            : "",
        place);
    if (dialect->inspector->where != NULL) {
        dialect->inspector->where(runtime->machine, &(Frames){witness, add_frame});
    }
    if (dialect->concurrency != NULL) {
        witness->frame_count = 0;
        const uint32_t count = dialect->concurrency->list_waiting(runtime->machine, UINT32_MAX,
                                                                  &(Frames){witness, add_frame});
        assert_int_equal(count, witness->frame_count);
    }
    variables_list(dialect->inspector, runtime->machine, &witness->view);
}

/* `where` and `state` are what the debugger has answered to those. */
static bool shows_step(Witness *witness, uint64_t steps, Text where, Text state) {
    const uint64_t last = witness->places.count - 1;
    if (steps == last) {
        return text_contains(where, text_of(format("ed after %" PRIu64 " steps.", last)));
    }
    witness->goal = steps;
    witness->input = text_of(INPUT);
    witness->view = witness->frames = new_buffer();
    assert_int_equal(runtime_enter(witness->program, &witness->host, look, witness), POLYASM_OK);
    bool agrees = buffer_length(&witness->view) == 0
                      ? text_starts_with(state, "Nothing")
                      : text_equals(state, buffer_text(&witness->view));
    for (Text frames = buffer_text(&witness->frames); agrees && frames.length > 0;) {
        agrees =
            text_starts_with(text_next_line(&where), text_copy(scratch(), text_next_line(&frames)));
    }
    return agrees;
}

static uint64_t go_forward(const Witness *witness, uint64_t from, uint64_t count) {
    const Place *places = witness->places.items;
    for (; from + 1 < witness->places.count && count > 0; count--) {
        from++;
        if (places[from].breaks || places[from].changes) {
            break;
        }
    }
    return from;
}

static uint64_t go_backward(const Witness *witness, uint64_t from) {
    const Place *places = witness->places.items;
    while (from > 0) {
        from--;
        if (places[from].breaks || places[from + 1].changes) {
            break;
        }
    }
    return from;
}

/* Adds a command, and returns where it leads. */
static uint64_t add_move(const Witness *witness, Random *random, uint64_t from, Buffer *commands) {
    const uint32_t count =
        1 + random_below(random, random_below(random, 2) == 0 ? 9 : witness->places.count);
    switch (random_below(random, 5)) {
    case 0:
        buffer_add_string(commands, "continue\n");
        return go_forward(witness, from, UINT64_MAX);
    case 1:
        buffer_add_string(commands, "reverse-continue\n");
        return go_backward(witness, from);
    case 2:
        buffer_format(commands, "back %" PRIu32 "\n", count);
        return from > count ? from - count : 0;
    default:
        buffer_format(commands, "step %" PRIu32 "\n", count);
        return go_forward(witness, from, count);
    }
}

/* Returns the command, which may be none. */
static const char *choose_breakpoint(Witness *witness, Random *random) {
    const Program *program = witness->program;
    const uint32_t line = 1 + random_below(random, 40);
    for (witness->stop_site = 0; witness->stop_site < program->sites.count; witness->stop_site++) {
        const Span span = program->sites.items[witness->stop_site];
        if (span.length > 0 && line_of(witness, (Span){span.start + span.length - 1, 0}) >= line) {
            return format("break %" PRIu32 "\n", line);
        }
    }
    return "delete\n";
}

static Text next_answer(Text *rest) {
    const char *prompt = strstr(rest->chars, "(polyasm) ");
    assert_non_null(prompt);
    const Text answer = text_between(rest->chars, prompt);
    *rest = text_of(prompt + strlen("(polyasm) "));
    return answer;
}

/* Returns how many moves have ended in the middle of the run. */
static uint32_t walk(const char *dialect, const char *source, const char *watched,
                     uint32_t max_steps, Random *random) {
    static const PolyasmWarningRule silence = {"all", POLYASM_IGNORE};
    Witness witness = {.host = {.context = &witness, .read = read_input},
                       .input = text_of(INPUT),
                       .watched = watched,
                       .values = {new_buffer(), new_buffer()}};
    const PolyasmOptions options = {.dialect = dialect,
                                    .stepwise = true,
                                    .max_steps = max_steps,
                                    .warning_rules = &silence,
                                    .warning_rule_count = 1};
    assert_int_equal(
        polyasm_compile(&witness.host, "p", source, strlen(source), &options, &witness.program),
        POLYASM_OK);
    Buffer commands = new_buffer();
    buffer_add_string(&commands, choose_breakpoint(&witness, random));
    buffer_add_string(&commands, watched != NULL ? format("watch %s\n", watched) : "undisplay\n");
    runtime_run(witness.program, &witness.host,
                &(Observer){.context = &witness, .step = note_step, .finish = note_end});

    uint64_t stops[MOVES];
    for (size_t i = 0; i < MOVES; i++) {
        stops[i] = add_move(&witness, random, i > 0 ? stops[i - 1] : 0, &commands);
        buffer_add_string(&commands, "where\nstate\n");
    }
    put_file("p", text_of(source));
    put_file("in", text_of(INPUT));
    const Outcome outcome =
        run(format("debug p --ignore all --input in --dialect %s --max-steps %" PRIu32, dialect,
                   max_steps),
            buffer_string(&commands));
    Text rest = text_of(outcome.err);
    uint32_t inner_count = 0;
    for (size_t i = 0; i < 3; i++) {
        next_answer(&rest);
    }
    for (size_t i = 0; i < MOVES; i++) {
        next_answer(&rest);
        const Text where = next_answer(&rest);
        Text state = next_answer(&rest);
        /* The frames of a stack are drawn below its line. */
        const char *drawing = strstr(text_copy(scratch(), state), "]\n  ");
        state.length -= drawing != NULL ? strlen(drawing) - 2 : 0;
        if (!shows_step(&witness, stops[i], where, state)) {
            fail_msg("%s\n%s\nmove %zu should lead to %" PRIu64 ":\n%s%s\nbut:\n%.600s", source,
                     buffer_string(&commands), i + 1, stops[i], buffer_string(&witness.frames),
                     buffer_string(&witness.view), where.chars);
        }
        inner_count += stops[i] > 0 && stops[i] + 1 < witness.places.count ? 1 : 0;
    }
    polyasm_free(witness.program);
    return inner_count;
}

static void check_dialect(const char *dialect, const char *(*generate)(Random *),
                          const char *variables, uint32_t count, uint32_t max_steps) {
    uint32_t inner_count = 0;
    for (uint32_t seed = 0; seed < count; seed++) {
        forget_everything();
        Random random = {seed};
        inner_count +=
            walk(dialect, generate(&random), seed % 3 == 0 ? random_word(&random, variables) : NULL,
                 max_steps, &random);
    }
    assert_true(inner_count > count);
}

/* Only a run this long has more than one snapshot, since they are so large. */
static const char *generate_long_tasm(Random *random) {
    const char *source = generate_tasm_loops(random);
    const char *late = strstr(source, "late:");
    return format("%.*s wait 2000\n mov c1, 0\n mov c2, 0\n spawn _start\n%s", (int)(late - source),
                  source, late);
}
TEST(every_dialect_travels) {
    static const struct {
        const char *dialect;
        const char *watched;
        uint32_t rounds;
        uint32_t max_steps;
    } rows[] = {{"assempasc", "0 1 condition", 300, 9000},
                {"aeroasm", "R1 R2 M1 ZF stack", 300, 9000},
                {"resolution", "Aa", 100, 9000},
                {"stackvm", "A B IP LL LS _TMP_RET stack", 300, 9000},
                {"tasm", "c101", 20, 2000}};
    assert_covers_dialects(rows);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        check_dialect(rows[i].dialect, generator_of(dialect_named(text_of(rows[i].dialect))),
                      rows[i].watched, rounds(rows[i].rounds), rows[i].max_steps);
    }
}

TEST(tasm_travels) {
    check_dialect("tasm", generate_tasm_schedule, "c102", rounds(20), 2000);
    check_dialect("tasm", generate_tasm_loops, "c101", rounds(20), 2000);
    check_dialect("tasm", generate_tasm_timers, "t101", rounds(20), 2000);
    check_dialect("tasm", generate_tasm_relay, "c102", rounds(20), 2000);
    check_dialect("tasm", generate_tasm_sleepers, "c101", rounds(20), 2000);
    check_dialect("tasm", generate_tasm_calls, "c101", rounds(20), 2000);
    check_dialect("tasm", generate_long_tasm, "c101", rounds(4), 300000);
}

/* -------------------------------------------------------------------------------------------------
 * What had been printed by a step, as a front end that goes back through its output keeps it. */

typedef struct {
    PolyasmHost host;
    Debugger *debugger;
    Buffer transcript; /* A byte for each unit of `debugger_printed`. */
    Text untyped;
} Viewer;

static void transcribe(Viewer *viewer, Text text) {
    const uint64_t start = debugger_printed(viewer->debugger);
    assert_true(start <= buffer_length(&viewer->transcript));
    viewer->transcript.bytes.count = (uint32_t)start;
    buffer_add(&viewer->transcript, text);
}

static bool transcribe_output(void *context, const char *bytes, size_t size) {
    transcribe(context, (Text){bytes, size});
    return true;
}

static void transcribe_prompt(void *context, const char *line) {
    transcribe(context, (Text){line, 1});
}

static void transcribe_report(void *context, const PolyasmDiagnostic *diagnostic) {
    transcribe(context, (Text){diagnostic->message, 1});
}

static void transcribe_echo(void *context, Text line) {
    transcribe(context, (Text){line.chars, 1});
}

static void arrive(Viewer *viewer) {
    for (ProgressState state;
         (state = debugger_advance(viewer->debugger, 100).state) != PROGRESS_STOPPED;) {
        if (state == PROGRESS_NEEDS_INPUT) {
            const Text line = text_next_line(&viewer->untyped);
            debugger_give_input(viewer->debugger,
                                (Text){line.chars, line.length > 0 ? line.length + 1 : 0});
        }
    }
}

static void travel(Viewer *viewer, MoveKind kind, uint64_t count) {
    if (debugger_begin(viewer->debugger, (Move){kind, count, NULL})) {
        arrive(viewer);
    }
}

static void open_viewer(Viewer *viewer, const Program *program, uint64_t snapshot_spacing) {
    *viewer = (Viewer){.host = {.context = viewer,
                                .write = transcribe_output,
                                .prompt = transcribe_prompt,
                                .report = transcribe_report},
                       .transcript = new_buffer(),
                       .untyped = text_of(INPUT)};
    viewer->debugger = debugger_open(
        scratch(), &(DebugSetup){program, &viewer->host, NULL, snapshot_spacing, transcribe_echo});
    arrive(viewer);
}

static void step_to(Viewer *viewer, uint64_t steps) {
    for (Location here;
         (here = debugger_location(viewer->debugger)).steps < steps && !here.has_ended;) {
        travel(viewer, MOVE_STEP, steps - here.steps);
    }
}

static const char *printed_by_now(const Viewer *viewer) {
    const uint64_t length = debugger_printed(viewer->debugger);
    assert_true(length <= buffer_length(&viewer->transcript));
    return text_copy(scratch(), (Text){viewer->transcript.bytes.items, (size_t)length});
}

static bool set_to_seven(Viewer *viewer, const char *name) {
    return debugger_set(viewer->debugger, &(Frame){.span = NO_SPAN}, text_of(name), text_of("7"));
}

/* Half way through, a variable is changed in the past. Returns how often output has gone away. */
static uint32_t walk_through_output(const Program *program, const char *variable, Random *random) {
    Viewer walker;
    open_viewer(&walker, program, 16);
    uint64_t changed_at = UINT64_MAX;
    uint32_t shrink_count = 0;
    for (size_t i = 0; i < MOVES; i++) {
        const uint64_t before = debugger_printed(walker.debugger);
        if (i % 3 == 0) {
            travel(&walker, MOVE_STEP, 1 + random_below(random, 400));
        } else {
            travel(&walker, MOVE_SEEK,
                   random_below(random, (uint32_t)debugger_location(walker.debugger).furthest + 1));
        }
        const uint64_t steps = debugger_location(walker.debugger).steps;
        changed_at = i == MOVES / 2 && set_to_seven(&walker, variable) ? steps : changed_at;
        shrink_count += debugger_printed(walker.debugger) < before ? 1 : 0;

        Viewer fresh;
        open_viewer(&fresh, program, 0);
        if (changed_at <= steps) {
            step_to(&fresh, changed_at);
            assert_true(set_to_seven(&fresh, variable));
        }
        step_to(&fresh, steps);
        assert_string_equal(printed_by_now(&walker), printed_by_now(&fresh));
        debugger_close(fresh.debugger);
    }
    debugger_close(walker.debugger);
    return shrink_count;
}

TEST(what_has_been_printed_is_that_of_a_fresh_run) {
    static const struct {
        const char *dialect;
        const char *variable;
    } rows[] = {{"assempasc", "0"},
                {"aeroasm", "R1"},
                {"resolution", "Aa"},
                {"stackvm", "A"},
                {"tasm", "c101"}};
    assert_covers_dialects(rows);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        uint32_t shrink_count = 0;
        for (uint32_t seed = 0; seed < rounds(100); seed++) {
            forget_everything();
            Random random = {seed};
            const char *source = generator_of(dialect_named(text_of(rows[i].dialect)))(&random);
            const PolyasmOptions options = {
                .dialect = rows[i].dialect, .stepwise = true, .max_steps = 600};
            Program *program = NULL;
            assert_int_equal(
                polyasm_compile(&(PolyasmHost){0}, "p", source, strlen(source), &options, &program),
                POLYASM_OK);
            shrink_count += walk_through_output(program, rows[i].variable, &random);
            polyasm_free(program);
        }
        assert_true(shrink_count > 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_travels),
        cmocka_unit_test(tasm_travels),
        cmocka_unit_test(what_has_been_printed_is_that_of_a_fresh_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
