#include "core/pack/base64.h"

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

/* The six bits that a character stands for, or -1. */
static int32_t digit_of(char c) {
    if (ascii_is_letter(c)) {
        return c <= 'Z' ? c - 'A' : c - 'a' + 26;
    }
    if (ascii_is_digit(c)) {
        return c - '0' + 52;
    }
    if (c == '-' || c == '+') {
        return 62;
    }
    return c == '_' || c == '/' ? 63 : -1;
}

bool base64_decode(Buffer *out, Text text) {
    uint32_t bits = 0;
    uint32_t count = 0;
    bool is_padded = false;
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.chars[i];
        const int32_t digit = digit_of(c);
        if (digit >= 0 && !is_padded) {
            bits = bits << 6 | (uint32_t)digit;
            count += 6;
        } else if (c == '=') {
            is_padded = true;
        } else if (c != ' ' && c != '\t' && c != '\r' && c != '\n') {
            return false;
        }
        if (count >= 8) {
            count -= 8;
            buffer_add_char(out, (char)(bits >> count & 0xFF));
        }
    }
    return count < 6;
}
