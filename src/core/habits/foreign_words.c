#include "core/habits/foreign_words.h"

#include "core/habits/comments.h"
#include "core/habits/forms.h"
#include "core/habits/habits.h"
#include "core/habits/pieces.h"

/* Pascal's `writeln(x);` has one operand, as BASIC's `PRINT x` does. */
static const char separators[] = ",;()";

bool foreign_word_advise(const Dialect *dialect, const Source *source, Span place,
                         Buffer *message) {
    const Habits *habits = dialect->habits;
    const Text line =
        text_between(source_text(source, place).chars, piece_end(source_line(source, place)));
    if (line.length > MAX_REPAIRED_LINE) {
        return false;
    }
    Text rest = comments_split(dialect, source, line).code;
    Text word = piece_next(&rest, separators);
    word.length -= word.length > 1 && word.chars[word.length - 1] == '.' ? 1 : 0;
    Text operands[MAX_FORM_OPERANDS];
    for (size_t i = 0; i < MAX_FORM_OPERANDS; i++) {
        operands[i] = piece_next(&rest, separators);
    }
    const ForeignWord *chosen = NULL;
    Buffer lines = {.arena = message->arena};
    for (size_t i = 0; i < habits->foreign_word_count; i++) {
        if (piece_is_one_of(word, habits->foreign_words[i].words)) {
            chosen = &habits->foreign_words[i];
            buffer_clear(&lines);
            if (chosen->form == NULL || form_fill(&lines, habits, chosen->form, operands)) {
                break;
            }
        }
    }
    if (chosen != NULL) {
        buffer_format(message, "; %s", chosen->advice);
        form_add_advice(message, buffer_text(&lines));
    }
    buffer_release(&lines);
    return chosen != NULL;
}
