/* Every row of every table of habits, with all kinds of operands and flags: a fix is offered only
 * where it keeps all that was written, and the program then does what the other language meant. */
#include "core/habits/habits.h"
#include "core/text/words.h"
#include "dialects/resolution/integer.h"
#include "dialects/table.h"
#include "editor.h"
#include "generate.h"

typedef struct {
    const char *file;
    const char
        *program; /* The line under test goes at its "%". It gives A the value 12, and B 5. */
    const char *a;
    const char *b;
    const char *others; /* Further operands. */
    const char *comma;
    const char *before_a; /* In the dump. */
    const char *before_b;
    const char *bystander; /* A line of the dump that a borrowed place must not spoil. */
} Stage;

static const Stage stages[] = {
    {"p.aeroasm",
     "SET R7, 12\nSET R8, 5\nSET R0, 77\nSTORE M1, R0\nSTORE M2, R0\n%\n_ there\nHALT\n", "R7",
     "R8", "3 there M2", ", ", "\nR7 = ", "\nR8 = ", "\nM1 = 77\n"},
    {"p.as", "var input 6 12 input 5 5 input 0 77 begin\n%\nend\n", "6", "5", "-3 @end", " ",
     "\n6 = ", "\n5 = ", "\n0 = 77\n"},
    {"p.asm", "X 12\nY 5\nZ 77\nSTART\nPUSH 0\n%\n\"there\" STOP\nSTACK\n", "X", "Y", "3 there",
     " ", "\nX = ", "\nY = ", "\nZ = 77\n"},
    {"p.tasm", "_start:\n MOV C7, 12\n MOV C8, 5\n MOV C1, 77\n %\n NOP\nthere:\n NOP\n", "C7",
     "C8", "3 there", ", ", "\nC7 = ", "\nC8 = ", "\nC1 = 77\n"},
};

/* What A holds after `WORD A` or `WORD A, B` in the languages that have the word. */
static const struct {
    const char *words;
    bool takes_b;
    const char *value;
} meanings[] = {{"inc", false, "13"},
                {"dec", false, "11"},
                {"let var int", false, "0"},
                {"neg", false, "-12"},
                {"read readln read_int input in scan scanf get", false, "9"},
                {"mov mv move ass assign let set li ldi", true, "5"},
                {"addi addu addiu", true, "17"},
                {"subi subu", true, "7"},
                {"imul mult", true, "60"}};

static const char *value_meant(Text word, bool takes_b) {
    for (size_t i = 0; i < COUNT_OF(meanings); i++) {
        if (meanings[i].takes_b == takes_b && word_is_one_of(word, meanings[i].words)) {
            return meanings[i].value;
        }
    }
    return "12";
}

static Json fixes_for(const char *file, const char *text) {
    Editor editor = editor_start("'textDocument':{'codeAction':{'codeActionLiteralSupport':{}}}");
    editor_open(&editor, file, text);
    return json_member(
        editor_ask(&editor, "codeAction", file,
                   format("'range':%s,'context':{'diagnostics':[]}", range_of("0:0-99:0"))),
        "result");
}

/* The program with the first fix for that line; or NULL. */
static const char *fixed(const Stage *stage, const char *line) {
    const int before = (int)strcspn(stage->program, "%");
    const char *text =
        format("%.*s%s%s", before, stage->program, line, stage->program + before + 1);
    Json fixes = fixes_for(stage->file, text);
    const char *result =
        edited(text, edits_for(json_member(json_next(&fixes), "edit"), stage->file));
    return strcmp(result, text) != 0 ? result : NULL;
}

/* TASM leaves out what is 0. */
static bool holds(const char *dump, const char *before, const char *value) {
    return strstr(dump, before) != NULL ? strstr(dump, format("%s%s\n", before, value)) != NULL
                                        : strcmp(value, "0") == 0;
}

/* Returns whether there was a fix. `value` is what A must hold in the end, or NULL. */
static bool try_line(const Stage *stage, Text word, const char *operands, const char *flags,
                     const char *value) {
    const char *line = format("%s %s%s", shown(word).chars, operands, flags);
    const char *program = fixed(stage, line);
    if (program == NULL) {
        return false;
    }
    for (Text rest = text_of(format("%s%s", operands, flags)), operand;
         (operand = text_next_word(&rest, ",|")).length > 0;) {
        if (count_occurrences(program, shown(operand).chars) <=
            count_occurrences(stage->program, shown(operand).chars)) {
            fail_msg("'%s' loses '%s':\n%s", line, shown(operand).chars, program);
        }
    }
    const Outcome outcome =
        run_source(format("%s --dump -q --max-steps 999", stage->file), program, "9");
    const char *dump = format("\n%s", outcome.out);
    /* A definition may repeat a name, and a name be of the wrong kind. */
    if (outcome.status == 3 && strstr(outcome.err, " named '") == NULL &&
        !word_is_one_of(word, "proc procedure function func def start main")) {
        fail_msg("'%s' becomes:\n%s\n%s", line, program, outcome.err);
    }
    if (outcome.status == 0 && value != NULL &&
        (!holds(dump, stage->before_a, value) || !holds(dump, stage->before_b, "5") ||
         strstr(dump, stage->bystander) == NULL)) {
        fail_msg("'%s' becomes:\n%s\nwhich leaves:%s", line, program, dump);
    }
    return true;
}

static uint32_t try_word(const Stage *stage, Text word) {
    const char *both = format("%s%s%s", stage->a, stage->comma, stage->b);
    uint32_t count = try_line(stage, word, "", "", "12");
    count += try_line(stage, word, stage->a, "", value_meant(word, false));
    count += try_line(stage, word, both, "", value_meant(word, true));
    for (Text rest = text_of(stage->others), other;
         (other = text_next_word(&rest, "")).length > 0;) {
        const Phrase extra = shown(other);
        count += try_line(stage, word, extra.chars, "", NULL);
        count +=
            try_line(stage, word, format("%s%s%s", stage->a, stage->comma, extra.chars), "", NULL);
        assert_false(
            try_line(stage, word, format("%s%s%s", both, stage->comma, extra.chars), "", NULL));
    }
    count += try_line(stage, word, "there", " | remap: {c41 = c42}", NULL);
    return count + try_line(stage, word, both, " | itemmod:2", NULL);
}

TEST(every_fix_keeps_all_that_was_written_and_runs) {
    for (const Stage *stage = stages; stage < stages + COUNT_OF(stages); stage++) {
        const Dialect *dialect = dialect_of_file_name(text_of(stage->file));
        uint32_t fix_count = 0;
        for (size_t i = 0; i < dialect->habits->foreign_word_count; i++) {
            Text words = text_of(dialect->habits->foreign_words[i].words);
            for (Text word; (word = text_next_word(&words, "")).length > 0;) {
                forget_everything();
                /* Before anything but two operands, REM starts a comment. */
                fix_count += habits_is_keyword(dialect, word) || text_is(word, "rem")
                                 ? 0
                                 : try_word(stage, word);
            }
        }
        assert_in_range(fix_count, 30, 999);
    }
}

TEST(what_could_mean_something_else_gets_no_fix) {
    static const char *const rows[][3] = {
        {"p.as", "var input 0 1 begin add 0 #1 end", "put 'input 1 1' before this"},
        {"p.as", "var input 0 1 begin mov 0 5 end", "'input' stores a number"},
        {"p.aeroasm", "REM R0, R1", "'MOD R0, R1'"},
        {"p.aeroasm", "SET R0, 8 // 2", "'//' is no operator"},
        {"p.aeroasm", "SET R0, $10", "needs a whole number"},
        {"p.aeroasm", "_ a\nJGZ R0, a", "'JZ' or 'JNZ'"},
        {"p.aeroasm", "SUM R0, R1", "did you mean 'SUB'"},
        {"p.aeroasm", "NAND R0, R1", "did you mean 'AND'"},
        {"p.aeroasm", "_ loop1\nJMP loop2", "did you mean 'loop1'"},
        {"p.asm", "X 0\nSTART\nMV X 8 % 2\nSTOP\nSTACK", "'%' is no operator"},
        {"p.asm", "totalA 0\nSTART\nPOP totalB\nSTOP\nSTACK", "did you mean 'totalA'"},
        {"p.tasm", "_start:\n sleep 500", "WAITS waits for seconds"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Json fixes = fixes_for(rows[i][0], rows[i][1]);
        assert_int_equal(json_kind(json_next(&fixes)), JSON_MISSING);
        assert_contains(run_source(format("check %s", rows[i][0]), rows[i][1], "").err, rows[i][2]);
    }
}

/* One letter of the word is dropped, doubled, replaced, or swapped with the next. */
static const char *misspelt(Random *random, Text word) {
    const int at = (int)random_below(random, (uint32_t)word.length - 1);
    const char *chars = word.chars;
    const char other = (char)((chars[at] & 0x60) + 1 + (int)random_below(random, 26));
    const char *const middles[] = {
        format("%c", chars[at + 1]), format("%c%.2s", chars[at], chars + at),
        format("%c%c", other, chars[at + 1]), format("%c%c", chars[at + 1], chars[at])};
    return format("%.*s%s%.*s", at, chars, middles[random_below(random, COUNT_OF(middles))],
                  (int)word.length - at - 2, chars + at + 2);
}

static bool is_word_elsewhere(const Dialect *dialect, Text word) {
    bool is_known = habits_is_keyword(dialect, word);
    for (size_t i = 0; i < dialect->habits->foreign_word_count; i++) {
        is_known = is_known || word_is_one_of(word, dialect->habits->foreign_words[i].words);
    }
    return is_known;
}

/* Returns how many fixes it has tried. */
static uint32_t try_slip(const char *file, const char *source, Text word, const char *slip) {
    const char *text = format("%.*s%s%s", (int)(word.chars - source), source, slip, text_end(word));
    const char *command = format("%s --max-steps 300", file);
    const Outcome original = run_source(command, source, "3 1 4 1 5");
    uint32_t count = 0;
    Json fixes = fixes_for(file, text);
    for (Json fix; json_kind(fix = json_next(&fixes)) != JSON_MISSING; count++) {
        const char *result = edited(text, edits_for(json_member(fix, "edit"), file));
        const Outcome outcome = run_source(command, result, "3 1 4 1 5");
        if (outcome.status != POLYASM_REJECTED &&
            (outcome.status != original.status || strcmp(outcome.out, original.out) != 0)) {
            fail_msg("a fix for '%s' gives another run:\n%s\nwas:\n%s", slip, result, source);
        }
    }
    return count;
}

TEST(a_fix_of_a_misspelt_mnemonic_gives_the_same_run) {
    for (const Stage *stage = stages; stage < stages + COUNT_OF(stages); stage++) {
        const Dialect *dialect = dialect_of_file_name(text_of(stage->file));
        uint32_t count = 0;
        for (uint32_t seed = 0; seed < rounds(300); seed++) {
            forget_everything();
            Random random = {seed};
            const char *source = generator_of(dialect)(&random);
            Text rest =
                text_after(text_of(source), random_below(&random, (uint32_t)strlen(source)));
            text_next_word(&rest, "");
            Text word;
            while ((word = text_next_word(&rest, "")).length > 0 &&
                   (word.length < 2 || !habits_is_keyword(dialect, word) || word.chars[0] == '_')) {
            }
            const char *slip = word.length > 0 ? misspelt(&random, word) : "";
            count += word.length == 0 || is_word_elsewhere(dialect, text_of(slip))
                         ? 0
                         : try_slip(stage->file, source, word, slip);
        }
        assert_in_range(count, rounds(30), UINT32_MAX);
    }
}

TEST(a_fix_of_a_misspelt_number_word_gives_the_same_run) {
    uint32_t count = 0;
    for (uint32_t seed = 0; seed < rounds(600); seed++) {
        forget_everything();
        Random random = {seed};
        const char *number =
            format("%s", integer_spell(random_below(&random, seed % 2 == 0 ? 300 : 3000000)).chars);
        const char *source = format("A Resolution\nWHEREAS a crate (hereinafter the Load) holds %s "
                                    "eggs;\nRESOLVED, that we publish the Load.\n",
                                    number);
        Text rest = {strstr(source, number), strcspn(number, "(")};
        Text word = text_next_word(&rest, "-");
        for (Text next;
             (next = text_next_word(&rest, "-")).length > 0 && random_below(&random, 3) > 0;) {
            word = next;
        }
        count += try_slip("p.resolution", source, word, misspelt(&random, word));
    }
    assert_in_range(count, rounds(300), UINT32_MAX);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_fix_keeps_all_that_was_written_and_runs),
        cmocka_unit_test(what_could_mean_something_else_gets_no_fix),
        cmocka_unit_test(a_fix_of_a_misspelt_mnemonic_gives_the_same_run),
        cmocka_unit_test(a_fix_of_a_misspelt_number_word_gives_the_same_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
