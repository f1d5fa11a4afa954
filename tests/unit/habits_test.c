/* Habits from other languages: each makes one error, which shows what to write. */
#include "core/habits/habits.h"
#include "core/text/words.h"
#include "dialects/table.h"
#include "support.h"

typedef struct {
    const char *file;
    const char *source;
    const char *advice;
} Mistake;

static void check(const Mistake *mistakes, size_t count) {
    for (const Mistake *mistake = mistakes; mistake < mistakes + count; mistake++) {
        const Outcome outcome = run_source(format("%s -q", mistake->file), mistake->source, "");
        if (outcome.status != 3 || count_occurrences(outcome.err, ": error: ") != 1 ||
            strstr(outcome.err, mistake->advice) == NULL) {
            fail_msg("%s\nshould get one error with: %s\n%s", mistake->source, mistake->advice,
                     outcome.err);
        }
    }
}

TEST(labels) {
    static const Mistake mistakes[] = {
        {"p.aeroasm", "SET R1, 5\nloop: DEC R1\nJNZ R1, loop", "write '_ loop' and then 'DEC R1'"},
        {"p.aeroasm", "JMP .a\n.a:", "write '_ a'"},
        {"p.aeroasm", "\"a\"\nJMP a", "write '_ a'"},
        {"p.aeroasm", "@a:\nJMP a", "write '_ a'"},
        {"p.aeroasm", ":a\nJMP a", "write '_ a'"},
        {"p.aeroasm", "label a\nJMP a", "write '_ a'"},
        {"p.aeroasm", "_ a:\nJMP a\nJMP a", "1:1: error: the colon became part"},
        {"p.aeroasm", "INC R0\nend:\nJMP end", "write '_ end'"},
        {"p.as", "done:\njmp @end\nvar begin je @done end", "write '@done:'"},
        {"p.as", "_ done\njmp @end\nvar begin je @done end", "write '@done:'"},
        {"p.as", "var\nbegin:\nend", "write 'begin'"},
        {"p.asm", "START\na: STOP\nJUMP a\nSTACK", "write '\"a\" STOP'"},
        {"p.asm", "START\n\"a\": STOP\nJUMP a\nSTACK", "write '\"a\" STOP'"},
        {"p.asm", "START\n\"a:\" STOP\nJUMP a\nSTACK", "write '\"a\"'"},
        {"p.asm", "START:\nSTOP\nSTACK", "write 'START'"},
        {"p.tasm", "_start:\n SPAWN a\n_ a\n NOP", "write 'a:'"},
        {"p.tasm", "_start:\n SPAWN a\n\"a\"\n NOP", "write 'a:'"},
        {"p.tasm", "@_start:\n NOP", "write '_start:'"},
    };
    check(mistakes, COUNT_OF(mistakes));
}

TEST(comments_and_the_ends_of_statements) {
    static const Mistake mistakes[] = {
        {"p.aeroasm", "INC R0 -- up", "no comments; write 'INC R0'"},
        {"p.aeroasm", "/* two\nlines */\nINC R0", "no comments; remove this one"},
        {"p.aeroasm", "REM first\nINC R0", "no comments"},
        {"p.as", "var\n; add the end\nbegin end", "write '// add the end'"},
        {"p.as", "var\n{ the end\nof it }\nbegin end", "each further line"},
        {"p.asm", "S \"a # b\" // text\nSTART\nPRINT S\nSTOP\nSTACK", "write 'S \"a # b\" ; text'"},
        {"p.asm", "# my data\nSTART\nSTOP\nSTACK", "write '; my data'"},
        {"p.tasm", "_init:\n/*\n old\n*/\n DISPLAY C1\n_start:", "each further line"},
        {"p.tasm", "_init:\n ALIAS x, c1 // mine\n_start:\n MOV x, 1\n ADD x, 1",
         "2:14: error: a comment"},
        {"p.aeroasm", "INC R0; INC R1;", "write 'INC R0' and then 'INC R1'"},
        {"p.as", "var input 0 5; begin output 0; end.", "write 'var input 0 5 begin output 0 end'"},
        {"p.as", "var begin\nend.", "write 'end'"},
        {"p.asm", "START\nSTOP.\nSTACK", "write 'STOP'"},
        {"p.as", "var input 0 1 begin\nadd 0,0\nend", "write 'add 0 0'"},
        {"p.asm", "X 1\nSTART\nADD X, 1\nSTACK", "write 'ADD X 1'"},
    };
    check(mistakes, COUNT_OF(mistakes));
}

TEST(numbers_and_declarations) {
    static const Mistake mistakes[] = {
        {"p.aeroasm", "SET R0, -0x10", "write 'SET R0, -16'"},
        {"p.aeroasm", "SET R0, #5", "write 'SET R0, 5'"},
        {"p.aeroasm", "ADD R0, 0x10", "SET a register to the number first"},
        {"p.aeroasm", "MOV R1, 0FFh", "write 'SET R1, 255'"},
        {"p.as", "var input 0 $FF begin end", "write 'var input 0 255 begin end'"},
        {"p.asm", "X &HFF\nSTART\nPUSH X\nSTACK", "write 'X 255'"},
        {"p.tasm", "_start:\n MOV C1, 0b101", "write 'MOV C1, 5'"},
        {"p.res", "T whereas resolved publish 0xFF", "two hundred fifty-five (255)"},
        {"p.asm", "Str S \"hi\"\nSTART\nPRINT S\nSTACK", "write 'S \"hi\"'"},
        {"p.asm", "S db \"hi\"\nSTART\nPRINT S\nSTACK", "write 'S \"hi\"'"},
        {"p.asm", "n: .word 7\nSTART\nPUSH n\nSTACK", "write 'n 7'"},
        {"p.asm", "DIM n AS INTEGER\nSTART\nPUSH n\nSTACK", "write 'n 0'"},
        {"p.asm", "n = 7\nSTART\nPUSH n\nSTACK", "write 'n 7'"},
        {"p.asm", "n: 7\nSTART\nPUSH n\nPOP n\nSTACK", "write 'n 7'"},
        {"p.as", "var a, b: integer;\nbegin end", "write 'var input 0 0'"},
        {"p.aeroasm", "R1 = 7", "write 'SET R1, 7'"},
        {"p.tasm", "_start:\n int x = 5;\n ADD x, 1", "write 'MOV C1, 5'"},
    };
    check(mistakes, COUNT_OF(mistakes));
}

TEST(instructions) {
    static const Mistake mistakes[] = {
        {"p.aeroasm", "CMP R1, R2 ; equal?", "write 'SUB R1, R2' and then 'JZ R1, label'"},
        {"p.aeroasm", "END", "stops at HALT, and a function ends in RET"},
        {"p.aeroasm", "beq R1, done", "write 'JZ R1, done'"},
        {"p.aeroasm", "li $t0, 5", "write 'SET Rn, 5'"},
        {"p.aeroasm", "PRINT M2", "write 'PRINT_MEM M2'"},
        {"p.aeroasm", "writeln(R2);", "write 'STORE M1, R2' and then"},
        {"p.as", "var begin\nmov 1, 0\nend", "write 'ass 1 0'"},
        {"p.as", "var begin\ngoto end\nend", "then 'je @end'"},
        {"p.asm", "X 1\nSTART\nmov X, 5\nSTACK", "write 'MV X 5'"},
        {"p.asm", "X 1\nSTART\nREAD_INT X\nSTACK", "then 'POP X'"},
        {"p.tasm", "_start:\n JMP _start", "write 'SPAWN _start'"},
        {"p.tasm", "_start:\nPRINT C1", "write 'DISPLAY C1'"},
        {"p.tasm", "_start:\n NOP\nEND", "remove this line"},
    };
    check(mistakes, COUNT_OF(mistakes));
}

TEST(the_keyboard_and_the_clipboard) {
    static const Mistake mistakes[] = {
        {"p.aeroasm", "ЫУЕ К0б 5", "write 'SET R0, 5'"},
        {"p.aeroasm", "SET R0, ПУЕ", "write 'SET R0, GET'"},
        {"p.as", "var\nиупшт\nend", "write 'begin'"},
        {"p.as", "var begin\nоьз \"утв\nend", "write 'jmp @end'"},
        {"p.asm", "ЫЕФКЕ\nSTOP\nSTACK", "write 'START'"},
        {"p.asm", "число 1\nSTART\nЗГЫР число\nSTACK", "write 'PUSH число'"},
        {"p.tasm", "_ыефке:\n NOP", "write '_start:'"},
        {"p.aeroasm", "Here it is:\n```asm\nINC R0\n```", "2:1: error: this Markdown"},
        {"p.asm", "~~~\nSTART\nSTOP\nSTACK\n~~~", "Markdown"},
        {"p.as", "10 var\n20 begin\n30 end", "remove the numbers"},
        {"p.asm", "1 START\n2 STOP\n3 STACK", "remove the numbers"},
        {"p.tasm", "1 | _start:\n2 |     NOP", "remove the numbers"},
        {"p.res", "1 T\n2 whereas\n3 resolved publish\n4 one (1)", "remove the numbers"},
    };
    check(mistakes, COUNT_OF(mistakes));
}

TEST(a_habit_is_not_blamed_for_another_fault) {
    static const Mistake mistakes[] = {
        {"p.tasm", "_init:\n IOBLOCK gone, 1, Press #1\n_start:", "'gone' is not defined"},
        {"p.as", "var input 0 2,5 begin end", "a fraction follows a point"},
        {"p.asm", "START\nPRINT string\nSTACK", "no variable named 'string'"},
        {"p.aeroasm", "ADD R0, $a0", "needs a register"},
        {"p.aeroasm", "JPM a\n_ a", "did you mean 'JMP'?"},
        {"p.res", "1. T\n2. whereas\n3. resolved publish Nothing", "has not been declared"},
    };
    check(mistakes, COUNT_OF(mistakes));
}

/* Appends `habit` to one line of an example, and follows the advice that it gets. */
static void check_line(const char *path, Text source, Text line, const char *habit) {
    const int before = (int)(line.chars - source.chars);
    put_file(path, text_of(format("%.*s%s%s", before + (int)line.length, source.chars, habit,
                                  text_end(line))));
    const char *errors = run(format("check %s -q", path), "").err;
    const char *advice = strstr(errors, "; write '");
    if (count_occurrences(errors, ": error: ") != 1 || advice == NULL) {
        fail_msg("%s with %s:\n%s", shown(line).chars, habit, errors);
        return;
    }
    advice += strlen("; write '");
    const int indent = (int)(text_trim(line).chars - line.chars);
    put_file(path, text_of(format("%.*s%.*s%s", before + indent, source.chars,
                                  (int)strcspn(advice, "\n") - 1, advice, text_end(line))));
    assert_string_equal(run(format("check %s", path), "").err, "");
}

TEST(a_comment_on_any_line_of_any_example_makes_one_error_whose_advice_compiles) {
    static const char *const habits[] = {" # add one", " -- the end", " /* var, begin */"};
    for (const Example *example = examples; example->path != NULL; example++) {
        const Habits *own = dialect_of_file_name(text_of(example->path))->habits;
        const Text source = get_file(example->path);
        size_t number = 0;
        for (Text rest = source; own != NULL && rest.length > 0 && number < 60; number++) {
            const Text line = text_next_line(&rest);
            /* A label or a path may hold any text. */
            const bool ends_in_text = word_is_one_of(text_first_word(line, ""), "ioblock import");
            if (text_trim(line).length > 0 && !ends_in_text &&
                (own->comment == NULL || !text_contains(line, text_of(own->comment)))) {
                check_line(example->path, source, line, habits[number % COUNT_OF(habits)]);
            }
        }
    }
}

TEST(the_tables_advise_only_what_their_language_has) {
    for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
        const Habits *habits = (*dialect)->habits;
        for (size_t i = 0; habits != NULL && i < habits->foreign_word_count; i++) {
            const char *form = habits->foreign_words[i].form;
            for (Text lines = text_of(form != NULL ? form + (form[0] == EXACTLY[0]) : "");
                 lines.length > 0;) {
                const Text first = text_first_word(text_next_line(&lines), "");
                assert_true(habits_is_keyword(*dialect, first) || !ascii_is_letter(first.chars[0]));
            }
        }
    }
}

TEST(a_string_where_none_may_stand_is_one_error) {
    static const Mistake mistakes[] = {
        {"p.aeroasm", "SET R0, \"hello, world\"", "1:9: error: text in quotes"},
        {"p.aeroasm", "PRINT_MEM \"a b\"", "text in quotes"},
        {"p.as", "var begin\noutput \"the end is near\"\noutput 0\nend", "text in quotes"},
        {"p.as", "var\ninput 0 'a b c'\nbegin end", "text in quotes"},
        {"p.as", "var begin output \"add it\" end", "text in quotes"},
        {"p.asm", "START\nPUSH \"a b\"\nSTACK", "text in quotes"},
        {"p.tasm", "_start:\n ADD \"a, b\"", "text in quotes"},
        {"p.tasm", "_init:\n IOBLOCK gone, 1, \"Press me\"\n_start:", "'gone' is not defined"},
    };
    check(mistakes, COUNT_OF(mistakes));
}

TEST(the_cause_comes_first) {
    static const Mistake mistakes[] = {
        {"p.res", "T whereas hereinafter Fee is one (1)\nresolved publish the fee.",
         "2:22: error: without its capital"},
        {"p.res",
         "T whereas hereinafter Fee is one (1)\nresolved publish the sum of the fee and two (2).",
         "write 'Fee'"},
        {"p.res", "T whereas hereinafter Fee is one (1)\nresolved publish the fee times two (2).",
         "write 'Fee'"},
        {"p.res", "T whereas hereinafter Fee is one (1)\nresolved publish two (2) minus the Fee.",
         "2:36: error: 'Fee' is declared but never read; here"},
        {"p.res", "T whereas hereinafter Fee is one (1)\nresolved the Fee assume two (2).",
         "1:23: error: 'Fee' is declared but never read; use"},
        {"p.as", "var input 0 1 input 1 2 begin\nmul 0 2.5\nend", "put 'input 2 2.5' before"},
        {"p.asm", "A 1\nSTART\nIF_NE A 0\nSTACK", "only equality"},
        {"p.tasm", "_start:\n WAIT 1.5", "write 'WAITS 1.5'"},
        {"p.tasm", "_start:\n ROTATE g5, 90", "RAWTRG"},
        {"p.tasm", "_start:\n MOV C1, 1\n MOV coins, 5", "'ALIAS coins, C2'"},
    };
    check(mistakes, COUNT_OF(mistakes));
}

TEST(advice_keeps_the_meaning) {
    static const Mistake mistakes[] = {
        {"p.tasm", "_start:\n addi c1, c2, 5", "the form is 'ADD item, value'"},
        {"p.tasm", "_start:\n call _start | delay:3", "the form is"},
        {"p.aeroasm", "move R1, (R2)", "the form is"},
        {"p.aeroasm", "STORE M1, R0\nSTORE m2, R0\nPRINT R1", "write 'STORE M3, R1'"},
        {"p.aeroasm", "INC R0\nint x = 5", "write 'SET R1, 5'"},
        {"p.as", "var input 0 1 begin\naddi 0 5\nend", "write 'input 1 5' and then 'add 0 1'"},
        {"p.as", "var begin ass 0 1 ass 2 3 ass 4 5\ninc 6\nend", "write 'input SPARE 1'"},
        {"p.as", "var begin // no \"input\noutput 0// it\ninc 6\nend", "write 'input 1 1'"},
        {"p.as", "var begin\nmov 0, #5\nend", "write 'ass 0 CELL'"},
        {"p.asm", "X 1\nSTART\nX = 5\nSTACK", "write 'MV X 5'"},
        {"p.asm", "S \"a;  0x10\" // it\nSTART\nPRINT S\nSTACK", "write 'S \"a;  0x10\" ; it'"},
    };
    check(mistakes, COUNT_OF(mistakes));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels),
        cmocka_unit_test(comments_and_the_ends_of_statements),
        cmocka_unit_test(numbers_and_declarations),
        cmocka_unit_test(instructions),
        cmocka_unit_test(the_keyboard_and_the_clipboard),
        cmocka_unit_test(a_habit_is_not_blamed_for_another_fault),
        cmocka_unit_test(
            a_comment_on_any_line_of_any_example_makes_one_error_whose_advice_compiles),
        cmocka_unit_test(the_tables_advise_only_what_their_language_has),
        cmocka_unit_test(a_string_where_none_may_stand_is_one_error),
        cmocka_unit_test(the_cause_comes_first),
        cmocka_unit_test(advice_keeps_the_meaning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
