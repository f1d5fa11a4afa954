#include "core/habits/forms.h"

#include <inttypes.h>

#include "core/habits/definitions.h"
#include "core/habits/habits.h"
#include "core/habits/numbers.h"
#include "core/text/number_read.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

/* A bit for each of the 64 names from `prefix` and `first` on that the line may use. */
static uint64_t used_names(const Habits *habits, Text line, Text prefix, uint64_t first) {
    uint64_t used = 0;
    Text before[2] = {{NULL, 0}, {NULL, 0}};
    for (Text word; (word = text_next_word(&line, ",;=(){}/|\"")).length > 0;) {
        const Text digits = text_after(word, prefix.length < word.length ? prefix.length : 0);
        const bool is_value =
            habits->stores_number != NULL && text_is(before[1], habits->stores_number);
        uint64_t number = 0;
        if (!is_value &&
            (prefix.length == 0 || ascii_lower(word.chars[0]) == ascii_lower(prefix.chars[0])) &&
            number_read_digits(digits, 10, &number) == NUMBER_OK && number - first < 64) {
            used |= UINT64_C(1) << (number - first);
        }
        before[1] = before[0];
        before[0] = word;
    }
    return used;
}

bool form_find_spare(const Habits *habits, const Source *source, Text placeholder, Phrase *name) {
    const Text prefix = {placeholder.chars, placeholder.length - 1};
    const uint64_t first = (uint64_t)(placeholder.chars[prefix.length] - '0');
    uint64_t unused = UINT64_MAX;
    for (Text rest = source->text; rest.length > 0;) {
        unused &= ~used_names(habits, text_next_line(&rest), prefix, first);
    }
    *name = phrase_format("%s%" PRIu64, shown(prefix).chars,
                          first + (unused != 0 ? trailing_zero_bits(unused) : 0));
    return unused != 0 && habits->fits(placeholder, text_of(name->chars));
}

static bool add_operand(Buffer *out, const Habits *habits, Text placeholder, Text written,
                        bool is_marked) {
    const Phrase number = foreign_number(written);
    const bool is_number = number.chars[0] != '\0';
    const Text operand = is_number ? text_of(number.chars) : written;
    /* "#5" is no cell 5, so it fits only where any number would. */
    const bool fits = operand.length > 0 && habits->fits(placeholder, operand) &&
                      (!is_number || habits->fits(placeholder, text_of("9999")));
    if (fits) {
        buffer_add(out, is_marked ? foreign_bare_name(operand) : operand);
    }
    return fits;
}

bool form_fill(Buffer *out, const Habits *habits, const Source *source, const char *form,
               const Text operands[MAX_FORM_OPERANDS]) {
    bool all_fit = true;
    for (const char *at = form; *at != '\0'; at++) {
        if (*at != '{') {
            buffer_add_char(out, *at);
            continue;
        }
        const Text placeholder = {at + 2, strcspn(at + 2, "}")};
        const bool is_operand = at[1] != '0';
        /* A form that has a label's mark before its placeholder supplies that mark itself. */
        if (!is_operand || !add_operand(out, habits, placeholder, operands[at[1] - '1'],
                                        at > form && at[-1] == '@')) {
            const bool wants_spare = ascii_is_digit(text_end(placeholder)[-1]);
            Phrase spare;
            const bool has_spare =
                wants_spare && form_find_spare(habits, source, placeholder, &spare);
            buffer_add(out, wants_spare ? text_of(has_spare ? spare.chars : "SPARE") : placeholder);
            all_fit = all_fit && has_spare && !is_operand;
        }
        at = text_end(placeholder);
    }
    return all_fit;
}

size_t form_operand_count(const char *form) {
    size_t count = 0;
    for (const char *at = form; (at = strchr(at, '{')) != NULL; at++) {
        count = (size_t)(at[1] - '0') > count ? (size_t)(at[1] - '0') : count;
    }
    return count;
}

void form_add_advice(Buffer *message, const char *opening, Text lines) {
    for (const char *link = opening; lines.length > 0; link = " and then") {
        buffer_format(message, "%s '", link);
        buffer_add_escaped(message, text_trim(text_next_line(&lines)));
        buffer_add_char(message, '\'');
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
