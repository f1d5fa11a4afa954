#include "core/text/suggest.h"

#include <inttypes.h>

#include "core/text/unicode.h"

/* Returns the number of letters, or 0 if there are too many. */
static size_t fold(Text word, uint32_t letters[MAX_SUGGESTED_LENGTH]) {
    size_t length = 0;
    while (word.length > 0) {
        if (length == MAX_SUGGESTED_LENGTH) {
            return 0;
        }
        uint32_t letter = utf8_next(&word);
        const char ascii = (char)(letter < 0x80 ? (char)letter : unicode_lookalike(letter));
        if (ascii != 0) {
            letter = (uint8_t)ascii_lower(ascii);
        }
        letters[length++] = letter;
    }
    return length;
}

static size_t smaller(size_t left, size_t right) {
    return left < right ? left : right;
}

/* Insertions, deletions, replacements and swaps of neighbours; `limit` if it takes that many. */
static size_t edit_distance(const uint32_t *left, size_t left_length, const uint32_t *right,
                            size_t right_length, size_t limit) {
    while (left_length > 0 && right_length > 0 && *left == *right) {
        left++, left_length--;
        right++, right_length--;
    }
    size_t rows[3][MAX_SUGGESTED_LENGTH + 1];
    for (size_t j = 0; j <= right_length; j++) {
        rows[0][j] = j;
    }
    for (size_t i = 1; i <= left_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        size_t least = row[0] = i;
        for (size_t j = 1; j <= right_length; j++) {
            const size_t replaced = above[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
            row[j] = smaller(replaced, smaller(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
                row[j] = smaller(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
            least = smaller(least, row[j]);
        }
        if (least >= limit) {
            return limit;
        }
    }
    return rows[left_length % 3][right_length];
}

Suggestion suggestion_start(Text typed) {
    Suggestion suggestion = {.typed = typed};
    suggestion.length = fold(typed, suggestion.letters);
    suggestion.distance = smaller(suggestion.length, suggestion.length < 5 ? 2 : 3);
    return suggestion;
}

bool suggestion_offer(Suggestion *suggestion, Text candidate) {
    uint32_t letters[MAX_SUGGESTED_LENGTH];
    const size_t length = fold(candidate, letters);
    const size_t limit = suggestion->distance + (suggestion->best.length > 0 ? 1 : 0);
    if (length == 0 || length >= suggestion->length + limit ||
        suggestion->length >= length + limit) {
        return false;
    }
    const size_t distance =
        edit_distance(suggestion->letters, suggestion->length, letters, length, limit);
    if (distance >= suggestion->distance) {
        const bool is_rival = distance < limit && suggestion->rival.length == 0 &&
                              !text_equals(candidate, suggestion->best);
        suggestion->rival = is_rival ? candidate : suggestion->rival;
        return false;
    }
    suggestion->best = candidate;
    suggestion->rival = (Text){NULL, 0};
    suggestion->distance = distance;
    return true;
}

static bool has_letter(const uint32_t *letters, size_t length, uint32_t letter) {
    while (length > 0 && letters[length - 1] != letter) {
        length--;
    }
    return length > 0;
}

static bool is_digit(uint32_t letter) {
    return letter < 0x80 && ascii_is_digit((char)letter);
}

/* SUM is no slip for SUB, nor NAND for AND, nor loop2 for loop1, nor totalB for totalA. */
bool suggestion_is_sure(const Suggestion *suggestion) {
    enum { SHORTEST_LONG_WORD = 5 };
    uint32_t best[MAX_SUGGESTED_LENGTH];
    const size_t length = fold(suggestion->best, best);
    const uint32_t *typed = suggestion->letters;
    if (length == 0 || suggestion->rival.length > 0) {
        return false;
    }
    const bool is_short = suggestion->length < SHORTEST_LONG_WORD;
    for (size_t i = 0; i < suggestion->length; i++) {
        const bool must_be_there =
            is_short || is_digit(typed[i]) || (i + 1 == length && length == suggestion->length);
        if (must_be_there && !has_letter(best, length, typed[i])) {
            return false;
        }
    }
    const bool is_numbered = is_digit(typed[suggestion->length - 1]) || is_digit(best[length - 1]);
    return (!is_short || typed[0] == best[0] || length == suggestion->length) &&
           (!is_numbered || typed[suggestion->length - 1] == best[length - 1]);
}

bool suggestion_is_disguised(const Suggestion *suggestion) {
    const Phrase folded = lookalike_fold(suggestion->typed);
    return folded.chars[0] != '\0' && suggestion->typed.length < 2 * strlen(folded.chars);
}

Phrase suggestion_hint(const Suggestion *suggestion) {
    const Text best = suggestion->best;
    const Text typed = suggestion->typed;
    if (best.length == 0) {
        return lookalike_hint(suggestion_is_disguised(suggestion) ? typed : text_of(""));
    }
    const Phrase letter = lookalike_hint(text_is_ascii(best) ? typed : text_of(""));
    if (suggestion->rival.length > 0) {
        return phrase_format("%s; did you mean '%s' or '%s'?", letter.chars, shown(best).chars,
                             shown(suggestion->rival).chars);
    }
    return phrase_format("%s; did you mean '%s'?", letter.chars, shown(best).chars);
}

Phrase lookalike_fold(Text word) {
    Phrase folded = {""};
    if (text_is_ascii(word) || word.length >= sizeof folded.chars) {
        return folded;
    }
    size_t length = 0;
    while (word.length > 0) {
        const uint32_t letter = utf8_next(&word);
        const char ascii = (char)(letter < 0x80 ? (char)letter : unicode_lookalike(letter));
        if (ascii != 0) {
            folded.chars[length++] = ascii;
        } else if (!unicode_is_invisible(letter)) {
            return (Phrase){""};
        }
    }
    return folded;
}

static const char *describe(uint32_t letter) {
    if (letter >= 0x400 && letter <= 0x4FF) {
        return "a Cyrillic letter";
    }
    return letter >= 0x370 && letter <= 0x3FF ? "a Greek letter" : "a typographic character";
}

Phrase lookalike_hint(Text word) {
    while (word.length > 0) {
        const char *start = word.chars;
        const uint32_t letter = utf8_next(&word);
        const char ascii = unicode_lookalike(letter);
        if (ascii != 0) {
            return phrase_format("; '%s' is %s (U+%04" PRIX32 ") that only looks like '%c'",
                                 shown(text_between(start, word.chars)).chars, describe(letter),
                                 letter, ascii);
        }
        if (unicode_is_invisible(letter)) {
            return phrase_format("; it holds an invisible character (U+%04" PRIX32 ")", letter);
        }
    }
    return (Phrase){""};
}
