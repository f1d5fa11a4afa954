/* A machine that stops, is saved, and is restored does just what one does that never stopped. */
#include <inttypes.h>

#include "core/run/runtime.h"
#include "core/run/snapshot.h"
#include "generate_tasm.h"

#define INPUT "5 0\n12\n3\n"

enum { LAST_STEP = 3000, SNAPSHOT_COUNT = 3 };

typedef struct {
    Text input;
    Buffer log;
    Random random;
    Runtime *runtime;
    uint64_t goal;
    bool has_ended;
    uint32_t restored_count;
    const char *name; /* Of the variable to set, with its value. */
    const char *value;
} Experiment;

static bool write_output(void *context, const char *bytes, size_t size) {
    buffer_add(&((Experiment *)context)->log, (Text){bytes, size});
    return true;
}

/* A few bytes at a time, so that some are pending in a snapshot and some are not read yet. */
static size_t read_input(void *context, char *bytes, size_t capacity) {
    return text_read(&((Experiment *)context)->input, bytes, capacity < 3 ? capacity : 3);
}

static void report(void *context, const PolyasmDiagnostic *diagnostic) {
    buffer_format(&((Experiment *)context)->log, "%" PRIu32 ": %s\n", diagnostic->line,
                  diagnostic->message);
}

static void advance(void *context) {
    Experiment *experiment = context;
    experiment->has_ended = runtime_advance(experiment->runtime, experiment->goal);
}

/* Returns true if the run can go on. */
static bool run_until(Experiment *experiment, uint64_t goal) {
    experiment->goal = goal;
    const PolyasmStatus status = escape_catch(experiment->runtime->escape, advance, experiment);
    experiment->runtime->escape->status = POLYASM_OK;
    return status == POLYASM_OK && !experiment->has_ended;
}

/* All that the run has said by its end. */
static const char *finish(Experiment *experiment) {
    Runtime *runtime = experiment->runtime;
    const bool is_cut_off = run_until(experiment, LAST_STEP);
    const Span place = runtime->program->dialect->locate(runtime->machine);
    return format("%s%" PRIu64 " steps, at %" PRIu32, buffer_string(&experiment->log),
                  runtime->steps, is_cut_off ? place.start : 0);
}

static void with_machine(const char *source, const PolyasmOptions *options, Experiment *experiment,
                         void (*work)(Runtime *, void *)) {
    const PolyasmHost host = {.context = experiment,
                              .write = write_output,
                              .read = read_input,
                              .report = report,
                              .reallocate = reallocate_and_spoil};
    PolyasmProgram *program = NULL;
    experiment->input = text_of(INPUT);
    experiment->log = new_buffer();
    assert_int_equal(polyasm_compile(&host, "p", source, strlen(source), options, &program),
                     POLYASM_OK);
    assert_int_equal(runtime_enter(program, &host, work, experiment), POLYASM_OK);
    polyasm_free(program);
}

static void run_straight(Runtime *runtime, void *context) {
    Experiment *experiment = context;
    experiment->runtime = runtime;
    experiment->value = finish(experiment);
}

static void travel(Runtime *runtime, void *context) {
    Experiment *experiment = context;
    experiment->runtime = runtime;
    Snapshot snapshots[SNAPSHOT_COUNT];
    const char *logs[SNAPSHOT_COUNT];
    uint32_t count = 0;
    do {
        assert_true(snapshot_take(runtime, scratch(), &snapshots[count]));
        logs[count++] = format("%s", buffer_string(&experiment->log));
    } while (count < SNAPSHOT_COUNT &&
             run_until(experiment, runtime->steps + 1 +
                                       random_below(&experiment->random, count == 1 ? 12 : 200)));
    for (uint32_t round = 0; round < SNAPSHOT_COUNT; round++) {
        const uint32_t index = random_below(&experiment->random, count);
        snapshot_restore(runtime, &snapshots[index]);
        experiment->input = text_after(text_of(INPUT), snapshots[index].input_offset);
        buffer_clear(&experiment->log);
        buffer_add_string(&experiment->log, logs[index]);
        assert_string_equal(finish(experiment), experiment->value);
        experiment->restored_count += index > 0 ? 1 : 0;
    }
}

static void check_dialect(const char *dialect, const char *(*generate)(Random *)) {
    const uint32_t count = rounds(600);
    Experiment experiment = {.restored_count = 0};
    for (uint32_t seed = 0; seed < count; seed++) {
        forget_everything();
        experiment.random = (Random){seed};
        const char *source = generate(&experiment.random);
        PolyasmOptions options = {.dialect = dialect, .stepwise = true};
        with_machine(source, &options, &experiment, run_straight);
        options = (PolyasmOptions){.dialect = dialect, .counts_steps = true};
        with_machine(source, &options, &experiment, travel);
    }
    assert_true(experiment.restored_count > count / 4);
}

static void set_after_two_steps(Runtime *runtime, void *context) {
    Experiment *experiment = context;
    const Inspector *inspector = runtime->program->dialect->inspector;
    experiment->runtime = runtime;
    assert_true(run_until(experiment, 2));
    Buffer name = new_buffer();
    uint32_t variable = 0;
    for (; strcmp(buffer_string(&name), experiment->name) != 0; variable++) {
        Buffer value = new_buffer();
        buffer_clear(&name);
        inspector->describe(runtime->machine, variable, &name, &value);
    }
    assert_non_null(inspector->set(runtime->machine, variable - 1, text_of("what")));
    assert_null(inspector->set(runtime->machine, variable - 1, text_of(experiment->value)));
    assert_false(run_until(experiment, LAST_STEP));
}

TEST(every_dialect_goes_on_from_a_snapshot) {
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        check_dialect((*dialect)->name, generator_of(*dialect));
    }
    check_dialect("tasm", generate_tasm_schedule);
    check_dialect("tasm", generate_tasm_loops);
    check_dialect("tasm", generate_tasm_timers);
    check_dialect("tasm", generate_tasm_relay);
    check_dialect("tasm", generate_tasm_sleepers);
    check_dialect("tasm", generate_tasm_calls);
}

/* In AeroAssembler the optimiser has made the jump test the flag, and not the register. */
TEST(a_variable_can_be_set_between_two_steps) {
    static const char *const rows[][5] = {
        {"assempasc", "var input 0 1 input 1 2 begin add 0 1 output 0 jmp @end end", "1", "0.5",
         "1.5\n"},
        {"aeroasm", "SET R1, 5\nDEC R1\nJZ R1, zero\nHALT\n_ zero\nSTORE M1, R1\nPRINT_MEM M1\n",
         "R1", "0", "0\n"},
        {"resolution",
         "Whereas hereinafter N is two (2);\nResolved to publish N;\nResolved to publish N", "N",
         "\"x\"", "two (2)\nx\n"},
        {"stackvm", "X 1\nSTART\nADD X 1\nADD X 1\nPRINT_INT X\nSTOP\nSTACK\n", "X", "70", "70\n"},
        {"tasm", "_start:\n mov c1, 1\n nop\n add c1, 1\n", "C1", "40", "C1 = 41\n"}};
    assert_covers_dialects(rows);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Experiment experiment = {.name = rows[i][2], .value = rows[i][3]};
        with_machine(format("%s%s", i == 2 ? "A Resolution\n" : "", rows[i][1]),
                     &(PolyasmOptions){.dialect = rows[i][0], .counts_steps = true}, &experiment,
                     set_after_two_steps);
        assert_string_equal(buffer_string(&experiment.log), rows[i][4]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_goes_on_from_a_snapshot),
        cmocka_unit_test(a_variable_can_be_set_between_two_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
