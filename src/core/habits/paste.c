#include "core/habits/paste.h"

#include "core/text/number_read.h"
#include "core/text/unicode.h"
#include "core/text/words.h"

/* How many blank lines may stand between two numbered ones. */
enum { MAX_BLANK_LINES = 3 };

/* The digits that `line` starts with, as in "12 ", "12:", "12.", "12)" and "12|"; or nothing. */
static Text number_of(Text line) {
    const Text word = text_first_word(line, ":.)|");
    return text_is_digits(word) && word.chars == text_trim(line).chars ? word
                                                                       : (Text){line.chars, 0};
}

/* The next line after `line` that is not blank; or an empty one. */
static Text next_line(const Source *source, Text line) {
    for (size_t i = 0; i <= MAX_BLANK_LINES; i++) {
        if (text_end(line) == text_end(source->text)) {
            break;
        }
        line = source_line(source, source_span(source, (Text){text_end(line) + 1, 0}));
        if (text_trim(line).length > 0) {
            return line;
        }
    }
    return (Text){line.chars, 0};
}

/* Editors count by ones, and BASIC by tens. */
static bool counts_up(Text first, Text second) {
    uint64_t low = 0;
    uint64_t high = 0;
    return number_read_digits(number_of(first), 10, &low) == NUMBER_OK &&
           number_read_digits(number_of(second), 10, &high) == NUMBER_OK && high > low &&
           high - low <= 10;
}

/* Operands that happen to start two lines are no line numbers, so the whole file must look the
 * part. */
static bool is_numbered(const Source *source) {
    Text line = source_line(source, (Span){source->base, 0});
    line = text_trim(line).length > 0 ? line : next_line(source, line);
    return counts_up(line, next_line(source, line));
}

const char *paste_explain(const Source *source, bool is_prose, Span *place) {
    const Text line = source_line(source, *place);
    const Text trimmed = text_trim(line);
    if (text_starts_with(trimmed, "```") || text_starts_with(trimmed, "~~~")) {
        *place = source_span(source, trimmed);
        return "this Markdown fence was pasted along with the program; remove the fences, and all "
               "that stands outside them";
    }
    const Text number = number_of(line);
    if (number.length > 0 && is_numbered(source) &&
        (!is_prose || texts_meet(number, source_text(source, *place)))) {
        *place = source_span(source, number);
        return "the lines of this file start with their numbers, which are no part of a program; "
               "remove the numbers";
    }
    return NULL;
}
