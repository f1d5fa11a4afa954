#include "core/text/encoding.h"

#include "core/text/code_pages.h"
#include "core/text/unicode.h"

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
