#include "core/excerpt.h"

#include <inttypes.h>

#include "core/text/unicode.h"

enum { MAX_SNIPPET = 72, MAX_SOURCE_LINE = 160 };

Phrase describe_line(const Program *program, Span span) {
    const Source *source = sources_find(&program->sources, span);
    const bool is_main = source == program->sources.items[0];
    return phrase_format("%s%s%" PRIu32, is_main ? "" : shown(text_of(source->name)).chars,
                         is_main ? "" : ":", source_line_number(source, span));
}

Phrase describe_frame(const Frame *frame) {
    if (frame->routine.length == 0) {
        return phrase_format("called from");
    }
    const Phrase state = frame->state == FRAME_DUE
                             ? phrase_format("due on tick %" PRId64, frame->tick)
                             : phrase_format(frame->state == FRAME_PAUSED ? "paused" : "calling");
    return phrase_format("%s #%" PRIu64 ", %s,", shown(frame->routine).chars, frame->instance,
                         state.chars);
}

void add_snippet(Buffer *out, Text text) {
    bool after_space = false;
    for (size_t count = 0; text.length > 0 && count < MAX_SNIPPET;) {
        const char *start = text.chars;
        const bool is_space = unicode_is_space(utf8_next(&text));
        if (!is_space || !after_space) {
            buffer_add_escaped(out, is_space ? text_of(" ") : text_between(start, text.chars));
            count++;
        }
        after_space = is_space;
    }
    buffer_add_string(out, text.length > 0 ? "..." : "");
}

void add_source_line(Buffer *out, Text line) {
    Text rest = line;
    for (size_t count = 0; rest.length > 0 && count < MAX_SOURCE_LINE; count++) {
        utf8_next(&rest);
    }
    buffer_add_escaped(out, (Text){line.chars, line.length - rest.length});
    buffer_add_string(out, rest.length > 0 ? "..." : "");
}
