#include "core/text/unicode.h"

#include "core/base/array.h"

/* Every `stride`th character from `first` to `last`. */
typedef struct {
    uint32_t first;
    uint32_t last;
    uint32_t stride;
} Range;

static const Range spaces[] = {
    {0x09, 0x0D, 1},     {0x20, 0x20, 1},     {0x85, 0x85, 1},     {0xA0, 0xA0, 1},
    {0x1680, 0x1680, 1}, {0x2000, 0x200A, 1}, {0x2028, 0x2029, 1}, {0x202F, 0x202F, 1},
    {0x205F, 0x205F, 1}, {0x3000, 0x3000, 1},
};

static const Range invisibles[] = {
    {0x80, 0x9F, 1},     {0xAD, 0xAD, 1},     {0x200B, 0x200F, 1}, {0x2028, 0x202E, 1},
    {0x2060, 0x2069, 1}, {0xFEFF, 0xFEFF, 1}, {0xFFFE, 0xFFFF, 1},
};

static const Range symbols[] = {
    {0x80, 0xBF, 1},     {0xD7, 0xD7, 1},     {0xF7, 0xF7, 1},       {0x2000, 0x2BFF, 1},
    {0x2E00, 0x2E7F, 1}, {0x3000, 0x303F, 1}, {0xE000, 0xF8FF, 1},   {0xFE00, 0xFE6F, 1},
    {0xFEFF, 0xFF20, 1}, {0xFFF0, 0xFFFF, 1}, {0x1F000, 0x1FFFF, 1},
};

/* Latin, Greek, Cyrillic, Armenian and Georgian. */
static const Range capitals[] = {
    {'A', 'Z', 1},       {0xC0, 0xD6, 1},     {0xD8, 0xDE, 1},     {0x100, 0x136, 2},
    {0x139, 0x147, 2},   {0x14A, 0x178, 2},   {0x179, 0x17D, 2},   {0x18F, 0x190, 1},
    {0x1A0, 0x1A4, 2},   {0x1AF, 0x1AF, 1},   {0x1CD, 0x1DB, 2},   {0x1DE, 0x1EE, 2},
    {0x1F8, 0x232, 2},   {0x386, 0x386, 1},   {0x388, 0x38F, 1},   {0x391, 0x3AB, 1},
    {0x400, 0x42F, 1},   {0x460, 0x480, 2},   {0x48A, 0x4C0, 2},   {0x4C1, 0x4CD, 2},
    {0x4D0, 0x52E, 2},   {0x531, 0x556, 1},   {0x10A0, 0x10C5, 1}, {0x1C90, 0x1CBF, 1},
    {0x1E00, 0x1E94, 2}, {0x1E9E, 0x1EFE, 2}, {0xFF21, 0xFF3A, 1},
};

static const Range wide_characters[] = {
    {0x1100, 0x115F, 1}, {0x2E80, 0xA4CF, 1},   {0xAC00, 0xD7A3, 1},   {0xF900, 0xFAFF, 1},
    {0xFF01, 0xFF60, 1}, {0x1F300, 0x1FAFF, 1}, {0x20000, 0x3FFFF, 1},
};

/* Cyrillic and Greek letters, and typographic quotes. */
static const struct {
    uint16_t character;
    char ascii;
} lookalikes[] = {
    {0x405, 'S'}, {0x406, 'I'}, {0x408, 'J'}, {0x410, 'A'},  {0x412, 'B'},  {0x415, 'E'},
    {0x41A, 'K'}, {0x41C, 'M'}, {0x41D, 'H'}, {0x41E, 'O'},  {0x420, 'P'},  {0x421, 'C'},
    {0x422, 'T'}, {0x423, 'Y'}, {0x425, 'X'}, {0x430, 'a'},  {0x432, 'b'},  {0x435, 'e'},
    {0x43A, 'k'}, {0x43C, 'm'}, {0x43D, 'h'}, {0x43E, 'o'},  {0x440, 'p'},  {0x441, 'c'},
    {0x442, 't'}, {0x443, 'y'}, {0x445, 'x'}, {0x455, 's'},  {0x456, 'i'},  {0x458, 'j'},
    {0x391, 'A'}, {0x392, 'B'}, {0x395, 'E'}, {0x396, 'Z'},  {0x397, 'H'},  {0x399, 'I'},
    {0x39A, 'K'}, {0x39C, 'M'}, {0x39D, 'N'}, {0x39F, 'O'},  {0x3A1, 'P'},  {0x3A4, 'T'},
    {0x3A7, 'X'}, {0x3BF, 'o'}, {0xAB, '"'},  {0x201C, '"'}, {0x201D, '"'}, {0x201E, '"'},
    {0xBB, '"'},
};

/* The ranges are in rising order. */
static bool in_ranges(uint32_t character, const Range *ranges, size_t count) {
    for (size_t i = 0; i < count && character >= ranges[i].first; i++) {
        if (character <= ranges[i].last) {
            return (character - ranges[i].first) % ranges[i].stride == 0;
        }
    }
    return false;
}

size_t utf8_length(uint8_t lead) {
    if (lead < 0xC2 || lead > 0xF4) {
        return 1;
    }
    if (lead < 0xE0) {
        return 2;
    }
    return lead < 0xF0 ? 3 : 4;
}

uint32_t utf8_next(Text *text) {
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    const Text start = *text;
    const uint8_t lead = (uint8_t)start.chars[0];
    *text = text_after(start, 1);
    if (lead < 0x80) {
        return lead;
    }
    const size_t length = utf8_length(lead);
    if (length == 1 || length > start.length) {
        return UNICODE_INVALID;
    }
    uint32_t character = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!utf8_is_continuation(start.chars[i])) {
            return UNICODE_INVALID;
        }
        character = character << 6 | ((uint8_t)start.chars[i] & 0x3FU);
    }
    if (character < lowest[length] || character >= UNICODE_INVALID ||
        (character >= 0xD800 && character <= 0xDFFF)) {
        return UNICODE_INVALID;
    }
    *text = text_after(start, length);
    return character;
}

size_t utf8_encode(uint32_t character, char out[UTF8_MAX_BYTES]) {
    if (character < 0x80) {
        out[0] = (char)character;
        return 1;
    }
    const size_t length = 2 + (character >= 0x800 ? 1U : 0U) + (character >= 0x10000 ? 1U : 0U);
    for (size_t i = length - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    out[0] = (char)((0xFF00U >> length) | character);
    return length;
}

bool unicode_is_space(uint32_t character) {
    return in_ranges(character, spaces, COUNT_OF(spaces));
}

bool unicode_is_invisible(uint32_t character) {
    return in_ranges(character, invisibles, COUNT_OF(invisibles));
}

bool unicode_is_dash(uint32_t character) {
    return character == '-' || (character >= 0x2010 && character <= 0x2015) || character == 0x2212;
}

bool unicode_is_letter(uint32_t character) {
    if (character < 0x80) {
        return ascii_is_letter((char)character);
    }
    return !in_ranges(character, symbols, COUNT_OF(symbols));
}

bool unicode_is_capital(uint32_t character) {
    return in_ranges(character, capitals, COUNT_OF(capitals));
}

/* Outside the basic alphabets, a small letter follows its capital. */
uint32_t unicode_lower(uint32_t character) {
    if (!unicode_is_capital(character)) {
        return character;
    }
    if (character >= 0x400 && character < 0x410) {
        return character + 0x50;
    }
    return character + (character < 0x100 || (character >= 0x391 && character < 0x430) ? 0x20 : 1);
}

size_t unicode_width(uint32_t character) {
    if (character >= 0x300 && character <= 0x36F) {
        return 0;
    }
    return in_ranges(character, wide_characters, COUNT_OF(wide_characters)) ? 2 : 1;
}

char unicode_lookalike(uint32_t character) {
    if (character < 0x80) {
        return 0;
    }
    if (unicode_is_dash(character)) {
        return '-';
    }
    if (character >= 0xFF01 && character <= 0xFF5E) {
        return (char)(character - 0xFF01 + '!');
    }
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        if (lookalikes[i].character == character) {
            return lookalikes[i].ascii;
        }
    }
    return 0;
}

Text text_trim(Text text) {
    for (Text rest = text; rest.length > 0 && unicode_is_space(utf8_next(&rest));) {
        text = rest;
    }
    while (text.length > 0) {
        size_t start = text.length - 1;
        while (start > 0 && text.length - start < UTF8_MAX_BYTES &&
               utf8_is_continuation(text.chars[start])) {
            start--;
        }
        Text last = text_after(text, start);
        if (!unicode_is_space(utf8_next(&last)) || last.length > 0) {
            break;
        }
        text.length = start;
    }
    return text;
}

size_t text_count_characters(Text text) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++) {
        count += utf8_is_continuation(text.chars[i]) ? 0 : 1;
    }
    return count;
}
