#include "core/run/input.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "core/text/number.h"
#include "core/text/unicode.h"

enum { END_OF_INPUT = UNICODE_INVALID + 1, BYTE_ORDER_MARK = 0xFEFF };
enum { REPLACEMENT = 0xFFFD, MAX_NUMBER_LENGTH = 4096, MAX_KEPT_LINE = 65536 };

typedef struct {
    char chars[MAX_NUMBER_LENGTH + UTF8_MAX_BYTES];
    size_t length;
} Word;

/* Returns false if the input ends before `count` bytes are pending. */
static bool want(Runtime *runtime, size_t count) {
    Input *input = &runtime->input;
    const PolyasmHost *host = runtime->host;
    while (input->pending.length < count && !input->ended) {
        const size_t kept = input->pending.length;
        if (kept > 0) {
            memmove(input->buffer, input->pending.chars, kept);
        }
        runtime_flush(runtime);
        const size_t added = host->read == NULL ? 0
                                                : host->read(host->context, input->buffer + kept,
                                                             sizeof input->buffer - kept);
        input->pending = (Text){input->buffer, kept + added};
        input->ended = added == 0;
    }
    return input->pending.length >= count;
}

static void detect_encoding(Runtime *runtime) {
    Input *input = &runtime->input;
    if (input->pending.chars[0] != '\n' && input->pending.chars[0] != '\r') {
        want(runtime, 2);
    }
    size_t mark_length = 0;
    const Encoding sniffed = encoding_sniff(input->pending, &mark_length);
    input->encoding = sniffed != ENCODING_UNKNOWN ? sniffed : ENCODING_UTF8;
}

/* Bytes that are not UTF-8 are read in the program's code page. */
static uint32_t decode_bytes(Runtime *runtime) {
    Input *input = &runtime->input;
    const size_t length = utf8_length((uint8_t)input->pending.chars[0]);
    size_t seen = 1;
    while (seen < length && want(runtime, seen + 1) &&
           utf8_is_continuation(input->pending.chars[seen])) {
        seen++;
    }
    const Text start = input->pending;
    const uint32_t character = utf8_next(&input->pending);
    if (character != UNICODE_INVALID) {
        return character;
    }
    input->pending = start;
    return encoding_next(runtime->program->code_page, &input->pending);
}

static uint32_t decode_units(Runtime *runtime) {
    Input *input = &runtime->input;
    const size_t high = input->encoding == ENCODING_UTF16LE ? 1 : 0;
    if (want(runtime, 2) && ((uint8_t)input->pending.chars[high] & 0xFC) == 0xD8) {
        want(runtime, 4);
    }
    const uint32_t character = encoding_next(input->encoding, &input->pending);
    return character == UNICODE_INVALID ? REPLACEMENT : character;
}

static uint32_t decode(Runtime *runtime) {
    Input *input = &runtime->input;
    while (want(runtime, 1)) {
        if (input->encoding == ENCODING_UNKNOWN) {
            detect_encoding(runtime);
        }
        const uint32_t character =
            input->encoding == ENCODING_UTF8 ? decode_bytes(runtime) : decode_units(runtime);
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

static inline uint32_t take(Runtime *runtime) {
    Input *input = &runtime->input;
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
    return decode(runtime);
}

static inline bool is_space(uint32_t character) {
    return (character <= ' ' || character >= 0x80) && unicode_is_space(character);
}

static Text read_word(Runtime *runtime, Span span, Word *word) {
    uint32_t character = take(runtime);
    while (is_space(character)) {
        character = take(runtime);
    }
    if (character == END_OF_INPUT) {
        runtime_fail(runtime, span, "a number is needed, but this is the end of input");
    }
    for (word->length = 0; character != END_OF_INPUT && !is_space(character);
         character = take(runtime)) {
        if (word->length >= MAX_NUMBER_LENGTH) {
            runtime_fail(runtime, span, "the input '%s' is not a number of at most %d characters",
                         shown((Text){word->chars, word->length}).chars, MAX_NUMBER_LENGTH);
        }
        word->length += utf8_encode(character, word->chars + word->length);
    }
    while (character != '\n' && is_space(character)) {
        character = take(runtime);
    }
    runtime->input.peeked = character;
    runtime->input.has_peeked = character != '\n';
    return (Text){word->chars, word->length};
}

int64_t input_integer(Runtime *runtime, Span span, int64_t lowest, int64_t highest) {
    Word word;
    const Text text = read_word(runtime, span, &word);
    int64_t value = 0;
    const NumberStatus status = number_read_integer(text, lowest, highest, &value);
    if (status == NUMBER_MALFORMED) {
        double fraction = 0;
        const bool is_number = number_read_double(text, &fraction) != NUMBER_MALFORMED;
        runtime_fail(runtime, span, "the input '%s' is not a %s%s", shown(text).chars,
                     is_number ? "whole number in plain digits" : "number",
                     number_hint(text).chars);
    }
    if (status == NUMBER_OUT_OF_RANGE) {
        runtime_fail(runtime, span, "the input %s is out of range (%" PRId64 " to %" PRId64 ")",
                     shown(text).chars, lowest, highest);
    }
    return value;
}

double input_double(Runtime *runtime, Span span) {
    Word word;
    const Text text = read_word(runtime, span, &word);
    double value = 0;
    const NumberStatus status = number_read_double(text, &value);
    if (status == NUMBER_MALFORMED) {
        runtime_fail(runtime, span, "the input '%s' is not a number%s", shown(text).chars,
                     number_hint(text).chars);
    }
    if (status == NUMBER_OUT_OF_RANGE) {
        runtime_fail(runtime, span, "the input %s is out of range (about 1.8e308 either way)",
                     shown(text).chars);
    }
    return value;
}

bool input_line(Runtime *runtime, Buffer *line) {
    if (line != NULL) {
        buffer_clear(line);
    }
    uint32_t character = take(runtime);
    if (character == END_OF_INPUT) {
        return false;
    }
    for (; character != '\n' && character != END_OF_INPUT; character = take(runtime)) {
        if (line != NULL && buffer_length(line) < MAX_KEPT_LINE) {
            char bytes[UTF8_MAX_BYTES];
            buffer_add(line, (Text){bytes, utf8_encode(character, bytes)});
        }
    }
    return true;
}
