#include "cli/test/match.h"

#include <math.h>

#include "core/base/array.h"
#include "core/text/number_read.h"
#include "core/text/unicode.h"

bool matching_read_kind(Matching *matching, Text name) {
    static const char *const names[] = {"exact", "words", "end", "lines"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (text_is(name, names[i])) {
            matching->kind = (MatchKind)i;
            return true;
        }
    }
    return false;
}

bool matching_read_tolerance(Matching *matching, Text number) {
    matching->compares_numbers = true;
    return number_read_double(number, &matching->tolerance) == NUMBER_OK &&
           matching->tolerance >= 0;
}

Text without_final_blanks(Text line) {
    const Text trimmed = text_trim(line);
    return text_between(line.chars, trimmed.length > 0 ? text_end(trimmed) : line.chars);
}

/* Cuts off all that is white space, or all that is not. */
static Text take_run(Text *rest, bool of_space) {
    const Text whole = *rest;
    for (Text after = whole; after.length > 0 && unicode_is_space(utf8_next(&after)) == of_space;) {
        *rest = after;
    }
    return (Text){whole.chars, whole.length - rest->length};
}

/* "12" for "12" and "12.00". Any other fraction stays. */
static Text without_zero_fraction(Text number) {
    Text whole = number;
    while (whole.length > 0 && text_end(whole)[-1] == '0') {
        whole.length--;
    }
    return whole.length > 0 && text_end(whole)[-1] == '.' ? (Text){whole.chars, whole.length - 1}
                                                          : number;
}

/* Exact for whole numbers of 64 bits, of which a double holds only 53. */
static bool find_distance(Text word, Text expected, double *distance, double *size) {
    double number = 0;
    int64_t wholes[2] = {0, 0};
    if (number_read_double(word, &number) != NUMBER_OK ||
        number_read_double(expected, size) != NUMBER_OK) {
        return false;
    }
    *distance = fabs(number - *size);
    if (number_read_integer(without_zero_fraction(word), INT64_MIN, INT64_MAX, &wholes[0]) ==
            NUMBER_OK &&
        number_read_integer(without_zero_fraction(expected), INT64_MIN, INT64_MAX, &wholes[1]) ==
            NUMBER_OK) {
        const size_t larger = wholes[0] > wholes[1] ? 0 : 1;
        *distance = (double)((uint64_t)wholes[larger] - (uint64_t)wholes[1 - larger]);
    }
    return true;
}

/* The leeway lets 1.1 be within 0.1 of 1, though a double holds neither exactly. */
static bool words_match(const Matching *matching, Text word, Text expected) {
    double distance = 0;
    double size = 0;
    return text_equals(word, expected) ||
           (matching->compares_numbers && find_distance(word, expected, &distance, &size) &&
            distance <= matching->tolerance * fmax(fabs(size), 1) * (1 + 1e-9));
}

/* Where in the output the first difference is, or NULL. */
static const char *first_wrong_word(const Matching *matching, Text output, Text expected) {
    while (output.length > 0 || expected.length > 0) {
        const Text space = take_run(&output, true);
        if (!text_equals(space, take_run(&expected, true)) && matching->kind != MATCH_WORDS) {
            return space.chars;
        }
        const Text word = take_run(&output, false);
        if (!words_match(matching, word, take_run(&expected, false))) {
            return word.chars;
        }
    }
    return NULL;
}

static bool lines_match(const Matching *matching, Text line, Text expected) {
    if (matching->ignores_final_blanks) {
        line = without_final_blanks(line);
        expected = without_final_blanks(expected);
    }
    return matching->compares_numbers ? first_wrong_word(matching, line, expected) == NULL
                                      : text_equals(line, expected);
}

Text matching_part(Matching matching, Text output, Text expected) {
    const size_t wanted = text_count_lines(expected);
    for (size_t count = matching.kind == MATCH_END ? text_count_lines(output) : 0; count > wanted;
         count--) {
        text_next_line(&output);
    }
    return output;
}

const char *matching_first_fault(Matching matching, Text output, Text expected) {
    output = output.length > 0 ? matching_part(matching, output, expected) : text_of("");
    if (matching.kind == MATCH_WORDS) {
        return first_wrong_word(&matching, output, expected);
    }
    while (expected.length > 0) {
        const Text wanted = text_next_line(&expected);
        for (bool is_found = false; !is_found;) {
            const Text before = output;
            is_found = before.length > 0 && lines_match(&matching, text_next_line(&output), wanted);
            if (!is_found && (before.length == 0 || matching.kind != MATCH_LINES)) {
                return before.chars;
            }
        }
    }
    return output.length == 0 || matching.kind == MATCH_LINES ? NULL : output.chars;
}

static Matching with_kind(Matching matching, MatchKind kind) {
    matching.kind = kind;
    return matching;
}

const char *matching_hint(Matching matching, Text output, Text expected) {
    Matching trimming = matching;
    trimming.ignores_final_blanks = true;
    /* In whole numbers every digit counts. */
    const bool has_fraction =
        text_contains(output, text_of(".")) || text_contains(expected, text_of("."));
    const Matching rounding = {matching.kind, matching.ignores_final_blanks, has_fraction, 1e-6};
    const struct {
        Matching looser;
        const char *hint;
    } rows[] = {
        {with_kind(matching, MATCH_WORDS),
         "only blanks differ; 'match: words', or --match words, allows that"},
        {trimming, "only blanks at the ends of lines differ; remove them, or use 'match: words'"},
        {rounding, "only late digits differ; 'tolerance: 1e-6', or --tolerance 1e-6, allows that"},
        {with_kind(matching, MATCH_END), "only a prompt, or other lines before the answer, differ; "
                                         "'match: end', or --match end, allows that"},
        {with_kind(matching, MATCH_LINES), "only prompts, or other lines around the answer, "
                                           "differ; 'match: lines', or --match lines, allows that"},
        {with_kind(rounding, MATCH_END),
         "only a prompt and late digits differ; 'match: end' with 'tolerance: 1e-6' allows that"}};
    for (size_t i = 0; i < COUNT_OF(rows) && expected.length > 0; i++) {
        if (matching_accepts(rows[i].looser, output, expected)) {
            return rows[i].hint;
        }
    }
    return NULL;
}
