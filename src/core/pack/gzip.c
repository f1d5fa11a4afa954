#include "core/pack/gzip.h"

#include "core/pack/bytes.h"
#include "core/pack/deflate.h"

#define GZIP_START "\x1F\x8B\x08"

enum { GZIP_HEADER_SIZE = 10, HAS_HEADER_CRC = 2, HAS_EXTRA = 4, HAS_NAME = 8, HAS_COMMENT = 16 };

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

/* zlib has the highest byte first. */
static uint32_t take_big_endian(Text *rest, size_t size) {
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++) {
        number = number << 8 | (uint32_t)bytes_take_number(rest, 1);
    }
    return number;
}

void gzip_add(Buffer *out, Text bytes) {
    buffer_add(out, (Text){GZIP_START "\0\0\0\0\0\0\xFF", GZIP_HEADER_SIZE});
    deflate_stream(out, bytes);
    bytes_add_number(out, bytes_crc32(bytes), 4);
    bytes_add_number(out, bytes.length, 4);
}

static UnpackStatus unpack_member(Buffer *out, Text *rest, size_t limit) {
    bytes_take(rest, strlen(GZIP_START));
    const uint64_t flags = bytes_take_number(rest, 1);
    bytes_take(rest, GZIP_HEADER_SIZE - strlen(GZIP_START) - 1);
    bytes_take(rest, (flags & HAS_EXTRA) != 0 ? (size_t)bytes_take_number(rest, 2) : 0);
    for (uint32_t flag = HAS_NAME; flag <= HAS_COMMENT; flag *= 2) {
        while ((flags & flag) != 0 && bytes_take_number(rest, 1) != 0) {
        }
    }
    bytes_take(rest, (flags & HAS_HEADER_CRC) != 0 ? 2 : 0);
    const size_t start = buffer_length(out);
    const UnpackStatus status = inflate_stream(out, rest, limit);
    if (status != UNPACK_OK || rest->length < 8) {
        return status != UNPACK_OK ? status : UNPACK_CUT_SHORT;
    }
    const Text content = text_after(buffer_text(out), start);
    const uint64_t crc = bytes_take_number(rest, 4);
    return crc == bytes_crc32(content) && bytes_take_number(rest, 4) == content.length
               ? UNPACK_OK
               : UNPACK_DAMAGED;
}

static UnpackStatus unpack_zlib(Buffer *out, Text *rest, size_t limit) {
    enum { METHOD_MASK = 0x0F00, DEFLATE_METHOD = 0x0800, HAS_DICTIONARY = 0x20 };
    const uint32_t header = take_big_endian(rest, 2);
    if ((header & (METHOD_MASK | HAS_DICTIONARY)) != DEFLATE_METHOD || header % 31 != 0) {
        return UNPACK_FOREIGN;
    }
    const UnpackStatus status = inflate_stream(out, rest, limit);
    if (status != UNPACK_OK || rest->length < 4) {
        return status != UNPACK_OK ? status : UNPACK_CUT_SHORT;
    }
    return take_big_endian(rest, 4) == adler32(buffer_text(out)) ? UNPACK_OK : UNPACK_DAMAGED;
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
        status = bytes_take_number(&packed, 1) == 0 ? UNPACK_OK : UNPACK_DAMAGED;
    }
    return status;
}
