#include "core/pack/inflate.h"

#include "core/pack/huffman.h"

/* Codes up to this length are found in one step. */
enum { QUICK_BITS = 9, NO_CODE = 0xFFFF };

enum { BLOCK_STORED, BLOCK_FIXED, BLOCK_DYNAMIC };

typedef struct {
    uint16_t quick[1 << QUICK_BITS]; /* By the next bits: 16 × the symbol + its length; or 0. */
    uint16_t counts[MAX_CODE_LENGTH + 1];
    uint16_t symbols[MAX_SYMBOLS]; /* In the order of their codes. */
} Decoder;

typedef struct {
    Text packed;
    size_t position; /* In bits. Past the end it reads zeros, and the caller notices. */
    Buffer *out;
    size_t start; /* Where this stream's content begins in `out`. */
    size_t limit;
    Decoder literals;
    Decoder distances;
    bool has_fixed_codes;
} Inflater;

static bool is_past_end(const Inflater *inflater) {
    return (inflater->position + 7) / 8 > inflater->packed.length;
}

/* At least 17 bits. */
static uint32_t peek(const Inflater *inflater) {
    const size_t first = inflater->position / 8;
    uint32_t bits = 0;
    for (size_t i = 0; i < 3 && first + i < inflater->packed.length; i++) {
        bits |= (uint32_t)(uint8_t)inflater->packed.chars[first + i] << 8 * i;
    }
    return bits >> inflater->position % 8;
}

static uint32_t take(Inflater *inflater, uint32_t count) {
    const uint32_t bits = peek(inflater) & ((UINT32_C(1) << count) - 1);
    inflater->position += count;
    return bits;
}

static uint32_t take_in(Inflater *inflater, Range range) {
    return range.base + take(inflater, range.extra_bits);
}

static bool build(Decoder *decoder, const uint8_t *lengths, size_t count) {
    uint16_t codes[MAX_SYMBOLS];
    uint16_t places[MAX_CODE_LENGTH + 2] = {0};
    if (!huffman_assign(lengths, count, codes)) {
        return false;
    }
    memset(decoder, 0, sizeof *decoder);
    for (size_t i = 0; i < count; i++) {
        decoder->counts[lengths[i]]++;
    }
    for (size_t length = 1; length <= MAX_CODE_LENGTH; length++) {
        places[length + 1] = (uint16_t)(places[length] + decoder->counts[length]);
    }
    for (size_t i = 0; i < count; i++) {
        if (lengths[i] == 0) {
            continue;
        }
        decoder->symbols[places[lengths[i]]++] = (uint16_t)i;
        for (size_t bits = codes[i]; lengths[i] <= QUICK_BITS && bits < COUNT_OF(decoder->quick);
             bits += (size_t)1 << lengths[i]) {
            decoder->quick[bits] = (uint16_t)(16 * i + lengths[i]);
        }
    }
    return true;
}

static uint32_t take_symbol(Inflater *inflater, const Decoder *decoder) {
    const uint32_t bits = peek(inflater);
    const uint32_t quick = decoder->quick[bits % COUNT_OF(decoder->quick)];
    if (quick != 0) {
        inflater->position += quick % 16;
        return quick / 16;
    }
    /* The codes of one length are consecutive, and come after all that start with a shorter one. */
    uint32_t rank = 0;
    uint32_t passed = 0;
    for (uint32_t length = 1; length <= MAX_CODE_LENGTH; length++) {
        rank = rank << 1 | (bits >> (length - 1) & 1);
        if (rank < decoder->counts[length]) {
            inflater->position += length;
            return decoder->symbols[passed + rank];
        }
        rank -= decoder->counts[length];
        passed += decoder->counts[length];
    }
    return NO_CODE;
}

static void use_fixed_codes(Inflater *inflater) {
    uint8_t lengths[MAX_SYMBOLS];
    memset(lengths, 8, sizeof lengths);
    memset(lengths + 144, 9, END_OF_BLOCK - 144);
    memset(lengths + END_OF_BLOCK, 7, 24);
    build(&inflater->literals, lengths, MAX_SYMBOLS);
    memset(lengths, 5, DISTANCE_SYMBOLS);
    build(&inflater->distances, lengths, DISTANCE_SYMBOLS);
    inflater->has_fixed_codes = true;
}

static bool read_codes(Inflater *inflater) {
    const uint32_t literal_count = FIRST_LENGTH_SYMBOL + take(inflater, 5);
    const uint32_t count = literal_count + 1 + take(inflater, 5);
    const uint32_t small_count = 4 + take(inflater, 4);
    uint8_t lengths[MAX_SYMBOLS + 32] = {0};
    for (uint32_t i = 0; i < small_count; i++) {
        lengths[huffman_length_order[i]] = (uint8_t)take(inflater, 3);
    }
    inflater->has_fixed_codes = false;
    Decoder small;
    if (!build(&small, lengths, LENGTH_SYMBOLS)) {
        return false;
    }
    for (uint32_t done = 0; done < count;) {
        const uint32_t symbol = take_symbol(inflater, &small);
        if (symbol < REPEAT_LAST) {
            lengths[done++] = (uint8_t)symbol;
            continue;
        }
        if (symbol == NO_CODE) {
            return false;
        }
        const uint32_t run = take_in(inflater, huffman_run_range(symbol));
        if (run > count - done || (symbol == REPEAT_LAST && done == 0)) {
            return false;
        }
        memset(lengths + done, symbol == REPEAT_LAST ? lengths[done - 1] : 0, run);
        done += run;
    }
    return build(&inflater->literals, lengths, literal_count) &&
           build(&inflater->distances, lengths + literal_count, count - literal_count);
}

static UnpackStatus copy_match(Inflater *inflater, uint32_t symbol) {
    Buffer *out = inflater->out;
    const uint32_t length = take_in(inflater, huffman_length_range(symbol - FIRST_LENGTH_SYMBOL));
    const uint32_t distance_symbol = take_symbol(inflater, &inflater->distances);
    if (distance_symbol >= DISTANCE_SYMBOLS) {
        return UNPACK_DAMAGED;
    }
    const uint32_t distance = take_in(inflater, huffman_distance_range(distance_symbol));
    if (distance > buffer_length(out) - inflater->start) {
        return UNPACK_DAMAGED;
    }
    if (length > inflater->limit - buffer_length(out)) {
        return UNPACK_TOO_LARGE;
    }
    ARRAY_RESERVE(out->arena, out->bytes, length);
    /* Byte by byte, since a match may run into itself. */
    char *to = out->bytes.items + out->bytes.count;
    for (const char *from = to - distance, *end = to + length; to < end;) {
        *to++ = *from++;
    }
    out->bytes.count += length;
    return UNPACK_OK;
}

static UnpackStatus read_coded_block(Inflater *inflater) {
    UnpackStatus status = UNPACK_OK;
    while (status == UNPACK_OK && !is_past_end(inflater)) {
        const uint32_t symbol = take_symbol(inflater, &inflater->literals);
        if (symbol == END_OF_BLOCK) {
            break;
        }
        if (symbol > END_OF_BLOCK) {
            status = symbol < LITERAL_SYMBOLS ? copy_match(inflater, symbol) : UNPACK_DAMAGED;
        } else if (buffer_length(inflater->out) == inflater->limit) {
            status = UNPACK_TOO_LARGE;
        } else {
            buffer_add_char(inflater->out, (char)symbol);
        }
    }
    return status;
}

static UnpackStatus read_stored_block(Inflater *inflater) {
    inflater->position = (inflater->position + 7) / 8 * 8;
    const uint32_t length = take(inflater, 16);
    if ((length ^ take(inflater, 16)) != 0xFFFF) {
        return UNPACK_DAMAGED;
    }
    const size_t first = inflater->position / 8;
    inflater->position += (size_t)8 * length;
    if (length > inflater->limit - buffer_length(inflater->out)) {
        return UNPACK_TOO_LARGE;
    }
    if (!is_past_end(inflater)) {
        buffer_add(inflater->out, (Text){inflater->packed.chars + first, length});
    }
    return UNPACK_OK;
}

static UnpackStatus read_block(Inflater *inflater) {
    switch (take(inflater, 2)) {
    case BLOCK_STORED:
        return read_stored_block(inflater);
    case BLOCK_FIXED:
        if (!inflater->has_fixed_codes) {
            use_fixed_codes(inflater);
        }
        return read_coded_block(inflater);
    case BLOCK_DYNAMIC:
        return read_codes(inflater) ? read_coded_block(inflater) : UNPACK_DAMAGED;
    default:
        return UNPACK_DAMAGED;
    }
}

UnpackStatus inflate_stream(Buffer *out, Text *packed, size_t limit) {
    Inflater inflater = {
        .packed = *packed, .out = out, .start = buffer_length(out), .limit = limit};
    UnpackStatus status = UNPACK_OK;
    for (bool is_last = false; status == UNPACK_OK && !is_last;) {
        is_last = take(&inflater, 1) != 0;
        status = read_block(&inflater);
        status = is_past_end(&inflater) ? UNPACK_CUT_SHORT : status;
    }
    if (status == UNPACK_OK) {
        *packed = text_after(*packed, (inflater.position + 7) / 8);
    }
    return status;
}
