#include "core/habits/layout.h"

#include "core/text/unicode.h"

enum { CAPITAL_A = 0x410, SMALL_A = 0x430, LETTER_COUNT = 32 };

/* The key of each letter, in the order of the alphabet: with Shift, and then without. */
static const char keys[] = "F<DULT:PBQRKVYJGHCNEA{WXIO}SM\">Z"
                           "f,dult;pbqrkvyjghcnea[wxio]sm'.z";

_Static_assert(sizeof keys == 2 * LETTER_COUNT + 1, "each letter has a key");

Phrase layout_to_latin(Text word) {
    Phrase latin = {""};
    bool has_cyrillic = false;
    for (size_t length = 0; word.length > 0; length++) {
        const uint32_t letter = utf8_next(&word);
        const bool is_cyrillic = letter >= CAPITAL_A && letter < SMALL_A + LETTER_COUNT;
        if (length + 1 == sizeof latin.chars ||
            (!is_cyrillic && (letter >= 0x80 || ascii_is_letter((char)letter)))) {
            return (Phrase){""};
        }
        has_cyrillic = has_cyrillic || is_cyrillic;
        latin.chars[length] = (char)(is_cyrillic ? keys[letter - CAPITAL_A] : (char)letter);
    }
    /* With Caps Lock on, the key of the comma gives a capital letter. */
    for (char *at = strchr(latin.chars, '<'); at != NULL; at = strchr(at, '<')) {
        *at = ',';
    }
    /* Shift and 2 give a double quote there, and '@' here. */
    latin.chars[0] =
        (char)(latin.chars[0] == '"' && strchr(latin.chars + 1, '"') == NULL ? '@'
                                                                             : latin.chars[0]);
    return has_cyrillic ? latin : (Phrase){""};
}
