#include "core/habits/foreign_words.h"

#include "core/habits/comments.h"
#include "core/habits/forms.h"
#include "core/habits/habits.h"
#include "core/text/words.h"

/* Pascal's `writeln(x);` has one operand, as BASIC's `PRINT x` does. */
static const char separators[] = ",;()";

static bool has_placeholder(const Habits *habits, const char *form) {
    bool has_one = false;
    for (Text rest = text_of(form != NULL ? form : ""), word;
         !has_one && (word = text_next_word(&rest, ",\n")).length > 0;) {
        has_one = word_is_one_of(word, habits->placeholders);
    }
    return has_one;
}

static bool has_further_command(const Dialect *dialect, Text code) {
    text_next_word(&code, separators);
    bool has_keyword = false;
    for (Text word; !has_keyword && (word = text_next_word(&code, separators)).length > 0;) {
        has_keyword = habits_is_keyword(dialect, word);
    }
    return has_keyword;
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
    const Text code = comments_split(dialect, source, line).code;
    Text rest = code;
    Text word = text_next_word(&rest, separators);
    word.length -= word.length > 1 && word.chars[word.length - 1] == '.' ? 1 : 0;
    Text operands[MAX_FORM_OPERANDS];
    for (size_t i = 0; i < MAX_FORM_OPERANDS; i++) {
        operands[i] = text_next_word(&rest, separators);
    }
    const ForeignWord *chosen = NULL;
    bool is_exact = false;
    Buffer lines = {.arena = message->arena};
    for (size_t i = 0; i < habits->foreign_word_count; i++) {
        if (word_is_one_of(word, habits->foreign_words[i].words)) {
            chosen = &habits->foreign_words[i];
            buffer_clear(&lines);
            is_exact = chosen->form != NULL ? form_fill(&lines, habits, chosen->form, operands)
                                            : strstr(chosen->advice, "remove this line") != NULL;
            if (chosen->form == NULL || is_exact) {
                break;
            }
        }
    }
    if (chosen != NULL) {
        buffer_format(message, "; %s", chosen->advice);
        form_add_advice(message, buffer_text(&lines));
    }
    if (is_exact && !has_placeholder(habits, chosen->form) &&
        (habits->has_lines || !has_further_command(dialect, code))) {
        *fix = form_as_fix(message->arena, habits, source, code, buffer_text(&lines));
    }
    buffer_release(&lines);
    return chosen != NULL;
}
