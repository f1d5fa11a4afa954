#include "core/run/input.h"

enum { END_OF_INPUT = UNICODE_INVALID + 1, BYTE_ORDER_MARK = 0xFEFF };
enum { REPLACEMENT = 0xFFFD, MAX_KEPT_LINE = 65536, BYTES_PER_BREATH = 1 << 20 };

/* Returns false if the input ends before `count` bytes are pending. */
static bool want(Input *input, size_t count) {
    const PolyasmHost *host = input->host;
    while (input->pending.length < count && !input->ended) {
        const size_t kept = input->pending.length;
        if (kept > 0) {
            memmove(input->buffer, input->pending.chars, kept);
        }
        if (!host_flush(host)) {
            escape_throw(input->escape, POLYASM_WRITE_FAILED);
        }
        const bool reads = host->read != NULL && *input->interrupt == 0;
        const size_t added =
            reads ? host->read(host->context, input->buffer + kept, sizeof input->buffer - kept)
                  : 0;
        input->pending = (Text){input->buffer, kept + added};
        input->offset += added;
        if (added == 0 && *input->interrupt != 0) {
            input->was_waiting = reads;
            escape_throw(input->escape, POLYASM_INTERRUPTED);
        }
        input->ended = added == 0;
        if (input->offset % BYTES_PER_BREATH < added) {
            input->breathe(input->context);
        }
    }
    return input->pending.length >= count;
}

static void detect_encoding(Input *input) {
    if (input->pending.chars[0] != '\n' && input->pending.chars[0] != '\r') {
        want(input, 2);
    }
    size_t mark_length = 0;
    const Encoding sniffed = encoding_sniff(input->pending, &mark_length);
    input->encoding = sniffed != ENCODING_UNKNOWN ? sniffed : ENCODING_UTF8;
}

/* Bytes that are not UTF-8 are read in the program's code page. */
static uint32_t decode_bytes(Input *input) {
    const size_t length = utf8_length((uint8_t)input->pending.chars[0]);
    size_t seen = 1;
    while (seen < length && want(input, seen + 1) &&
           utf8_is_continuation(input->pending.chars[seen])) {
        seen++;
    }
    const Text start = input->pending;
    const uint32_t character = utf8_next(&input->pending);
    if (character != UNICODE_INVALID) {
        return character;
    }
    input->pending = start;
    return encoding_next(input->code_page, &input->pending);
}

static uint32_t decode_units(Input *input) {
    const size_t high = input->encoding == ENCODING_UTF16LE ? 1 : 0;
    if (want(input, 2) && ((uint8_t)input->pending.chars[high] & 0xFC) == 0xD8) {
        want(input, 4);
    }
    const uint32_t character = encoding_next(input->encoding, &input->pending);
    return character == UNICODE_INVALID ? REPLACEMENT : character;
}

static uint32_t decode(Input *input) {
    while (want(input, 1)) {
        if (input->encoding == ENCODING_UNKNOWN) {
            detect_encoding(input);
        }
        const uint32_t character =
            input->encoding == ENCODING_UTF8 ? decode_bytes(input) : decode_units(input);
        const bool completes_line_end = character == '\n' && input->after_carriage_return;
        input->after_carriage_return = character == '\r';
        if (character == CONTROL_Z) {
            input->ended = true;
            input->pending.length = 0;
        } else if (character != BYTE_ORDER_MARK && !completes_line_end) {
            return character == '\r' ? '\n' : character;
        }
    }
    return END_OF_INPUT;
}

static inline uint32_t take(Input *input) {
    if (input->has_peeked) {
        input->has_peeked = false;
        return input->peeked;
    }
    if (input->pending.length > 0 && input->encoding == ENCODING_UTF8 &&
        !input->after_carriage_return) {
        const uint8_t byte = (uint8_t)input->pending.chars[0];
        if ((byte >= ' ' && byte < 0x80) || byte == '\n') {
            input->pending = text_after(input->pending, 1);
            return byte;
        }
    }
    return decode(input);
}

static inline bool is_space(uint32_t character) {
    return (character <= ' ' || character >= 0x80) && unicode_is_space(character);
}

void input_transfer(Input *input, Transfer *transfer) {
    if (input->pending.length > 0) {
        memmove(input->buffer, input->pending.chars, input->pending.length);
    }
    input->pending.chars = input->buffer;
    TRANSFER(transfer, input->pending.length);
    transfer_bytes(transfer, input->buffer, input->pending.length);
    TRANSFER(transfer, input->offset);
    TRANSFER(transfer, input->encoding);
    TRANSFER(transfer, input->peeked);
    TRANSFER(transfer, input->has_peeked);
    TRANSFER(transfer, input->after_carriage_return);
    TRANSFER(transfer, input->ended);
    TRANSFER(transfer, input->is_at_fault);
}

bool input_word(Input *input, InputWord *word) {
    uint32_t character = take(input);
    while (is_space(character)) {
        character = take(input);
    }
    word->length = 0;
    word->is_cut_off = false;
    for (; character != END_OF_INPUT && !is_space(character); character = take(input)) {
        if (word->length >= MAX_WORD_LENGTH) {
            word->is_cut_off = true;
            return true;
        }
        word->length += utf8_encode(character, word->chars + word->length);
    }
    while (character != '\n' && is_space(character)) {
        character = take(input);
    }
    input->peeked = character;
    input->has_peeked = character != '\n';
    return word->length > 0;
}

bool input_line(Input *input, Buffer *line) {
    if (line != NULL) {
        buffer_clear(line);
    }
    uint32_t character = take(input);
    if (character == END_OF_INPUT) {
        return false;
    }
    for (; character != '\n' && character != END_OF_INPUT; character = take(input)) {
        if (line != NULL && buffer_length(line) < MAX_KEPT_LINE) {
            char bytes[UTF8_MAX_BYTES];
            buffer_add(line, (Text){bytes, utf8_encode(character, bytes)});
        }
    }
    return true;
}
