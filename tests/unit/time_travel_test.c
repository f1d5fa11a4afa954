/* Wherever a random walk through time ends, the debugger shows what a fresh, plain run has at that
 * step. Where the walk must end is worked out here, from a record of such a run. */
#include <inttypes.h>

#include "core/excerpt.h"
#include "core/run/runtime.h"
#include "core/run/variables.h"
#include "generate_tasm.h"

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
        const Text state = next_answer(&rest);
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_travels),
        cmocka_unit_test(tasm_travels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
