#include "core/habits/forms.h"

#include "core/habits/definitions.h"
#include "core/habits/habits.h"
#include "core/habits/numbers.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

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
        at = text_end(placeholder);
    }
    return all_fit;
}

void form_add_advice(Buffer *message, Text lines) {
    for (const char *link = "; write"; lines.length > 0; link = " and then") {
        buffer_format(message, "%s '%s'", link, shown(text_trim(text_next_line(&lines))).chars);
    }
}

static Text indentation_for(const Habits *habits, Text line, Text usual) {
    const Text first = text_first_word(line, "");
    if (!habits->is_indented || first.length == 0 || text_starts_with(first, habits->comment)) {
        return usual;
    }
    if (first.chars[first.length - 1] == ':') {
        return text_of("");
    }
    return usual.length > 0 ? usual : text_of("    ");
}

Replacement form_as_fix(Arena *arena, const Habits *habits, const Source *source, Text replaced,
                        Text lines) {
    const Text whole = source_line(source, source_span(source, replaced));
    const Text usual = {whole.chars, strspn(whole.chars, " \t")};
    const bool starts_line = replaced.chars == text_end(usual);
    Buffer text = {.arena = arena};
    for (bool is_first = true; lines.length > 0; is_first = false) {
        const Text line = text_trim(text_next_line(&lines));
        buffer_add_string(&text, is_first ? "" : "\n");
        buffer_add(&text,
                   is_first && !starts_line ? text_of("") : indentation_for(habits, line, usual));
        buffer_add(&text, line);
    }
    return (Replacement){
        source_span(source, starts_line ? text_between(whole.chars, text_end(replaced)) : replaced),
        buffer_text(&text)};
}
