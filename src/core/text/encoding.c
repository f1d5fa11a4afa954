#include "core/text/encoding.h"

#include <stdint.h>

#include "core/text/unicode.h"

/* -------------------------------------------------------------------------------------------------
 * The characters that bytes 0x80 to 0xFF stand for. A byte that a code page leaves out stands for
 * the control character of the same number, as it does in Windows. */

static const uint16_t code_page_1251[128] = {
    0x0402, 0x0403, 0x201A, 0x0453, 0x201E, 0x2026, 0x2020, 0x2021, 0x20AC, 0x2030, 0x0409, 0x2039,
    0x040A, 0x040C, 0x040B, 0x040F, 0x0452, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
    0x0098, 0x2122, 0x0459, 0x203A, 0x045A, 0x045C, 0x045B, 0x045F, 0x00A0, 0x040E, 0x045E, 0x0408,
    0x00A4, 0x0490, 0x00A6, 0x00A7, 0x0401, 0x00A9, 0x0404, 0x00AB, 0x00AC, 0x00AD, 0x00AE, 0x0407,
    0x00B0, 0x00B1, 0x0406, 0x0456, 0x0491, 0x00B5, 0x00B6, 0x00B7, 0x0451, 0x2116, 0x0454, 0x00BB,
    0x0458, 0x0405, 0x0455, 0x0457, 0x0410, 0x0411, 0x0412, 0x0413, 0x0414, 0x0415, 0x0416, 0x0417,
    0x0418, 0x0419, 0x041A, 0x041B, 0x041C, 0x041D, 0x041E, 0x041F, 0x0420, 0x0421, 0x0422, 0x0423,
    0x0424, 0x0425, 0x0426, 0x0427, 0x0428, 0x0429, 0x042A, 0x042B, 0x042C, 0x042D, 0x042E, 0x042F,
    0x0430, 0x0431, 0x0432, 0x0433, 0x0434, 0x0435, 0x0436, 0x0437, 0x0438, 0x0439, 0x043A, 0x043B,
    0x043C, 0x043D, 0x043E, 0x043F, 0x0440, 0x0441, 0x0442, 0x0443, 0x0444, 0x0445, 0x0446, 0x0447,
    0x0448, 0x0449, 0x044A, 0x044B, 0x044C, 0x044D, 0x044E, 0x044F,
};

static const uint16_t code_page_866[128] = {
    0x0410, 0x0411, 0x0412, 0x0413, 0x0414, 0x0415, 0x0416, 0x0417, 0x0418, 0x0419, 0x041A, 0x041B,
    0x041C, 0x041D, 0x041E, 0x041F, 0x0420, 0x0421, 0x0422, 0x0423, 0x0424, 0x0425, 0x0426, 0x0427,
    0x0428, 0x0429, 0x042A, 0x042B, 0x042C, 0x042D, 0x042E, 0x042F, 0x0430, 0x0431, 0x0432, 0x0433,
    0x0434, 0x0435, 0x0436, 0x0437, 0x0438, 0x0439, 0x043A, 0x043B, 0x043C, 0x043D, 0x043E, 0x043F,
    0x2591, 0x2592, 0x2593, 0x2502, 0x2524, 0x2561, 0x2562, 0x2556, 0x2555, 0x2563, 0x2551, 0x2557,
    0x255D, 0x255C, 0x255B, 0x2510, 0x2514, 0x2534, 0x252C, 0x251C, 0x2500, 0x253C, 0x255E, 0x255F,
    0x255A, 0x2554, 0x2569, 0x2566, 0x2560, 0x2550, 0x256C, 0x2567, 0x2568, 0x2564, 0x2565, 0x2559,
    0x2558, 0x2552, 0x2553, 0x256B, 0x256A, 0x2518, 0x250C, 0x2588, 0x2584, 0x258C, 0x2590, 0x2580,
    0x0440, 0x0441, 0x0442, 0x0443, 0x0444, 0x0445, 0x0446, 0x0447, 0x0448, 0x0449, 0x044A, 0x044B,
    0x044C, 0x044D, 0x044E, 0x044F, 0x0401, 0x0451, 0x0404, 0x0454, 0x0407, 0x0457, 0x040E, 0x045E,
    0x00B0, 0x2219, 0x00B7, 0x221A, 0x2116, 0x00A4, 0x25A0, 0x00A0,
};

static const uint16_t code_page_1252[128] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160, 0x2039,
    0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
    0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178, 0x00A0, 0x00A1, 0x00A2, 0x00A3,
    0x00A4, 0x00A5, 0x00A6, 0x00A7, 0x00A8, 0x00A9, 0x00AA, 0x00AB, 0x00AC, 0x00AD, 0x00AE, 0x00AF,
    0x00B0, 0x00B1, 0x00B2, 0x00B3, 0x00B4, 0x00B5, 0x00B6, 0x00B7, 0x00B8, 0x00B9, 0x00BA, 0x00BB,
    0x00BC, 0x00BD, 0x00BE, 0x00BF, 0x00C0, 0x00C1, 0x00C2, 0x00C3, 0x00C4, 0x00C5, 0x00C6, 0x00C7,
    0x00C8, 0x00C9, 0x00CA, 0x00CB, 0x00CC, 0x00CD, 0x00CE, 0x00CF, 0x00D0, 0x00D1, 0x00D2, 0x00D3,
    0x00D4, 0x00D5, 0x00D6, 0x00D7, 0x00D8, 0x00D9, 0x00DA, 0x00DB, 0x00DC, 0x00DD, 0x00DE, 0x00DF,
    0x00E0, 0x00E1, 0x00E2, 0x00E3, 0x00E4, 0x00E5, 0x00E6, 0x00E7, 0x00E8, 0x00E9, 0x00EA, 0x00EB,
    0x00EC, 0x00ED, 0x00EE, 0x00EF, 0x00F0, 0x00F1, 0x00F2, 0x00F3, 0x00F4, 0x00F5, 0x00F6, 0x00F7,
    0x00F8, 0x00F9, 0x00FA, 0x00FB, 0x00FC, 0x00FD, 0x00FE, 0x00FF,
};

/* -------------------------------------------------------------------------------------------------
 * Decoding. */

enum { SNIFFED_BYTES = 4096, BLOCK_SIZE = 16 };

static const char *const names[] = {
    [ENCODING_UNKNOWN] = "",         [ENCODING_UTF8] = "utf-8",    [ENCODING_UTF16LE] = "utf-16le",
    [ENCODING_UTF16BE] = "utf-16be", [ENCODING_CP1251] = "cp1251", [ENCODING_CP866] = "cp866",
    [ENCODING_CP1252] = "cp1252",
};

/* Files that people save by mistake, by their first bytes. */
static const struct {
    Text signature;
    const char *description;
} other_formats[] = {
    {{"PK\3\4", 4}, "a binary file (a Word document or another ZIP archive)"},
    {{"\xD0\xCF\x11\xE0", 4}, "a binary file (a Word document)"},
    {{"%PDF-", 5}, "a binary file (a PDF document)"},
    {{"{\\rtf", 5}, "a rich text (RTF) document"},
    {{"\xFF\xFE\0\0", 4}, "in UTF-32"},
    {{"\0\0\xFE\xFF", 4}, "in UTF-32"},
};

Encoding encoding_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (text_is(text_of(name), names[i])) {
            return (Encoding)i;
        }
    }
    return ENCODING_UNKNOWN;
}

const char *encoding_name(Encoding encoding) {
    return names[encoding];
}

static const uint16_t *code_page(Encoding encoding) {
    if (encoding == ENCODING_CP1251) {
        return code_page_1251;
    }
    return encoding == ENCODING_CP866 ? code_page_866 : code_page_1252;
}

/* In UTF-16, every other byte of ASCII is zero, and that of most other alphabets is below a tab.
 * No other text has such bytes, and a binary file has them on both sides. */
static Encoding sniff_unmarked(Text bytes) {
    size_t zeros[2] = {0, 0};
    size_t low[2] = {0, 0};
    const size_t length = bytes.length < SNIFFED_BYTES ? bytes.length : SNIFFED_BYTES;
    for (size_t i = 0; i < length; i++) {
        zeros[i % 2] += bytes.chars[i] == '\0' ? 1 : 0;
        low[i % 2] += (uint8_t)bytes.chars[i] < '\t' ? 1 : 0;
    }
    for (size_t side = 0; side < 2; side++) {
        if (low[side] * 4 > length && zeros[1 - side] * 16 < zeros[side]) {
            return side == 0 ? ENCODING_UTF16BE : ENCODING_UTF16LE;
        }
    }
    return ENCODING_UNKNOWN;
}

Encoding encoding_sniff(Text bytes, size_t *mark_length) {
    static const char *const marks[] = {[ENCODING_UTF8] = UTF8_MARK,
                                        [ENCODING_UTF16LE] = "\xFF\xFE",
                                        [ENCODING_UTF16BE] = "\xFE\xFF"};
    for (size_t i = ENCODING_UTF8; i < COUNT_OF(marks); i++) {
        if (text_starts_with(bytes, marks[i])) {
            *mark_length = strlen(marks[i]);
            return (Encoding)i;
        }
    }
    *mark_length = 0;
    return sniff_unmarked(bytes);
}

static uint32_t next_utf16_unit(Encoding encoding, Text *bytes) {
    const Text start = *bytes;
    if (start.length < 2) {
        *bytes = text_after(start, start.length);
        return start.length == 1 && start.chars[0] == CONTROL_Z ? CONTROL_Z : UNICODE_INVALID;
    }
    *bytes = text_after(start, 2);
    const size_t high = encoding == ENCODING_UTF16LE ? 1 : 0;
    return (uint32_t)(uint8_t)start.chars[high] << 8 | (uint8_t)start.chars[1 - high];
}

static uint32_t next_utf16(Encoding encoding, Text *bytes) {
    const uint32_t first = next_utf16_unit(encoding, bytes);
    if (first < 0xD800 || first > 0xDFFF) {
        return first;
    }
    const uint32_t second = next_utf16_unit(encoding, bytes);
    if (first > 0xDBFF || second < 0xDC00 || second > 0xDFFF) {
        return UNICODE_INVALID;
    }
    return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
}

uint32_t encoding_next(Encoding encoding, Text *bytes) {
    if (encoding == ENCODING_UTF8) {
        return utf8_next(bytes);
    }
    if (encoding == ENCODING_UTF16LE || encoding == ENCODING_UTF16BE) {
        return next_utf16(encoding, bytes);
    }
    const uint8_t byte = (uint8_t)bytes->chars[0];
    *bytes = text_after(*bytes, 1);
    return byte < 0x80 ? byte : code_page(encoding)[byte - 0x80];
}

/* At most one side holds, so `!=` is an "or" that has no branch. */
static bool is_unchanged(char byte) {
    return ((uint8_t)(byte - ' ') < 0x60) != (byte == '\n');
}

/* With a fixed count and no early exit, compilers check many bytes at once. */
static bool is_unchanged_block(const char *bytes) {
    uint8_t count = 0;
    for (size_t i = 0; i < BLOCK_SIZE; i++) {
        count = (uint8_t)(count + is_unchanged(bytes[i]));
    }
    return count == BLOCK_SIZE;
}

/* The length of the first run of bytes that decoding leaves as they are. */
static size_t unchanged_length(Encoding encoding, Text bytes) {
    if (encoding == ENCODING_UTF16LE || encoding == ENCODING_UTF16BE) {
        return 0;
    }
    size_t length = 0;
    while (length + BLOCK_SIZE <= bytes.length && is_unchanged_block(bytes.chars + length)) {
        length += BLOCK_SIZE;
    }
    while (length < bytes.length && is_unchanged(bytes.chars[length])) {
        length++;
    }
    return length;
}

static bool is_stray_control(uint32_t character) {
    return character < ' ' && !unicode_is_space(character) && character != '\x1B';
}

static Decoded transcode(Arena *arena, Text bytes, Encoding encoding) {
    Decoded decoded = {.encoding = encoding};
    Buffer out = {.arena = arena};
    ARRAY_RESERVE(arena, out.bytes, bytes.length + 1);
    size_t controls = 0;
    bool has_nul = false;
    while (bytes.length > 0 && !decoded.malformed && !has_nul) {
        const size_t unchanged = unchanged_length(encoding, bytes);
        if (unchanged > 0) {
            buffer_add(&out, (Text){bytes.chars, unchanged});
            bytes = text_after(bytes, unchanged);
            continue;
        }
        uint32_t character = encoding_next(encoding, &bytes);
        if (character == '\r') {
            Text after = bytes;
            bytes = after.length > 0 && encoding_next(encoding, &after) == '\n' ? after : bytes;
            character = '\n';
        }
        has_nul = character == 0;
        decoded.malformed = character == UNICODE_INVALID;
        controls += is_stray_control(character) ? 1 : 0;
        if (!has_nul && !decoded.malformed) {
            char utf8[UTF8_MAX_BYTES];
            buffer_add(&out, (Text){utf8, utf8_encode(character, utf8)});
        }
    }
    if (has_nul || (controls > 4 && controls * 20 > buffer_length(&out))) {
        decoded.refusal = "a binary file";
    }
    decoded.text = (Text){buffer_string(&out), buffer_length(&out)};
    return decoded;
}

/* An editor may have put a line end after it. */
static void drop_final_control_z(Text *text) {
    size_t end = text->length;
    while (end > 0 && (text->chars[end - 1] == '\n' || text->chars[end - 1] == CONTROL_Z)) {
        if (text->chars[--end] == CONTROL_Z) {
            text->length = end;
        }
    }
    ((char *)text->chars)[text->length] = '\0';
}

Decoded encoding_decode(Arena *arena, Text bytes, Encoding requested, Encoding fallback) {
    for (size_t i = 0; i < COUNT_OF(other_formats); i++) {
        const Text signature = other_formats[i].signature;
        if (bytes.length >= signature.length &&
            text_equals((Text){bytes.chars, signature.length}, signature)) {
            return (Decoded){.refusal = other_formats[i].description};
        }
    }
    size_t mark_length = 0;
    const Encoding sniffed = encoding_sniff(bytes, &mark_length);
    const Encoding known = mark_length > 0 || requested == ENCODING_UNKNOWN ? sniffed : requested;
    bytes = text_after(bytes, mark_length);
    Decoded decoded = transcode(arena, bytes, known != ENCODING_UNKNOWN ? known : ENCODING_UTF8);
    if (decoded.malformed && known == ENCODING_UNKNOWN) {
        arena_release(arena, (char *)decoded.text.chars);
        decoded = transcode(arena, bytes, fallback);
        decoded.guessed = true;
    } else if (decoded.malformed && mark_length == 0 && requested == ENCODING_UNKNOWN) {
        decoded.refusal = "a binary file";
    }
    drop_final_control_z(&decoded.text);
    return decoded;
}

static void add_utf16_unit(Encoding encoding, uint32_t unit, Buffer *out) {
    const bool low_first = encoding == ENCODING_UTF16LE;
    buffer_add_char(out, (char)(low_first ? unit & 0xFF : unit >> 8));
    buffer_add_char(out, (char)(low_first ? unit >> 8 : unit & 0xFF));
}

static bool encode_character(Encoding encoding, uint32_t character, Buffer *out) {
    if (encoding == ENCODING_UTF16LE || encoding == ENCODING_UTF16BE) {
        if (character >= 0x10000) {
            add_utf16_unit(encoding, 0xD800 + ((character - 0x10000) >> 10), out);
            character = 0xDC00 + (character & 0x3FF);
        }
        add_utf16_unit(encoding, character, out);
        return true;
    }
    for (uint32_t byte = character < 0x80 ? character : 0x80; byte <= 0xFF; byte++) {
        if (byte < 0x80 || code_page(encoding)[byte - 0x80] == character) {
            buffer_add_char(out, (char)byte);
            return true;
        }
    }
    return false;
}

bool encoding_encode(Encoding encoding, Text text, Buffer *out) {
    if (encoding == ENCODING_UTF8) {
        buffer_add(out, text);
        return true;
    }
    while (text.length > 0) {
        const uint32_t character = utf8_next(&text);
        if (character == UNICODE_INVALID || !encode_character(encoding, character, out)) {
            return false;
        }
    }
    return true;
}
