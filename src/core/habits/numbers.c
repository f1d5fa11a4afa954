#include "core/habits/numbers.h"

#include <inttypes.h>

#include "core/base/array.h"
#include "core/text/number_read.h"

static const struct {
    const char *prefix;
    uint32_t base;
} prefixes[] = {{"0x", 16}, {"0X", 16}, {"$", 16}, {"&H", 16},
                {"&h", 16}, {"0b", 2},  {"0B", 2}, {"0o", 8}};

/* The digits of "0FFh" start with a digit, or are capitals. That tells them from "each" and "AH".
 */
static bool has_suffix(Text word) {
    if (word.length < 2 || ascii_lower(word.chars[word.length - 1]) != 'h') {
        return false;
    }
    return ascii_is_digit(word.chars[0]) ||
           (word.length > 2 && word.chars[0] <= 'F' && word.chars[1] <= 'F' &&
            word.chars[word.length - 1] == 'h');
}

/* Such as $a0 or $f2, in MIPS. */
static bool is_register(Text word) {
    return word.length == 3 && word.chars[0] == '$' && word.chars[1] >= 'a' &&
           ascii_is_digit(word.chars[2]);
}

static bool read_magnitude(Text word, uint64_t *value) {
    /* $10 is sixteen in Pascal, and ten in AT&T syntax. */
    if (word.length > 2 && word.chars[0] == '$' && text_is_digits(text_after(word, 1))) {
        return false;
    }
    if (has_suffix(word)) {
        return number_read_digits((Text){word.chars, word.length - 1}, 16, value) == NUMBER_OK;
    }
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if (text_starts_with(word, prefixes[i].prefix) && !is_register(word)) {
            const Text digits = text_after(word, strlen(prefixes[i].prefix));
            return number_read_digits(digits, prefixes[i].base, value) == NUMBER_OK;
        }
    }
    return false;
}

Phrase foreign_number(Text word) {
    /* '#' marks a constant on ARM and the 6502, and '$' does so before a C number in AT&T syntax.
     */
    const bool is_marked = text_starts_with(word, "#") || text_starts_with(word, "$0x") ||
                           text_starts_with(word, "$-");
    word = text_after(word, is_marked ? 1 : 0);
    const bool is_negative = text_starts_with(word, "-");
    word = text_after(word, is_negative || text_starts_with(word, "+") ? 1 : 0);
    uint64_t value = 0;
    if (read_magnitude(word, &value) ||
        (is_marked && number_read_digits(word, 10, &value) == NUMBER_OK)) {
        return phrase_format("%s%" PRIu64, is_negative ? "-" : "", value);
    }
    return (Phrase){""};
}
