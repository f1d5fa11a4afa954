#include "core/pack/bytes.h"

Text bytes_take(Text *rest, size_t size) {
    const Text taken = {rest->chars, size < rest->length ? size : rest->length};
    *rest = text_after(*rest, taken.length);
    return taken;
}

uint64_t bytes_take_number(Text *rest, size_t size) {
    const Text taken = bytes_take(rest, size);
    uint64_t number = 0;
    for (size_t i = 0; i < taken.length; i++) {
        number |= (uint64_t)(uint8_t)taken.chars[i] << 8 * i;
    }
    return number;
}

void bytes_add_number(Buffer *out, uint64_t number, size_t size) {
    for (size_t i = 0; i < size; i++) {
        buffer_add_char(out, (char)(number >> 8 * i & 0xFF));
    }
}

uint32_t bytes_crc32(Text bytes) {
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
