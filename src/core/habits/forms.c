#include "core/habits/forms.h"

#include "core/habits/definitions.h"
#include "core/habits/habits.h"
#include "core/habits/numbers.h"
#include "core/habits/pieces.h"
#include "core/text/unicode.h"

bool form_fill(Buffer *out, const Habits *habits, const char *form,
               const Text operands[MAX_FORM_OPERANDS]) {
    bool all_fit = true;
    for (const char *at = form; *at != '\0'; at++) {
        if (*at != '{') {
            buffer_add_char(out, *at);
            continue;
        }
        const Text placeholder = {at + 2, strcspn(at + 2, "}")};
        const Text written = operands[at[1] - '1'];
        const Phrase number = foreign_number(written);
        const Text operand = number.chars[0] != '\0' ? text_of(number.chars) : written;
        const bool fits = operand.length > 0 && habits->fits(placeholder, operand);
        /* A form that has a label's mark before its placeholder supplies that mark itself. */
        const bool is_marked = at > form && at[-1] == '@';
        const Text bare = is_marked ? foreign_bare_name(operand) : operand;
        buffer_add(out, fits ? bare : placeholder);
        all_fit = all_fit && fits;
        at = piece_end(placeholder);
    }
    return all_fit;
}

void form_add_advice(Buffer *message, Text lines) {
    for (const char *link = "; write"; lines.length > 0; link = " and then") {
        buffer_format(message, "%s '%s'", link, shown(text_trim(text_next_line(&lines))).chars);
    }
}
