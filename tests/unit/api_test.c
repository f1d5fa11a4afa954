/* libpolyasm through its public header. */
#include <stdlib.h>

#include "support.h"

typedef struct {
    Buffer log; /* A word for each callback, in order. */
    Text input;
    size_t writes_left;
    size_t allocations_left;
    size_t live_blocks;
    volatile sig_atomic_t interrupt;
    bool interrupts_when_out; /* Of allocations, instead of failing. */
} Guest;

static bool write_output(void *context, const char *bytes, size_t size) {
    Guest *guest = context;
    buffer_add(&guest->log, (Text){bytes, size});
    return --guest->writes_left > 0;
}

static bool flush(void *context) {
    buffer_add_string(&((Guest *)context)->log, "[flush]");
    return true;
}

static size_t read_input(void *context, char *bytes, size_t capacity) {
    Guest *guest = context;
    buffer_add_string(&guest->log, "[read]");
    return text_read(&guest->input, bytes, capacity);
}

static void report(void *context, const PolyasmDiagnostic *diagnostic) {
    buffer_format(&((Guest *)context)->log, "[%d %s %d %d|%s|%s]", (int)diagnostic->severity,
                  diagnostic->file, (int)diagnostic->line, (int)diagnostic->column,
                  diagnostic->excerpt, diagnostic->marker);
}

static const char *load(void *context, const char *path, PolyasmBytes *file) {
    (void)context;
    const Text content = get_file(path);
    *file = (PolyasmBytes){content.chars, content.length};
    return NULL;
}

static void *reallocate(void *context, void *block, size_t size) {
    Guest *guest = context;
    if (size == 0) {
        guest->live_blocks--;
        free(block);
        return NULL;
    }
    if (guest->allocations_left-- == 0) {
        guest->interrupt = guest->interrupts_when_out;
        if (!guest->interrupts_when_out) {
            return NULL;
        }
    }
    guest->live_blocks += block == NULL ? 1 : 0;
    return realloc(block, size);
}

static PolyasmHost host_of(Guest *guest, const char *input) {
    *guest = (Guest){new_buffer(), text_of(input), SIZE_MAX, SIZE_MAX, 0, 0, false};
    return (PolyasmHost){.context = guest,
                         .write = write_output,
                         .flush = flush,
                         .read = read_input,
                         .report = report,
                         .load = load,
                         .reallocate = reallocate,
                         .interrupt = &guest->interrupt};
}

static PolyasmStatus compile_and_run(const PolyasmHost *host, const char *name, const char *source,
                                     const PolyasmOptions *options) {
    PolyasmProgram *program = NULL;
    PolyasmStatus status = polyasm_compile(host, name, source, strlen(source), options, &program);
    assert_true((program != NULL) == (status == POLYASM_OK));
    status = status == POLYASM_OK ? polyasm_run(program, host) : status;
    polyasm_free(program);
    return status;
}

TEST(a_program_outlives_its_source_and_runs_afresh_each_time) {
    Guest guest;
    const PolyasmHost host = host_of(&guest, "");
    char name[] = "p.txt";
    char source[] = "X 1\nSTART\nADD X 1\nPRINT_INT X\nPOP X\nSTACK\n";
    PolyasmProgram *program = NULL;
    assert_int_equal(polyasm_compile(&host, name, source, sizeof source - 1, NULL, &program),
                     POLYASM_OK);
    memset(name, '?', sizeof name);
    memset(source, '?', sizeof source);
    assert_string_equal(polyasm_dialect(program), "stackvm");
    assert_int_equal(polyasm_run(program, &host), POLYASM_RUN_ERROR);
    assert_int_equal(polyasm_run(program, &host), POLYASM_RUN_ERROR);
    assert_int_equal(
        count_occurrences(buffer_string(&guest.log), "2\n[flush][0 p.txt 5 1|POP X|^~~~~]"), 2);
    polyasm_free(program);
    assert_int_equal(guest.live_blocks, 0);
}

TEST(no_callback_is_required) {
    assert_int_equal(compile_and_run(NULL, "p.aeroasm", "PRINT\nPAUSE", NULL), POLYASM_OK);
    assert_int_equal(compile_and_run(NULL, "p.aeroasm", "SET R0, GET", NULL), POLYASM_RUN_ERROR);
    assert_int_equal(compile_and_run(NULL, "p.tasm", "_init:\n import a\n_start:", NULL),
                     POLYASM_REJECTED);
    PolyasmProgram *program = NULL;
    assert_int_equal(polyasm_compile(NULL, "p.aeroasm", NULL, 0, NULL, &program), POLYASM_OK);
    polyasm_free(program);
}

TEST(output_is_flushed_before_a_read_and_no_byte_is_asked_for_early) {
    Guest guest;
    const PolyasmHost host = host_of(&guest, "7\n");
    assert_int_equal(
        compile_and_run(&host, "p.as", "var input 0 1 begin output 0 input 0 ? output 0 end", NULL),
        POLYASM_OK);
    assert_string_equal(buffer_string(&guest.log), "1\n[flush][read]7\n[flush]");
}

TEST(a_failed_write_ends_an_endless_program) {
    Guest guest;
    const PolyasmHost host = host_of(&guest, "");
    guest.writes_left = 3;
    assert_int_equal(
        compile_and_run(&host, "p.aeroasm", "STORE M1, R0\n_ a\nPRINT_MEM M1\nJMP a", NULL),
        POLYASM_WRITE_FAILED);
    assert_string_equal(buffer_string(&guest.log), "0\n0\n0\n[flush]");
}

TEST(an_interrupt_ends_tasm_with_its_items_printed) {
    Guest guest;
    const PolyasmHost host = host_of(&guest, "");
    guest.interrupt = 1;
    assert_int_equal(
        compile_and_run(&host, "p.tasm", "_init:\n mov c1, 4\n_start:\n spawn _start", NULL),
        POLYASM_INTERRUPTED);
    assert_string_equal(buffer_string(&guest.log),
                        "C1 = 4\n[flush][flush][2 p.tasm 4 2| spawn _start| ^~~~~~~~~~~~]");
}

/* The last allocations before the end are for woven code, in which the timer would ring on. */
TEST(an_interrupt_is_heeded_between_two_rings) {
    const char *source =
        "_init:\n mov c1, 1000000\n_start:\n add c1, 1\n tspawn t1, 0, 0.01, _start\n";
    const PolyasmSetting ticks = {"ticks", "600000", false};
    const PolyasmOptions options = {.settings = &ticks, .setting_count = 1};
    for (size_t allowed = 0;; allowed++) {
        Guest guest;
        const PolyasmHost host = host_of(&guest, "");
        guest.allocations_left = allowed;
        guest.interrupts_when_out = true;
        if (compile_and_run(&host, "p.tasm", source, &options) != POLYASM_INTERRUPTED) {
            assert_contains(buffer_string(&guest.log), "C1 = 1200000");
            break;
        }
        assert_contains(buffer_string(&guest.log), "C1 = 1000");
    }
}

TEST(settings_are_checked_against_the_dialect) {
    static const struct {
        PolyasmSetting setting;
        PolyasmStatus status;
    } rows[] = {{{"cells", "9", false}, POLYASM_OK},
                {{"cells", NULL, false}, POLYASM_BAD_USAGE},
                {{"cells", "x", false}, POLYASM_BAD_USAGE},
                {{"watch", NULL, false}, POLYASM_BAD_USAGE},
                {{"watch", NULL, true}, POLYASM_OK},
                {{"unheard-of", "1", false}, POLYASM_BAD_USAGE}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const PolyasmOptions options = {.settings = &rows[i].setting, .setting_count = 1};
        assert_int_equal(compile_and_run(NULL, "p.as", "var begin end", &options), rows[i].status);
    }
}

static void fail_each_allocation(const char *name, const char *source, const char *input,
                                 PolyasmStatus expected) {
    for (size_t stepwise = 0; stepwise < 2; stepwise++) {
        const PolyasmSetting settings[] = {{"press", "-", true}, {"allow-syscall", NULL, true}};
        const PolyasmOptions options = {
            .settings = settings, .setting_count = 2, .stepwise = stepwise != 0};
        PolyasmStatus status = POLYASM_OUT_OF_MEMORY;
        size_t allowed = 0;
        for (; status == POLYASM_OUT_OF_MEMORY; allowed++) {
            Guest guest;
            const PolyasmHost host = host_of(&guest, input);
            guest.allocations_left = allowed;
            status = compile_and_run(&host, name, source, &options);
            assert_int_equal(guest.live_blocks, 0);
            /* No failure may be swallowed. */
            assert_int_equal(status == POLYASM_OUT_OF_MEMORY, guest.allocations_left > allowed);
        }
        assert_int_equal(status, expected);
        assert_true(allowed > 1);
    }
}

TEST(any_allocation_may_fail_without_a_crash_or_a_leak) {
    for (const Example *example = examples; example->path != NULL; example++) {
        if (strstr(example->path, "sha256") == NULL) {
            fail_each_allocation(example->path, get_file(example->path).chars, example->input,
                                 POLYASM_OK);
        }
    }
    fail_each_allocation("p", "_ \xF6\xE8\xEA\xEB\nJMP x\nMOV R1, 2", "", POLYASM_REJECTED);
    fail_each_allocation("p.asm", "T whereas resolved", "", POLYASM_REJECTED);
    fail_each_allocation("p.aeroasm", "SYSCALL x", "", POLYASM_RUN_ERROR);
    fail_each_allocation("p.tasm",
                         "_start:\n pers c1\n pause r\n ~spawn r | delay:1\n pause r\n resume r\n"
                         "r:\n add c9, 1\n spawn r | delay:0 ordered:false remap: {100 = 101}\n",
                         "nothing\n", POLYASM_RUN_ERROR);
}

TEST(damaged_programs_end_in_a_diagnostic_or_run) {
    Random random = {4};
    uint32_t rejected = 0;
    const uint32_t count = rounds(150);
    for (uint32_t round = 0; round < count; round++) {
        for (const Example *example = examples; example->path != NULL; example++) {
            forget_everything();
            const Text good = get_file(example->path);
            const uint32_t start = random_below(&random, (uint32_t)good.length);
            const uint32_t end = start + random_below(&random, (uint32_t)good.length - start) % 40;
            const char *splinter = random_word(
                &random,
                "\" \n , : | { } ( ~ @ _ - 9999999999999999999999 \xD0 \xE2\x80\x9C \x1A ");
            put_file(example->path, text_of(format("%.*s%s%s", (int)start, good.chars, splinter,
                                                   round % 10 == 0 ? "" : good.chars + end)));
            const Outcome outcome =
                run(format("%s --max-steps 2000", example->path), example->input);
            assert_true(outcome.status <= 4 && outcome.status != 2);
            if (outcome.status != 0) {
                assert_contains(outcome.err, ": error: ");
            }
            if (outcome.status == 3) {
                assert_string_equal(outcome.out, "");
                rejected++;
            }
        }
    }
    assert_true(rejected > count);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_program_outlives_its_source_and_runs_afresh_each_time),
        cmocka_unit_test(no_callback_is_required),
        cmocka_unit_test(output_is_flushed_before_a_read_and_no_byte_is_asked_for_early),
        cmocka_unit_test(a_failed_write_ends_an_endless_program),
        cmocka_unit_test(an_interrupt_ends_tasm_with_its_items_printed),
        cmocka_unit_test(an_interrupt_is_heeded_between_two_rings),
        cmocka_unit_test(settings_are_checked_against_the_dialect),
        cmocka_unit_test(any_allocation_may_fail_without_a_crash_or_a_leak),
        cmocka_unit_test(damaged_programs_end_in_a_diagnostic_or_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
