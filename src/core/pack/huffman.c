#include "core/pack/huffman.h"

const uint8_t huffman_length_order[LENGTH_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                      11, 4,  12, 3, 13, 2, 14, 1, 15};

/* After the first eight, every four symbols cover twice as many lengths. */
Range huffman_length_range(uint32_t number) {
    if (number == LITERAL_SYMBOLS - FIRST_LENGTH_SYMBOL - 1) {
        return (Range){MAX_MATCH, 0};
    }
    const uint32_t extra_bits = number < 8 ? 0 : number / 4 - 1;
    return (Range){MIN_MATCH + (number < 8 ? number : (4 + number % 4) << extra_bits), extra_bits};
}

/* After the first four, every two symbols cover twice as many distances. */
Range huffman_distance_range(uint32_t number) {
    const uint32_t extra_bits = number < 4 ? 0 : number / 2 - 1;
    return (Range){1 + (number < 4 ? number : (2 + number % 2) << extra_bits), extra_bits};
}

Range huffman_run_range(uint32_t symbol) {
    static const Range runs[] = {{3, 2}, {3, 3}, {11, 7}};
    return runs[symbol - REPEAT_LAST];
}

bool huffman_assign(const uint8_t *lengths, size_t count, uint16_t *codes) {
    uint32_t counts[MAX_CODE_LENGTH + 1] = {0};
    uint32_t next[MAX_CODE_LENGTH + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        counts[lengths[i]]++;
    }
    for (uint32_t length = 1, first = 0; length <= MAX_CODE_LENGTH; length++) {
        if (first + counts[length] > UINT32_C(1) << length) {
            return false;
        }
        next[length] = first;
        first = (first + counts[length]) << 1;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t code = next[lengths[i]]++;
        codes[i] = 0;
        for (uint32_t bit = 0; bit < lengths[i]; bit++) {
            codes[i] = (uint16_t)((uint32_t)codes[i] << 1 | (code >> bit & 1));
        }
    }
    return true;
}
