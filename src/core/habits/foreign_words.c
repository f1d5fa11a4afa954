#include "core/habits/foreign_words.h"

#include "core/habits/comments.h"
#include "core/habits/forms.h"
#include "core/habits/habits.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

/* Pascal's `writeln(x);` has one operand, as BASIC's `PRINT x` does. */
static const char separators[] = ",;()";

/* An instruction of another language. */
typedef struct {
    const Dialect *dialect;
    const Source *source;
    Text code; /* From its word to the line's comment. */
    Text word;
    Text operands[MAX_FORM_OPERANDS];
    Text after_word; /* Up to the flags. */
    Text flags;      /* Without their '|'. */
} Foreign;

static Foreign read_foreign(const Dialect *dialect, const Source *source, Text line) {
    Foreign foreign = {dialect, source, .code = comments_split(dialect, source, line).code};
    Text rest = foreign.code;
    if (dialect->habits->has_flags) {
        foreign.flags = foreign.code;
        rest = text_next_field(&foreign.flags, '|');
        foreign.flags = text_trim(foreign.flags);
    }
    Text word = text_next_word(&rest, separators);
    foreign.after_word = text_between(text_end(word), text_end(rest));
    word.length -= word.length > 1 && word.chars[word.length - 1] == '.' ? 1 : 0;
    foreign.word = word;
    for (size_t i = 0; i < MAX_FORM_OPERANDS; i++) {
        foreign.operands[i] = text_next_word(&rest, separators);
    }
    return foreign;
}

static bool takes_flags(const char *form, Text flags) {
    bool takes = form[0] != '\0' && strchr(form, '\n') == NULL;
    const char *bar = strchr(form, '|');
    for (Text own = text_of(bar != NULL ? bar + 1 : ""), word;
         (word = text_next_word(&own, "")).length > 0;) {
        takes = takes && !text_contains(flags, text_next_field(&word, ':'));
    }
    return takes;
}

/* The text that the form stands for; or nothing, if it has no place for all that was written. */
static Text covered_by(const Foreign *foreign, const char *form) {
    const Text nothing = {NULL, 0};
    Text rest = foreign->after_word;
    for (size_t i = form_operand_count(form); i > 0; i--) {
        text_next_word(&rest, separators);
    }
    const Text next = text_first_word(rest, separators);
    const bool is_followed = !foreign->dialect->habits->has_lines && next.length > 0 &&
                             habits_is_keyword(foreign->dialect, next);
    /* Further in, a bracket makes an address of its operand. */
    const Text inner = text_after(text_trim(foreign->after_word), foreign->operands[0].length > 0);
    if ((next.length > 0 && !is_followed) || text_contains(inner, text_of("(")) ||
        (foreign->flags.length > 0 && !takes_flags(form, foreign->flags))) {
        return nothing;
    }
    return is_followed ? text_trim(text_between(foreign->code.chars, next.chars)) : foreign->code;
}

typedef struct {
    const ForeignWord *row;
    Buffer lines;
    Text covered;
    bool is_complete; /* The lines have all that was written, and no placeholder in its stead. */
} Advice;

static void try_row(const Foreign *foreign, const ForeignWord *row, Advice *advice) {
    static const Text none[MAX_FORM_OPERANDS];
    buffer_clear(&advice->lines);
    advice->row = row;
    advice->is_complete = row->form == NULL;
    if (row->form == NULL) {
        return;
    }
    const char *form = row->form + (row->form[0] == EXACTLY[0]);
    advice->covered = covered_by(foreign, form);
    const bool covers = advice->covered.length > 0;
    advice->is_complete = form_fill(&advice->lines, foreign->dialect->habits, foreign->source, form,
                                    covers ? foreign->operands : none) &&
                          covers;
    if (covers && foreign->flags.length > 0) {
        buffer_add_string(&advice->lines, strchr(form, '|') != NULL ? " " : " | ");
        buffer_add(&advice->lines, foreign->flags);
    }
}

bool foreign_word_advise(const Dialect *dialect, const Source *source, Span place, Buffer *message,
                         Replacement *fix) {
    const Habits *habits = dialect->habits;
    const Text line =
        text_between(source_text(source, place).chars, text_end(source_line(source, place)));
    *fix = NO_REPLACEMENT;
    if (line.length > MAX_REPAIRED_LINE) {
        return false;
    }
    const Foreign foreign = read_foreign(dialect, source, line);
    Advice advice = {.lines = {.arena = message->arena}};
    for (size_t i = 0; i < habits->foreign_word_count && !advice.is_complete; i++) {
        if (word_is_one_of(foreign.word, habits->foreign_words[i].words)) {
            try_row(&foreign, &habits->foreign_words[i], &advice);
        }
    }
    if (advice.row == NULL) {
        return false;
    }
    const Text lines = buffer_text(&advice.lines);
    buffer_format(message, "; %s", advice.row->advice);
    form_add_advice(message, advice.covered.length > 0 ? "; write" : "; the form is", lines);
    if (advice.is_complete && advice.row->form != NULL && advice.row->form[0] == EXACTLY[0]) {
        *fix = form_as_fix(message->arena, habits, source, advice.covered, lines);
    }
    buffer_release(&advice.lines);
    return true;
}
