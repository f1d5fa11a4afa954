#include "dialects/tasm/pack/gzip.h"

#include "dialects/tasm/pack/deflate.h"

#define GZIP_START "\x1F\x8B\x08"

enum { GZIP_HEADER_SIZE = 10, HAS_HEADER_CRC = 2, HAS_EXTRA = 4, HAS_NAME = 8, HAS_COMMENT = 16 };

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

static uint32_t adler32(Text bytes) {
    enum { MODULUS = 65521 };
    uint32_t sum = 1;
    uint32_t sum_of_sums = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        sum = (sum + (uint8_t)bytes.chars[i]) % MODULUS;
        sum_of_sums = (sum_of_sums + sum) % MODULUS;
    }
    return sum_of_sums << 16 | sum;
}

static void add_little_endian(Buffer *out, uint32_t value) {
    for (size_t i = 0; i < 4; i++) {
        buffer_add_char(out, (char)(value >> 8 * i & 0xFF));
    }
}

void gzip_add(Buffer *out, Text bytes) {
    buffer_add(out, (Text){GZIP_START "\0\0\0\0\0\0\xFF", GZIP_HEADER_SIZE});
    deflate_stream(out, bytes);
    add_little_endian(out, crc32(bytes));
    add_little_endian(out, (uint32_t)bytes.length);
}

static void skip(Text *rest, size_t count) {
    *rest = text_after(*rest, count < rest->length ? count : rest->length);
}

/* Bytes that are missing count as 0. */
static uint32_t take_number(Text *rest, size_t size, bool is_big_endian) {
    uint32_t number = 0;
    for (size_t i = 0; i < size && i < rest->length; i++) {
        number |= (uint32_t)(uint8_t)rest->chars[i] << 8 * (is_big_endian ? size - 1 - i : i);
    }
    skip(rest, size);
    return number;
}

static UnpackStatus unpack_member(Buffer *out, Text *rest, size_t limit) {
    skip(rest, strlen(GZIP_START));
    const uint32_t flags = take_number(rest, 1, false);
    skip(rest, GZIP_HEADER_SIZE - strlen(GZIP_START) - 1);
    skip(rest, (flags & HAS_EXTRA) != 0 ? take_number(rest, 2, false) : 0);
    for (uint32_t flag = HAS_NAME; flag <= HAS_COMMENT; flag *= 2) {
        while ((flags & flag) != 0 && take_number(rest, 1, false) != 0) {
        }
    }
    skip(rest, (flags & HAS_HEADER_CRC) != 0 ? 2 : 0);
    const size_t start = buffer_length(out);
    const UnpackStatus status = inflate_stream(out, rest, limit);
    if (status != UNPACK_OK || rest->length < 8) {
        return status != UNPACK_OK ? status : UNPACK_CUT_SHORT;
    }
    const Text content = text_after(buffer_text(out), start);
    const uint32_t crc = take_number(rest, 4, false);
    return crc == crc32(content) && take_number(rest, 4, false) == content.length ? UNPACK_OK
                                                                                  : UNPACK_DAMAGED;
}

static UnpackStatus unpack_zlib(Buffer *out, Text *rest, size_t limit) {
    enum { METHOD_MASK = 0x0F00, DEFLATE_METHOD = 0x0800, HAS_DICTIONARY = 0x20 };
    const uint32_t header = take_number(rest, 2, true);
    if ((header & (METHOD_MASK | HAS_DICTIONARY)) != DEFLATE_METHOD || header % 31 != 0) {
        return UNPACK_FOREIGN;
    }
    const UnpackStatus status = inflate_stream(out, rest, limit);
    if (status != UNPACK_OK || rest->length < 4) {
        return status != UNPACK_OK ? status : UNPACK_CUT_SHORT;
    }
    return take_number(rest, 4, true) == adler32(buffer_text(out)) ? UNPACK_OK : UNPACK_DAMAGED;
}

UnpackStatus gzip_unpack(Buffer *out, Text packed, size_t limit) {
    UnpackStatus status =
        text_starts_with(packed, GZIP_START) ? UNPACK_OK : unpack_zlib(out, &packed, limit);
    /* Several gzip streams in a row make one content. */
    while (status == UNPACK_OK && text_starts_with(packed, GZIP_START)) {
        status = unpack_member(out, &packed, limit);
    }
    /* Padding may follow. Anything else might be a part of the level, which must not get lost. */
    while (status == UNPACK_OK && packed.length > 0) {
        status = take_number(&packed, 1, false) == 0 ? UNPACK_OK : UNPACK_DAMAGED;
    }
    return status;
}
