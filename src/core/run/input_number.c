#include "core/run/input_number.h"

#include <inttypes.h>

#include "core/run/runtime.h"
#include "core/text/number_read.h"

static Text read_word(Runtime *runtime, Span span, InputWord *word) {
    runtime->input.is_at_fault = true;
    if (!input_word(&runtime->input, word)) {
        runtime_fail(runtime, span, "a number is needed, but this is the end of input");
    }
    const Text text = {word->chars, word->length};
    if (word->is_cut_off) {
        runtime_fail(runtime, span, "the input '%s' is not a number of at most %d characters",
                     shown(text).chars, MAX_WORD_LENGTH);
    }
    return text;
}

int64_t input_integer(Runtime *runtime, Span span, int64_t lowest, int64_t highest) {
    InputWord word;
    const Text text = read_word(runtime, span, &word);
    int64_t value = 0;
    const NumberStatus status = number_read_integer(text, lowest, highest, &value);
    if (status == NUMBER_MALFORMED) {
        double fraction = 0;
        const bool is_number = number_read_double(text, &fraction) != NUMBER_MALFORMED;
        runtime_fail(runtime, span,
                     is_number ? "the input '%s' is not a whole number in plain digits%s"
                               : "the input '%s' is not a number%s",
                     shown(text).chars, number_hint(text).chars);
    }
    if (status == NUMBER_OUT_OF_RANGE) {
        runtime_fail(runtime, span, "the input %s is out of range (%" PRId64 " to %" PRId64 ")",
                     shown(text).chars, lowest, highest);
    }
    runtime->input.is_at_fault = false;
    return value;
}

double input_double(Runtime *runtime, Span span) {
    InputWord word;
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
    runtime->input.is_at_fault = false;
    return value;
}
