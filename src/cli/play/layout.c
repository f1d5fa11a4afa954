#include "cli/play/layout.h"

#include "core/text/phrase.h"
#include "core/text/unicode.h"

static size_t width_of(Text text) {
    size_t width = 0;
    while (text.length > 0) {
        char bytes[SHOWN_CHARACTER_SIZE];
        for (Text piece = {bytes, show_character(&text, bytes)}; piece.length > 0;) {
            width += unicode_width(utf8_next(&piece));
        }
    }
    return width;
}

size_t layout_clip(Text text, size_t width, Buffer *out) {
    const size_t dots = width_of(text) > width && width > strlen("...") ? strlen("...") : 0;
    size_t used = 0;
    while (text.length > 0) {
        char bytes[SHOWN_CHARACTER_SIZE];
        Text piece = {bytes, show_character(&text, bytes)};
        piece = bytes[0] == '\t' ? text_of(" ") : piece;
        if (used + width_of(piece) + dots > width) {
            break;
        }
        buffer_add(out, piece);
        used += width_of(piece);
    }
    buffer_repeat(out, '.', dots);
    return used + dots;
}

/* Cuts the entries of one row off `rest`, and returns their number. `out` may be NULL. */
static size_t next_row(const Pane *pane, Text *rest, size_t width, Buffer *out) {
    size_t count = 0;
    for (size_t used = 0; rest->length > 0 && (count == 0 || pane->gap > 0); count++) {
        Text after = *rest;
        const Text entry = text_next_line(&after);
        const size_t gap = count > 0 ? pane->gap : 0;
        used += gap + width_of(entry);
        if (count > 0 && used > width) {
            break;
        }
        if (out != NULL) {
            buffer_repeat(out, ' ', gap);
            layout_clip(entry, width, out);
        }
        *rest = after;
    }
    return count;
}

typedef struct {
    size_t entries;
    size_t rows;
    size_t focus_row;
} Extent;

static Extent measure(const Pane *pane, size_t width) {
    Extent extent = {0, 0, 0};
    for (Text rest = buffer_text(&pane->entries); rest.length > 0; extent.rows++) {
        extent.focus_row = extent.entries <= pane->focus ? extent.rows : extent.focus_row;
        extent.entries += next_row(pane, &rest, width, NULL);
    }
    return extent;
}

/* The last row has the count of what is hidden where the first has the title. */
static void add_pane(const Pane *pane, Extent extent, size_t width, size_t height, Buffer *out) {
    Text rest = buffer_text(&pane->entries);
    for (size_t row = 0; row + height <= extent.focus_row; row++) {
        next_row(pane, &rest, width, NULL);
    }
    size_t hidden = extent.entries + pane->unlisted;
    for (size_t row = 0; row < height; row++) {
        Text ahead = rest;
        hidden -= next_row(pane, &ahead, width, NULL);
        const Phrase count =
            row + 1 == height && hidden > 0 ? phrase_format("(+%zu)", hidden) : (Phrase){""};
        buffer_format(out, "%-*s", TITLE_WIDTH, row == 0 ? pane->title : count.chars);
        next_row(pane, &rest, width, out);
        buffer_add_char(out, '\n');
    }
}

void layout_panes(const Pane *panes, size_t count, size_t width, size_t height, Buffer *out) {
    Extent extents[MAX_PANES];
    size_t heights[MAX_PANES] = {0};
    for (size_t i = 0; i < count; i++) {
        extents[i] = measure(&panes[i], width - TITLE_WIDTH);
    }
    for (size_t turn = 0, left = height; turn < count * height && left > 0; turn++) {
        if (heights[turn % count] < extents[turn % count].rows) {
            heights[turn % count]++;
            left--;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (heights[i] > 0) {
            add_pane(&panes[i], extents[i], width - TITLE_WIDTH, heights[i], out);
        }
    }
}
