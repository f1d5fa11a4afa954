#include "core/diagnostic.h"

#include "core/text/phrase.h"
#include "core/text/unicode.h"

/* How many characters of a line are shown. */
enum { SHOWN_BEFORE_CARET = 60, SHOWN_IN_ALL = 120, TAB_WIDTH = 4 };

enum { EXCERPT_SIZE = (SHOWN_IN_ALL + 2) * SHOWN_CHARACTER_SIZE };

typedef struct {
    char line[EXCERPT_SIZE];
    char marker[EXCERPT_SIZE];
    size_t line_length;
    size_t marker_length;
} Excerpt;

static void add_to_line(Excerpt *excerpt, Text text) {
    memcpy(excerpt->line + excerpt->line_length, text.chars, text.length);
    excerpt->line_length += text.length;
}

static void add_to_marker(Excerpt *excerpt, char mark, size_t width) {
    memset(excerpt->marker + excerpt->marker_length, mark, width);
    excerpt->marker_length += width;
}

/* Moves a character from `rest` to the excerpt, and returns its width on a terminal. */
static size_t add_character(Excerpt *excerpt, Text *rest) {
    Text peeked = *rest;
    const uint32_t character = utf8_next(&peeked);
    char bytes[SHOWN_CHARACTER_SIZE];
    const size_t length = show_character(rest, bytes);
    if (character == '\t') {
        add_to_line(excerpt, (Text){"    ", TAB_WIDTH});
        return TAB_WIDTH;
    }
    add_to_line(excerpt, (Text){bytes, length});
    return bytes[0] == '\\' ? length : unicode_width(character);
}

static const char *first_shown(Text line, const char *caret) {
    const char *start = caret;
    for (size_t count = 0; count < SHOWN_IN_ALL && start > line.chars; count++) {
        const bool rest_is_long = line.length > SHOWN_IN_ALL && count >= SHOWN_BEFORE_CARET;
        if (rest_is_long) {
            break;
        }
        do {
            start--;
        } while (start > line.chars && utf8_is_continuation(*start));
    }
    return start;
}

static void build_excerpt(Excerpt *excerpt, Text line, Text place) {
    Text rest = text_between(first_shown(line, place.chars), line.chars + line.length);
    if (rest.chars > line.chars) {
        add_to_line(excerpt, text_of("..."));
        add_to_marker(excerpt, ' ', strlen("..."));
    }
    size_t caret = 0;
    for (size_t count = 0; count < SHOWN_IN_ALL && rest.length > 0; count++) {
        const char *at = rest.chars;
        const size_t width = add_character(excerpt, &rest);
        if (at < place.chars) {
            add_to_marker(excerpt, ' ', width);
        } else if (at < place.chars + place.length) {
            add_to_marker(excerpt, '~', width);
        }
    }
    if (rest.length > 0) {
        add_to_line(excerpt, text_of("..."));
    }
    while (excerpt->marker[caret] == ' ') {
        caret++;
    }
    excerpt->marker[caret] = '^';
}

static uint32_t column_of(const Source *source, Span place) {
    const Text before =
        text_between(source_line(source, place).chars, source_text(source, place).chars);
    return 1 + (uint32_t)text_count_characters(before);
}

void diagnostic_deliver(const PolyasmHost *host, const Sources *sources, const char *file,
                        const Finding *finding) {
    if (host->report == NULL) {
        return;
    }
    Excerpt excerpt = {.line_length = 0};
    PolyasmDiagnostic diagnostic = {.severity = finding->severity,
                                    .file = file,
                                    .message = finding->message,
                                    .excerpt = excerpt.line,
                                    .marker = excerpt.marker,
                                    .name =
                                        finding->warning != NULL ? finding->warning->name : NULL};
    const Span span = finding->span;
    if (span.start != NO_SPAN.start) {
        const Source *source = sources_find(sources, span);
        const Span end = {span.start + span.length, 0};
        const Text line = source_line(source, span);
        const Text place = source_text(source, span);
        diagnostic.file = source->name;
        diagnostic.line = source_line_number(source, span);
        diagnostic.column =
            1 + (uint32_t)text_count_characters(text_between(line.chars, place.chars));
        diagnostic.end_line = source_line_number(source, end);
        diagnostic.end_column = diagnostic.end_line == diagnostic.line
                                    ? diagnostic.column + (uint32_t)text_count_characters(place)
                                    : column_of(source, end);
        build_excerpt(&excerpt, line, place);
    }
    host->report(host->context, &diagnostic);
}
