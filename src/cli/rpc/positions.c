#include "cli/rpc/positions.h"

#include "core/text/unicode.h"

enum { FIRST_WITH_TWO_UNITS = 0x10000 };

static bool is_at_line_end(const Walker *walker) {
    const char c = walker->text.chars[walker->offset];
    return c == '\n' || c == '\r';
}

static void step(Walker *walker) {
    Text rest = text_after(walker->text, walker->offset);
    if (is_at_line_end(walker)) {
        walker->offset += text_starts_with(rest, "\r\n") ? 2 : 1;
        walker->position = (Position){walker->position.line + 1, 0};
        return;
    }
    const uint32_t units =
        (uint8_t)rest.chars[0] >= 0x80 && utf8_next(&rest) >= FIRST_WITH_TWO_UNITS ? 2 : 1;
    const size_t size = rest.length < walker->text.length - walker->offset
                            ? walker->text.length - walker->offset - rest.length
                            : 1;
    walker->position.column += walker->counts_bytes ? (uint32_t)size : units;
    walker->offset += size;
}

size_t walk_to_position(Walker *walker, Position goal) {
    while (walker->offset < walker->text.length &&
           (walker->position.line < goal.line ||
            (walker->position.column < goal.column && !is_at_line_end(walker)))) {
        step(walker);
    }
    return walker->offset;
}

Position walk_to_offset(Walker *walker, size_t goal) {
    while (walker->offset < goal && walker->offset < walker->text.length) {
        step(walker);
    }
    return walker->position;
}
