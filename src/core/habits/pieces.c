#include "core/habits/pieces.h"

#include "core/habits/habits.h"
#include "core/text/unicode.h"

static bool separates(char c, const char *separators) {
    return (uint8_t)c <= ' ' || strchr(separators, c) != NULL;
}

Text piece_next(Text *rest, const char *separators) {
    *rest = text_trim(*rest);
    while (rest->length > 0 && separates(rest->chars[0], separators)) {
        *rest = text_after(*rest, 1);
    }
    Text word = {rest->chars, 0};
    for (bool is_quoted = false; word.length < rest->length &&
                                 (is_quoted || !separates(word.chars[word.length], separators));
         word.length++) {
        is_quoted = is_quoted != (word.chars[word.length] == '"');
    }
    *rest = text_after(*rest, word.length);
    return word;
}

static bool equal_in_any_case(Text left, Text right) {
    size_t i = 0;
    while (i < left.length && i < right.length &&
           ascii_lower(left.chars[i]) == ascii_lower(right.chars[i])) {
        i++;
    }
    return i == left.length && i == right.length;
}

bool piece_is_one_of(Text word, const char *words) {
    while (words != NULL && *words != '\0') {
        const Text listed = {words, strcspn(words, " ")};
        if (equal_in_any_case(word, listed)) {
            return true;
        }
        words += listed.length + strspn(words + listed.length, " ");
    }
    return false;
}

bool piece_is_keyword(const Dialect *dialect, Text word) {
    Entry entry;
    for (size_t i = 0; dialect->entry(i, &entry, NULL); i++) {
        if (text_is(word, entry.name)) {
            return true;
        }
    }
    return piece_is_one_of(word, dialect->habits->other_keywords);
}

size_t piece_name_length(Text text) {
    size_t length = 0;
    for (Text rest = text; rest.length > 0; length = text.length - rest.length) {
        const char first = rest.chars[0];
        if (!unicode_is_letter(utf8_next(&rest)) && first != '_' &&
            (length == 0 || !ascii_is_digit(first))) {
            break;
        }
    }
    return length;
}
