#include "cli/test/diff.h"

#include "core/excerpt.h"
#include "core/text/unicode.h"

/* Only this many lines of each side are compared, which bounds the quadratic table. */
enum { WINDOW = 100, CONTEXT = 2, MAX_SHOWN = 30 };

typedef struct {
    Text lines[WINDOW];
    size_t count;
} Window;

static void fill(Window *window, Text text) {
    for (window->count = 0; window->count < WINDOW && text.length > 0; window->count++) {
        window->lines[window->count] = text_next_line(&text);
    }
}

/* Drops the lines that both start with, but for a little context. Returns how many. */
static size_t skip_common(Text *expected, Text *actual) {
    size_t common = 0;
    for (Text left = *expected, right = *actual;
         left.length > 0 && right.length > 0 &&
         text_equals(text_next_line(&left), text_next_line(&right));) {
        if (++common > CONTEXT) {
            text_next_line(expected);
            text_next_line(actual);
        }
    }
    return common > CONTEXT ? common - CONTEXT : 0;
}

static void add_line(Buffer *out, char sign, Text line) {
    buffer_format(out, "%c ", sign);
    add_source_line(out, line);
    const bool ends_in_blank = line.length > 0 && text_trim(line).chars + text_trim(line).length <
                                                      line.chars + line.length;
    buffer_add_string(out, sign != ' ' && ends_in_blank ? "<- ends in a blank\n" : "\n");
}

void diff_add(Buffer *out, Text expected, Text actual) {
    const size_t skipped = skip_common(&expected, &actual);
    if (skipped > 0) {
        buffer_format(out, "  ... from line %zu:\n", skipped + 1);
    }
    Window left;
    Window right;
    fill(&left, expected);
    fill(&right, actual);
    /* The length of the longest common subsequence of the lines from i and from j on. */
    uint8_t common[WINDOW + 1][WINDOW + 1] = {{0}};
    for (size_t i = left.count; i-- > 0;) {
        for (size_t j = right.count; j-- > 0;) {
            const uint8_t without =
                common[i + 1][j] > common[i][j + 1] ? common[i + 1][j] : common[i][j + 1];
            common[i][j] = text_equals(left.lines[i], right.lines[j])
                               ? (uint8_t)(common[i + 1][j + 1] + 1)
                               : without;
        }
    }
    size_t i = 0;
    size_t j = 0;
    for (size_t count = 0; count < MAX_SHOWN && (i < left.count || j < right.count); count++) {
        if (i < left.count && j < right.count && text_equals(left.lines[i], right.lines[j])) {
            add_line(out, ' ', left.lines[i++]);
            j++;
        } else if (j == right.count ||
                   (i < left.count && (common[i + 1][j] > common[i][j + 1] ||
                                       (common[i + 1][j] == common[i][j + 1] && i <= j)))) {
            add_line(out, '-', left.lines[i++]);
        } else {
            add_line(out, '+', right.lines[j++]);
        }
    }
    buffer_add_string(out, i < left.count || j < right.count ? "  ...\n" : "");
}
