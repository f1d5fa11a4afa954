#include "core/text/words.h"

#include "core/text/unicode.h"

static bool separates(char c, const char *separators) {
    return (uint8_t)c <= ' ' || strchr(separators, c) != NULL;
}

Text text_next_word(Text *rest, const char *separators) {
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

bool word_is_one_of(Text word, const char *words) {
    while (words != NULL && *words != '\0') {
        const Text listed = {words, strcspn(words, " ")};
        if (text_equals_in_any_case(word, listed)) {
            return true;
        }
        words += listed.length + strspn(words + listed.length, " ");
    }
    return false;
}

bool names_equal(Text one, Text other) {
    while (one.length > 0 && other.length > 0) {
        if (unicode_lower(utf8_next(&one)) != unicode_lower(utf8_next(&other))) {
            return false;
        }
    }
    return one.length == other.length;
}

size_t text_name_length(Text text) {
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
