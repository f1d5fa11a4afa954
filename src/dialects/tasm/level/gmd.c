#include "dialects/tasm/level/gmd.h"

#include "core/text/markup.h"

/* Cube, normal speed, platformer; and triggers as they are since version 2.2. */
#define LEVEL_HEADER "kA2,0,kA4,0,kA22,1,kA38,1,kA40,1;"

enum { MAX_STORED_BLOCK = 65535 };

void base64_add(Buffer *out, Text bytes) {
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    for (size_t start = 0; start < bytes.length; start += 3) {
        const size_t count = bytes.length - start < 3 ? bytes.length - start : 3;
        uint32_t bits = 0;
        for (size_t i = 0; i < 3; i++) {
            bits = bits << 8 | (i < count ? (uint8_t)bytes.chars[start + i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            buffer_add_char(out, (char)(i <= count ? alphabet[bits >> (18 - 6 * i) & 0x3F] : '='));
        }
    }
}

static uint32_t crc32(Text bytes) {
    uint32_t table[256];
    for (uint32_t byte = 0; byte < 256; byte++) {
        table[byte] = byte;
        for (size_t bit = 0; bit < 8; bit++) {
            table[byte] = table[byte] >> 1 ^ ((table[byte] & 1) != 0 ? UINT32_C(0xEDB88320) : 0);
        }
    }
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < bytes.length; i++) {
        crc = crc >> 8 ^ table[(crc ^ (uint8_t)bytes.chars[i]) & 0xFF];
    }
    return ~crc;
}

static void add_little_endian(Buffer *out, size_t value, size_t size) {
    for (size_t i = 0; i < size; i++) {
        buffer_add_char(out, (char)(value >> 8 * i & 0xFF));
    }
}

/* Stored blocks, and no time in the header, so the same input gives the same bytes. */
static void gzip_add(Buffer *out, Text bytes) {
    buffer_add(out, (Text){"\x1F\x8B\x08\0\0\0\0\0\0\xFF", 10});
    Text rest = bytes;
    do {
        const size_t length = rest.length < MAX_STORED_BLOCK ? rest.length : MAX_STORED_BLOCK;
        buffer_add_char(out, length == rest.length ? 1 : 0);
        add_little_endian(out, length, 2);
        add_little_endian(out, ~length, 2);
        buffer_add(out, (Text){rest.chars, length});
        rest = text_after(rest, length);
    } while (rest.length > 0);
    add_little_endian(out, crc32(bytes), 4);
    add_little_endian(out, bytes.length, 4);
}

void gmd_write(Buffer *file, Text name, Text objects) {
    Buffer level = {.arena = file->arena};
    Buffer packed = {.arena = file->arena};
    buffer_add_string(&level, LEVEL_HEADER);
    buffer_add(&level, objects);
    gzip_add(&packed, buffer_text(&level));
    buffer_release(&level);

    buffer_add_string(file, "<?xml version=\"1.0\"?><plist version=\"1.0\" gjver=\"2.0\"><dict>"
                            "<k>kCEK</k><i>4</i><k>k2</k><s>");
    markup_add_xml(file, name);
    buffer_add_string(file, "</s><k>k4</k><s>");
    base64_add(file, buffer_text(&packed));
    buffer_add_string(file, "</s><k>k5</k><s>polyasm</s><k>k13</k><t /><k>k21</k><i>2</i>"
                            "<k>k16</k><i>1</i><k>k50</k><i>45</i><k>k47</k><t /></dict></plist>");
    buffer_release(&packed);
}
