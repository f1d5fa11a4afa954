#include "core/pack/deflate.h"

#include "core/pack/huffman.h"

enum { HASH_SIZE = 1 << 15, MAX_CHAIN = 128, BLOCK_PIECES = 1 << 15, MAX_SMALL_LENGTH = 7 };

typedef struct {
    uint32_t length; /* 0 where there is none. */
    uint32_t distance;
} Match;

/* A symbol, and the number in the extra bits after it. */
typedef struct {
    uint16_t symbol;
    uint16_t extra;
    uint8_t extra_bits;
    bool is_distance;
} Piece;

typedef struct {
    uint32_t weights[MAX_SYMBOLS];
    uint8_t lengths[MAX_SYMBOLS];
    uint16_t codes[MAX_SYMBOLS];
} Encoder;

typedef struct {
    Text bytes;
    Buffer *out;
    uint32_t bits; /* Those that do not fill a byte yet. */
    uint32_t bit_count;

    /* The places before `hashed`, chained by their first three bytes. Each entry is 1 + a place. */
    uint32_t hashed;
    uint32_t newest[HASH_SIZE];
    uint32_t older[WINDOW_SIZE];

    uint32_t piece_count;
    Piece pieces[BLOCK_PIECES + 2]; /* Of the block that is being gathered. */
} Deflater;

static void put_bits(Deflater *deflater, uint32_t bits, uint32_t count) {
    deflater->bits |= bits << deflater->bit_count;
    for (deflater->bit_count += count; deflater->bit_count >= 8; deflater->bit_count -= 8) {
        buffer_add_char(deflater->out, (char)(deflater->bits & 0xFF));
        deflater->bits >>= 8;
    }
}

static void put_piece(Deflater *deflater, const Encoder *encoder, Piece piece) {
    put_bits(deflater, encoder->codes[piece.symbol], encoder->lengths[piece.symbol]);
    put_bits(deflater, piece.extra, piece.extra_bits);
}

/* Takes the lightest of the first `count` nodes out of play. Returns `count` if none is left. */
static size_t take_lightest(uint32_t *weights, size_t count, uint32_t *weight) {
    size_t lightest = count;
    for (size_t i = 0; i < count; i++) {
        lightest =
            weights[i] != 0 && (lightest == count || weights[i] < weights[lightest]) ? i : lightest;
    }
    *weight += weights[lightest];
    weights[lightest] = 0;
    return lightest;
}

/* Huffman's method: the two lightest nodes get a parent, until one is left. Returns the longest
 * length. */
static uint32_t measure_lengths(Encoder *encoder, size_t count) {
    uint32_t weights[2 * MAX_SYMBOLS] = {0};
    uint16_t parents[2 * MAX_SYMBOLS] = {0};
    memcpy(weights, encoder->weights, count * sizeof *weights);
    for (size_t node = count;; node++) {
        uint32_t weight = 0;
        const size_t one = take_lightest(weights, node, &weight);
        const size_t other = take_lightest(weights, node, &weight);
        if (other == node) {
            break;
        }
        weights[node] = weight;
        parents[one] = parents[other] = (uint16_t)node;
    }
    uint32_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t length = 0;
        for (size_t node = i; parents[node] != 0; node = parents[node]) {
            length++;
        }
        encoder->lengths[i] = (uint8_t)length;
        longest = length > longest ? length : longest;
    }
    return longest;
}

/* Evening out the weights shortens the longest code. Returns how many symbols a block must list. */
static uint32_t make_code(Encoder *encoder, uint32_t count, uint32_t longest) {
    /* Not every reader takes a code of fewer than two symbols. */
    encoder->weights[0] |= 1;
    encoder->weights[1] |= 1;
    while (measure_lengths(encoder, count) > longest) {
        for (size_t i = 0; i < count; i++) {
            encoder->weights[i] = (encoder->weights[i] + 1) / 2;
        }
    }
    huffman_assign(encoder->lengths, count, encoder->codes);
    while (encoder->lengths[count - 1] == 0) {
        count--;
    }
    return count;
}

static Piece piece_in(uint32_t symbol, Range range, uint32_t value) {
    return (Piece){(uint16_t)symbol, (uint16_t)(value - range.base), (uint8_t)range.extra_bits,
                   false};
}

/* The piece that stands for the lengths from `*done` on, or for as many of them as it can. */
static Piece next_run(const uint8_t *lengths, uint32_t count, uint32_t *done) {
    const uint8_t length = lengths[*done];
    uint32_t run = 1;
    while (*done + run < count && lengths[*done + run] == length &&
           run < (length == 0 ? 138U : 6U)) {
        run++;
    }
    if (run < 3 || (length != 0 && (*done == 0 || lengths[*done - 1] != length))) {
        ++*done;
        return (Piece){.symbol = length};
    }
    *done += run;
    const uint32_t zeros = run < huffman_run_range(MANY_ZEROS).base ? FEW_ZEROS : MANY_ZEROS;
    const uint32_t symbol = length == 0 ? zeros : REPEAT_LAST;
    return piece_in(symbol, huffman_run_range(symbol), run);
}

static void put_codes(Deflater *deflater, Encoder *literals, Encoder *distances) {
    const uint32_t literal_count = make_code(literals, LITERAL_SYMBOLS, MAX_CODE_LENGTH);
    const uint32_t distance_count = make_code(distances, DISTANCE_SYMBOLS, MAX_CODE_LENGTH);
    const uint32_t count = literal_count + distance_count;
    uint8_t lengths[LITERAL_SYMBOLS + DISTANCE_SYMBOLS];
    memcpy(lengths, literals->lengths, literal_count);
    memcpy(lengths + literal_count, distances->lengths, distance_count);
    Encoder small = {.weights = {0}};
    for (uint32_t done = 0; done < count;) {
        small.weights[next_run(lengths, count, &done).symbol]++;
    }
    make_code(&small, LENGTH_SYMBOLS, MAX_SMALL_LENGTH);
    put_bits(deflater, literal_count - FIRST_LENGTH_SYMBOL, 5);
    put_bits(deflater, distance_count - 1, 5);
    put_bits(deflater, LENGTH_SYMBOLS - 4, 4);
    for (size_t i = 0; i < LENGTH_SYMBOLS; i++) {
        put_bits(deflater, small.lengths[huffman_length_order[i]], 3);
    }
    for (uint32_t done = 0; done < count;) {
        put_piece(deflater, &small, next_run(lengths, count, &done));
    }
}

/* Every block has codes of its own, which suits a level's text. */
static void put_block(Deflater *deflater, bool is_last) {
    Encoder literals = {.weights = {0}};
    Encoder distances = {.weights = {0}};
    deflater->pieces[deflater->piece_count++] = (Piece){.symbol = END_OF_BLOCK};
    for (uint32_t i = 0; i < deflater->piece_count; i++) {
        (deflater->pieces[i].is_distance ? &distances : &literals)
            ->weights[deflater->pieces[i].symbol]++;
    }
    put_bits(deflater, is_last ? 1 : 0, 1);
    put_bits(deflater, 2, 2);
    put_codes(deflater, &literals, &distances);
    for (uint32_t i = 0; i < deflater->piece_count; i++) {
        put_piece(deflater, deflater->pieces[i].is_distance ? &distances : &literals,
                  deflater->pieces[i]);
    }
    deflater->piece_count = 0;
}

static uint32_t hash_at(const Deflater *deflater, uint32_t place) {
    const uint8_t *bytes = (const uint8_t *)deflater->bytes.chars + place;
    return ((uint32_t)bytes[0] << 16 | (uint32_t)bytes[1] << 8 | bytes[2]) * UINT32_C(0x9E3779B1) >>
           17;
}

/* The longest earlier copy of the bytes at `place`. Places are asked for in rising order. */
static Match find_match(Deflater *deflater, uint32_t place) {
    const char *bytes = deflater->bytes.chars;
    Match best = {0, 0};
    if ((size_t)place + MIN_MATCH > deflater->bytes.length) {
        return best;
    }
    for (; deflater->hashed < place; deflater->hashed++) {
        uint32_t *newest = &deflater->newest[hash_at(deflater, deflater->hashed)];
        deflater->older[deflater->hashed % WINDOW_SIZE] = *newest;
        *newest = deflater->hashed + 1;
    }
    const size_t rest = deflater->bytes.length - place;
    const uint32_t most = rest < MAX_MATCH ? (uint32_t)rest : MAX_MATCH;
    uint32_t entry = deflater->newest[hash_at(deflater, place)];
    for (size_t tries = 0; tries < MAX_CHAIN && entry != 0 && place - (entry - 1) <= WINDOW_SIZE &&
                           best.length < most;
         tries++) {
        const uint32_t from = entry - 1;
        uint32_t length = 0;
        /* Only a copy that goes on past the best is worth measuring. */
        const bool may_win = bytes[from + best.length] == bytes[place + best.length];
        while (may_win && length < most && bytes[from + length] == bytes[place + length]) {
            length++;
        }
        best = length >= MIN_MATCH && length > best.length ? (Match){length, place - from} : best;
        entry = deflater->older[from % WINDOW_SIZE];
    }
    return best;
}

static void add_match(Deflater *deflater, Match match) {
    uint32_t length = 0;
    uint32_t distance = 0;
    while (length + 1 < LITERAL_SYMBOLS - FIRST_LENGTH_SYMBOL &&
           huffman_length_range(length + 1).base <= match.length) {
        length++;
    }
    while (distance + 1 < DISTANCE_SYMBOLS &&
           huffman_distance_range(distance + 1).base <= match.distance) {
        distance++;
    }
    Piece *pieces = &deflater->pieces[deflater->piece_count];
    pieces[0] = piece_in(FIRST_LENGTH_SYMBOL + length, huffman_length_range(length), match.length);
    pieces[1] = piece_in(distance, huffman_distance_range(distance), match.distance);
    pieces[1].is_distance = true;
    deflater->piece_count += 2;
}

void deflate_stream(Buffer *out, Text bytes) {
    Deflater *deflater =
        memset(arena_resize(out->arena, NULL, 1, sizeof(Deflater)), 0, sizeof(Deflater));
    deflater->bytes = bytes;
    deflater->out = out;
    Match match = find_match(deflater, 0);
    for (uint32_t place = 0; place < bytes.length;) {
        /* A match is put off if the next byte starts a longer one. */
        const Match next = find_match(deflater, place + 1);
        if (match.length == 0 || next.length > match.length) {
            deflater->pieces[deflater->piece_count++] =
                (Piece){.symbol = (uint8_t)bytes.chars[place++]};
            match = next;
        } else {
            add_match(deflater, match);
            place += match.length;
            match = find_match(deflater, place);
        }
        if (deflater->piece_count >= BLOCK_PIECES) {
            put_block(deflater, false);
        }
    }
    put_block(deflater, true);
    put_bits(deflater, 0, 7);
    arena_release(out->arena, deflater);
}
