/* A file gives the same result however it was saved. The system's iconv does the saving. */
#include <iconv.h>

#include "support.h"

typedef struct {
    const char *name;
    const char *encoding;
    const char *start;
    const char *line_end;
    const char *space; /* Outside strings. */
    const char *end;   /* In place of the last line end. */
    bool is_for_programs_only;
} Form;

#define MARK "\xEF\xBB\xBF"

static const Form forms[] = {
    {"a byte-order mark", "UTF-8", MARK, "\n", " ", "\n", false},
    {"CRLF", "UTF-8", "", "\r\n", " ", "\r\n", false},
    {"CR", "UTF-8", "", "\r", " ", "\r", false},
    {"no final newline", "UTF-8", "", "\n", " ", "", false},
    {"a final Ctrl-Z", "UTF-8", "", "\r\n", " ", "\r\n\x1A", false},
    {"Ctrl-Z on the last line", "UTF-8", "", "\n", " ", "\x1A", false},
    {"UTF-16LE", "UTF-16LE", MARK, "\r\n", " ", "\r\n", false},
    {"UTF-16BE", "UTF-16BE", MARK, "\n", " ", "\n", false},
    {"unmarked UTF-16LE", "UTF-16LE", "", "\r\n", " ", "", false},
    {"unmarked UTF-16BE", "UTF-16BE", "", "\n", " ", "\n", false},
    {"blank lines", "UTF-8", "\n\n", "\n\n", " ", "\n\n\n", true},
    {"trailing spaces", "UTF-8", "", "  \t\n", " ", " \n", true},
    {"tabs", "UTF-8", "", "\n", "\t", "\n", true},
    {"no-break spaces", "UTF-8", "", "\n", "\xC2\xA0", "\n", true},
    {"no-break spaces in a code page", "CP1251", "", "\r\n", "\xC2\xA0", "\r\n", true},
};

static Text encode(const char *text, const char *encoding) {
    size_t length = strlen(text);
    size_t room = 4 * length + 4;
    char *in = (char *)text;
    char *start = ARENA_NEW(scratch(), char, room);
    char *out = start;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &in, &length, &out, &room), 0);
    iconv_close(converter);
    return text_between(start, out);
}

static Text save(const char *text, const Form *form) {
    Buffer out = new_buffer();
    buffer_add_string(&out, form->start);
    bool in_string = false;
    for (const char *at = text; *at != '\0'; at++) {
        in_string = *at != '\n' && in_string != (*at == '"');
        if (*at == '\n') {
            buffer_add_string(&out, at[1] == '\0' ? form->end : form->line_end);
        } else {
            buffer_add(&out, *at == ' ' && !in_string ? text_of(form->space) : (Text){at, 1});
        }
    }
    return encode(buffer_string(&out), form->encoding);
}

static void assert_same(Outcome outcome, Outcome expected, const char *what, const char *how) {
    if (outcome.status != expected.status || strcmp(outcome.out, expected.out) != 0) {
        fail_msg("%s with %s gives exit %d:\n%s%s", what, how, outcome.status, outcome.out,
                 outcome.err);
    }
}

TEST(every_example_and_its_input_in_every_form) {
    for (const Example *example = examples; example->path != NULL; example++) {
        const char *source = get_file(example->path).chars;
        const char *arguments = format("%s%s", example->path, example->options);
        const Outcome expected = run(arguments, example->input);
        assert_int_equal(expected.status, 0);
        assert_string_not_equal(expected.out, "");
        for (const Form *form = forms; form < forms + COUNT_OF(forms); form++) {
            put_file(example->path, save(source, form));
            assert_same(run_with(arguments, save(example->input, form)), expected, example->path,
                        form->name);
            /* With no extension, the content alone tells the dialect. */
            put_file(format("%s.txt", example->path), save(source, form));
            assert_same(run(format("%s.txt%s", example->path, example->options), example->input),
                        expected, "the .txt", form->name);
        }
        put_file(example->path, text_of(format("#!/usr/bin/env polyasm\n%s", source)));
        assert_same(run(arguments, example->input), expected, example->path, "#!");
    }
}

TEST(suites_and_modules_in_every_form) {
    const char *suite = get_file("examples/stackvm/stackvm.suite").chars;
    const char *module = get_file("examples/tasm/lib/numbers.tasm").chars;
    const Outcome expected = run("examples/tasm/clock.tasm", "");
    for (const Form *form = forms; form < forms + COUNT_OF(forms); form++) {
        put_file("examples/tasm/lib/numbers.tasm", save(module, form));
        assert_same(run("examples/tasm/clock.tasm", ""), expected, "a module", form->name);
        if (!form->is_for_programs_only) {
            put_file("examples/stackvm/s.suite", save(suite, form));
            assert_string_equal(run("test examples/stackvm/s.suite", "").out,
                                "4 passed, 0 failed\n");
        }
    }
}

TEST(errors_keep_their_place_in_every_encoding) {
    static const char *const encodings[] = {"UTF-8", "UTF-16", "CP1251"};
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        put_file("p.aeroasm", encode("_ цикл\r\n\r\nJMP цикл ой\r\n", encodings[i]));
        assert_contains(run("p.aeroasm", "").err, "p.aeroasm:3:10: error: unexpected 'ой'");
    }
}

static const char greeting[] = "S \"Привет, ёж\"\nSTART\nPRINT S\nPRINT_INT IP\nSTOP\nSTACK\n";

TEST(a_code_page_is_guessed_by_the_dialect_with_a_warning) {
    put_file("p.txt", encode(greeting, "CP1251"));
    Outcome outcome = run("p.txt", "");
    assert_string_equal(outcome.out, run_source("q.asm", greeting, "").out);
    assert_contains(outcome.err, "p.txt:1:3: warning");
    assert_contains(outcome.err, "--encoding");

    put_file("p.res", encode("T whereas resolved publish “café”", "CP1252"));
    outcome = run("p.res", "");
    assert_string_equal(outcome.out, "café\n");
    assert_contains(outcome.err, "cp1252");
}

TEST(a_guess_that_reaches_no_string_is_silent) {
    put_file("p.as", encode("// привет\nvar begin end", "CP866"));
    assert_string_equal(run("p.as", "").err, "");
}

TEST(a_named_encoding_is_no_guess) {
    put_file("p.asm", encode(greeting, "CP866"));
    const Outcome outcome = run("p.asm --encoding CP866", "");
    assert_contains(outcome.out, "Привет, ёж\n");
    assert_string_equal(outcome.err, "");
    assert_contains(run("p.asm --encoding utf-8", "").err,
                    "p.asm:1:4: error: from here on the file is not valid utf-8");
}

TEST(a_wrong_guess_that_breaks_the_program_is_named) {
    put_file("p.aeroasm", encode("_ начало\n", "CP866"));
    assert_contains(run("p.aeroasm", "").err, "read as cp1251; --encoding");
}

TEST(labels_on_the_input_may_be_in_the_code_page) {
    put_file("p.tasm", encode("_init:\n IOBLOCK r, 1, ещё\n_start:\nr:\n ADD C1, 1\n", "CP1251"));
    assert_string_equal(
        run_with("p.tasm --encoding cp1251 --press -", encode("ещё\r\n", "CP1251")).out,
        "C1 = 1\n");
    assert_string_equal(run("p.tasm --encoding cp1251 --press -", "ещё\n").out, "C1 = 1\n");
}

TEST(a_suite_in_a_code_page) {
    put_file("s.suite",
             encode(format("=== ёж\nrun: p.asm\n--- file p.asm\n%s--- stdout\nПривет, ёж\n48\n",
                           greeting),
                    "CP1251"));
    const Outcome outcome = run("test s.suite --filter ёж", "");
    assert_string_equal(outcome.out, "1 passed, 0 failed\n");
    assert_contains(outcome.err, "s.suite:1:5: warning");
}

/* Each ASCII letter of each keyword in turn becomes its Cyrillic twin. */
TEST(every_look_alike_in_a_keyword_is_named) {
    static const char latin[] = "ABCEHKMOPTXaceiopx";
    static const char cyrillic[] = "АВСЕНКМОРТХасеіорх";
    static const char *const rows[][2] = {
        {"p.as", "var input 0 1 begin cmp 0 0 je @end jmp @end jmp begin end"},
        {"p.aeroasm", "SET R0, GET\nSTORE M1, R0\nPAUSE>NUL\nPRINT_MEM M1\nHALT"},
        {"p.asm", "START\nPUSH IP\nPOP _TMP_RET\nSTOP\nSTACK"},
        {"p.res", "1 whereas hereinafter Z twice six (6) resolved publish Z squared"},
        {"p.tasm", "_init:\n MOV C1, T1\n_start:\n ADD MEMREG, MAINTIME | resmode:floor\n"
                   " COLL g9, COLL_P1, 1"}};
    assert_covers_dialects(rows);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *source = rows[i][1];
        for (const char *at = source; *at != '\0'; at++) {
            const char *twin = strchr(latin, *at);
            if (twin != NULL) {
                const char *letter = format("%.2s", cyrillic + 2 * (twin - latin));
                const char *changed =
                    format("%.*s%s%s", (int)(at - source), source, letter, at + 1);
                assert_contains(run_source(rows[i][0], changed, "1").err,
                                format("'%s' is a Cyrillic letter", letter));
            }
        }
    }
}

TEST(what_is_no_text_is_refused_by_name) {
    static const struct {
        Text bytes;
        const char *message;
    } rows[] = {{{"\177ELF\2\1\1\0\0\0\0\0\0\0\0\0", 16}, "a binary file"},
                {{"HALT\n\0", 6}, "a binary file"},
                {{"\1\2\3\4\5\6\xFE", 7}, "a binary file"},
                {{"PK\3\4", 4}, "Word"},
                {{"{\\rtf1 whereas resolved", 23}, "RTF"},
                {{"\xFF\xFE\0\0H\0\0\0", 8}, "UTF-32"},
                {{"\xFF\xFEH\0\0\xD8", 6}, "not valid utf-16le"},
                {{"\xEF\xBB\xBF\xFF", 4}, "not valid utf-8"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        put_file("p", rows[i].bytes);
        assert_int_equal(run("p", "").status, 3);
        assert_contains(run("p --dialect resolution", "").err, rows[i].message);
        assert_contains(run("test p", "").err, rows[i].message);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_example_and_its_input_in_every_form),
        cmocka_unit_test(suites_and_modules_in_every_form),
        cmocka_unit_test(errors_keep_their_place_in_every_encoding),
        cmocka_unit_test(a_code_page_is_guessed_by_the_dialect_with_a_warning),
        cmocka_unit_test(a_guess_that_reaches_no_string_is_silent),
        cmocka_unit_test(a_named_encoding_is_no_guess),
        cmocka_unit_test(a_wrong_guess_that_breaks_the_program_is_named),
        cmocka_unit_test(labels_on_the_input_may_be_in_the_code_page),
        cmocka_unit_test(a_suite_in_a_code_page),
        cmocka_unit_test(every_look_alike_in_a_keyword_is_named),
        cmocka_unit_test(what_is_no_text_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
