#include "core/source.h"

#include "core/text/words.h"

enum { LINE_BLOCK_SIZE = 512 };

static uint32_t count_line_ends(const char *chars, size_t length) {
    uint32_t count = 0;
    for (size_t i = 0; i < length; i++) {
        count += chars[i] == '\n' ? 1 : 0;
    }
    return count;
}

const Source *sources_add(Sources *sources, Arena *arena, const char *name,
                          const Decoded *decoded) {
    const Text text = decoded->text;
    const size_t blocks = text.length / LINE_BLOCK_SIZE + 1;
    uint32_t *lines_before = ARENA_NEW(arena, uint32_t, blocks);
    for (size_t i = 1; i < blocks; i++) {
        lines_before[i] = lines_before[i - 1] +
                          count_line_ends(text.chars + (i - 1) * LINE_BLOCK_SIZE, LINE_BLOCK_SIZE);
    }
    Source *source = ARENA_NEW(arena, Source, 1);
    *source = (Source){.name = text_copy(arena, text_of(name)),
                       .text = text,
                       .encoding = decoded->encoding,
                       .guessed = decoded->guessed,
                       .lines_before = lines_before};
    if (sources->count > 0) {
        const Source *last = ARRAY_LAST(*sources);
        source->base = last->base + (uint32_t)last->text.length + 1;
    }
    ARRAY_PUSH(arena, *sources, source);
    return source;
}

const Source *sources_find(const Sources *sources, Span span) {
    uint32_t low = 0;
    uint32_t high = sources->count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (sources->items[middle]->base <= span.start) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return sources->items[low];
}

uint32_t source_line_number(const Source *source, Span span) {
    const size_t offset = span.start - source->base;
    const size_t within = offset % LINE_BLOCK_SIZE;
    return 1 + source->lines_before[offset / LINE_BLOCK_SIZE] +
           count_line_ends(source->text.chars + offset - within, within);
}

Text source_line(const Source *source, Span span) {
    size_t start = span.start - source->base;
    while (start > 0 && source->text.chars[start - 1] != '\n') {
        start--;
    }
    Text rest = text_after(source->text, start);
    return text_next_line(&rest);
}

Text source_word(const Source *source, Span span, uint32_t number) {
    Text rest = source_text(source, span);
    for (uint32_t i = 0; i < number; i++) {
        text_next_word(&rest, "");
    }
    return text_next_word(&rest, "");
}
