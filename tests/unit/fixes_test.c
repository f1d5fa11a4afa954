/* Every row of every table of habits, with all kinds of operands and flags: a fix is offered only
 * where it keeps all that was written, and the program then does what the other language meant. */
#include "core/habits/habits.h"
#include "core/text/words.h"
#include "dialects/table.h"
#include "editor.h"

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

/* The program with the first fix for that line; or NULL. */
static const char *fixed(const Stage *stage, const char *line) {
    const int before = (int)strcspn(stage->program, "%");
    const char *text =
        format("%.*s%s%s", before, stage->program, line, stage->program + before + 1);
    Editor editor = editor_start("'textDocument':{'codeAction':{'codeActionLiteralSupport':{}}}");
    editor_open(&editor, stage->file, text);
    Json fixes = json_member(
        editor_ask(&editor, "codeAction", stage->file,
                   format("'range':%s,'context':{'diagnostics':[]}", range_of("0:0-99:0"))),
        "result");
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
                fix_count += habits_is_keyword(dialect, word) ? 0 : try_word(stage, word);
            }
        }
        assert_in_range(fix_count, 30, 999);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_fix_keeps_all_that_was_written_and_runs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
