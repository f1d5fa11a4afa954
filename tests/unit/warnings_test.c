/* The names of warnings, and the options that hide and deny them. */
#include "dialects/table.h"
#include "support.h"

/* One warning at compile time, and one at run time. */
#define WARNS_TWICE "_start:\n mov c1, 5,\n mul c1, 1e9\n mov c2, 1\n"

TEST(the_manual_lists_every_warning_and_marks_those_of_strict) {
    const char *manual = get_file("docs/warnings.md").chars;
    size_t count = 0;
    size_t strict_count = 0;
    for (; dialects_warning(count) != NULL; count++) {
        const Warning *warning = dialects_warning(count);
        assert_contains(manual,
                        format("\n| `%s` %s", warning->name, warning->is_strict ? "† |" : "|"));
        strict_count += warning->is_strict ? 1 : 0;
    }
    assert_int_equal(count_occurrences(manual, "\n| `") - count_occurrences(manual, "\n| `-"),
                     count);
    /* A larger set would refuse programs that version 1.0 accepts. */
    assert_int_equal(strict_count, 16);
}

TEST(rules_decide_what_becomes_of_a_warning) {
    static const struct {
        const char *options;
        int32_t status;
        size_t warnings;
        const char *error;
    } rows[] = {
        {"--color auto", 0, 2, NULL},
        {"--ignore saturated", 0, 1, NULL},
        {"--ignore saturated --ignore=trailing-comma", 0, 0, NULL},
        {"--ignore all", 0, 0, NULL},
        {"--deny never-written", 0, 2, NULL},
        {"--deny all", 3, 0, "error: a trailing comma [trailing-comma]\n"},
        {"--strict", 3, 0, "error: a trailing comma [trailing-comma]\n"},
        {"--strict --ignore trailing-comma", 0, 1, NULL},
        {"--deny saturated", 1, 1, "2147483647 [saturated]\n"},
        {"--deny saturated -q", 1, 0, "2147483647 [saturated]\n"},
        {"--ignore trailing-comma --deny all", 1, 0, "[saturated]\n"},
        {"--deny saturated --ignore all", 1, 0, "[saturated]\n"},
        {"--deny saturated --ignore saturated", 0, 1, NULL},
        {"--deny saturate", 2, 0, "did you mean 'saturated'?"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Outcome outcome = run_source(format("p.tasm %s", rows[i].options), WARNS_TWICE, "");
        assert_int_equal(outcome.status, rows[i].status);
        assert_int_equal(count_occurrences(outcome.err, ": warning: "), rows[i].warnings);
        assert_int_equal(count_occurrences(outcome.err, " error: "), rows[i].error != NULL);
        assert_contains(outcome.err, rows[i].error != NULL ? rows[i].error : "");
        assert_int_equal(outcome.out[0] != '\0', rows[i].status == 0);
    }
}

TEST(rules_pass_through_a_suite_and_its_own_come_last) {
    const char *suite =
        "=== denied\nrun: check p.tasm\nexit: 3\n--- file p.tasm\n" WARNS_TWICE
        "=== excused\nrun: check p.tasm --ignore all\n--- file p.tasm\n" WARNS_TWICE;
    assert_string_equal(run_source("test s.suite --deny all", suite, "").out,
                        "2 passed, 0 failed\n");
    assert_int_equal(run("test s.suite --deny nothing", "").status, 2);
    put_file("s.suite", text_of("=== caf\xE9\nrun: help\n"));
    assert_contains(run("test s.suite", "").err, "[guessed-encoding]");
    assert_string_equal(run("test s.suite --ignore guessed-encoding", "").err, "");
    assert_int_equal(run("test s.suite --deny guessed-encoding", "").status, 2);
}

TEST(json_has_the_name_and_the_end) {
    assert_contains(run_source("check p.tasm --diagnostics json", WARNS_TWICE, "").err,
                    "comma\",\"name\":\"trailing-comma\",\"end_line\":2,\"end_column\":12}\n");
    assert_contains(run_source("p.res --diagnostics json-full",
                               "T whereas resolved publish two\n hundred (3) я", "")
                        .err,
                    "\"name\":null,\"end_line\":2,\"end_column\":13}\n");
}

static void keep_name(void *context, const PolyasmDiagnostic *diagnostic) {
    if (diagnostic->name != NULL) {
        buffer_format(context, "%s to %d;", diagnostic->name, (int)diagnostic->end_column);
    }
}

TEST(a_program_keeps_the_rules_that_the_library_was_given) {
    Buffer names = new_buffer();
    char name[] = "saturated";
    const PolyasmHost host = {.context = &names, .report = keep_name};
    const PolyasmOptions options = {.warning_rules = &(PolyasmWarningRule){name, POLYASM_DENY},
                                    .warning_rule_count = 1};
    PolyasmProgram *program = NULL;
    assert_int_equal(
        polyasm_compile(&host, "p.tasm", WARNS_TWICE, strlen(WARNS_TWICE), &options, &program),
        POLYASM_OK);
    name[0] = '?';
    assert_int_equal(polyasm_run(program, &host), POLYASM_RUN_ERROR);
    assert_contains(buffer_string(&names), "trailing-comma to 12;saturated to 13;");
    polyasm_free(program);
    assert_int_equal(polyasm_compile(NULL, "p.tasm", "", 0, &options, &program), POLYASM_BAD_USAGE);
}

TEST(every_example_is_free_of_warnings) {
    for (const Example *example = examples; example->path != NULL; example++) {
        const Outcome outcome =
            run(format("%s%s --deny all", example->path, example->options), example->input);
        assert_string_equal(outcome.err, "");
        assert_int_equal(outcome.status, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_manual_lists_every_warning_and_marks_those_of_strict),
        cmocka_unit_test(rules_decide_what_becomes_of_a_warning),
        cmocka_unit_test(rules_pass_through_a_suite_and_its_own_come_last),
        cmocka_unit_test(json_has_the_name_and_the_end),
        cmocka_unit_test(a_program_keeps_the_rules_that_the_library_was_given),
        cmocka_unit_test(every_example_is_free_of_warnings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
