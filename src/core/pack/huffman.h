/* What packing and unpacking share of the DEFLATE format, RFC 1951. */
#ifndef CORE_PACK_HUFFMAN_H
#define CORE_PACK_HUFFMAN_H

#include "polyasm/polyasm.h"

enum {
    MAX_CODE_LENGTH = 15,
    END_OF_BLOCK = 256,
    FIRST_LENGTH_SYMBOL = 257,
    LITERAL_SYMBOLS = 286, /* Bytes, the end of the block, and lengths. */
    DISTANCE_SYMBOLS = 30,
    MAX_SYMBOLS = 288, /* The fixed code has two that are never used. */
    MIN_MATCH = 3,
    MAX_MATCH = 258,
    WINDOW_SIZE = 32768
};

/* A block describes its codes by their lengths, in a small code of its own. Three of that one's
 * symbols stand for a run. */
enum { REPEAT_LAST = 16, FEW_ZEROS = 17, MANY_ZEROS = 18, LENGTH_SYMBOLS = 19 };

/* The order in which a block gives the lengths of that small code. */
extern const uint8_t huffman_length_order[LENGTH_SYMBOLS];

/* A symbol stands for `base`, plus a number in the `extra_bits` that follow it. */
typedef struct {
    uint32_t base;
    uint32_t extra_bits;
} Range;

/* Each takes a symbol by its number among those of its kind. */
Range huffman_length_range(uint32_t number);
Range huffman_distance_range(uint32_t number);
Range huffman_run_range(uint32_t symbol);

/* Gives each symbol the code for its length, with the first bit lowest, as a stream has it. Returns
 * false if there are not that many codes. */
bool huffman_assign(const uint8_t *lengths, size_t count, uint16_t *codes);

#endif
