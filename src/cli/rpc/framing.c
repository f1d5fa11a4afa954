#include "cli/rpc/framing.h"

#include "core/text/number_read.h"
#include "core/text/unicode.h"

enum { PIECE_SIZE = 65536 };

#define NO_LENGTH UINT64_MAX

/* Of a line that is too long it keeps the end, where the next frame would start. The result is
 * empty at the end of the input. */
static Text read_header(ByteReader input, char chars[MAX_HEADER_SIZE]) {
    enum { HALF = MAX_HEADER_SIZE / 2 };
    Text line = reader_line(input, chars, MAX_HEADER_SIZE);
    while (line.length == MAX_HEADER_SIZE && !is_whole_line(line)) {
        memcpy(chars, chars + HALF, HALF);
        line.length = HALF + reader_line(input, chars + HALF, HALF).length;
    }
    return is_whole_line(line) ? line : text_of("");
}

/* What stands before the name is left over from a frame that had a wrong length. */
static void note_length(Text line, uint64_t *length) {
    static const char name[] = "Content-Length:";
    for (; line.length >= strlen(name); line = text_after(line, 1)) {
        if (text_is((Text){line.chars, strlen(name)}, name) &&
            number_read_digits(text_trim(text_after(line, strlen(name))), 10, length) !=
                NUMBER_OK) {
            *length = NO_LENGTH;
        }
    }
}

/* Follows the brackets of a body, to see where it ends. */
typedef struct {
    uint64_t line_ends;
    int64_t depth;
    bool has_opened;
    bool is_in_string;
    bool is_escaped;
} Outline;

static void follow(Outline *outline, Text piece) {
    for (size_t i = 0; i < piece.length; i++) {
        const char c = piece.chars[i];
        outline->line_ends += c == '\n' ? 1 : 0;
        if (outline->is_in_string) {
            outline->is_in_string = outline->is_escaped || c != '"';
            outline->is_escaped = !outline->is_escaped && c == '\\';
        } else {
            outline->is_in_string = c == '"';
            outline->depth += (c == '{' || c == '[') - (c == '}' || c == ']');
            outline->has_opened = outline->has_opened || outline->depth > 0;
        }
    }
}

/* Where line ends are translated, each that arrives may have been one byte or two. Within that
 * doubt the body ends with its last bracket. */
static bool read_body(ByteReader input, bool translates_line_ends, uint64_t length, Buffer *body) {
    Outline outline = {.line_ends = 0};
    for (uint64_t count = 0; count < length;) {
        const uint64_t sure =
            length - count > outline.line_ends ? length - count - outline.line_ends : 0;
        if (sure == 0 && outline.has_opened && outline.depth <= 0) {
            break;
        }
        /* Even the sure part could be all line ends. */
        const uint64_t wanted = translates_line_ends ? (sure + 1) / 2 + (sure == 0 ? 1 : 0) : sure;
        ARRAY_RESERVE(body->arena, body->bytes, PIECE_SIZE);
        char *room = body->bytes.items + body->bytes.count;
        const size_t size =
            input.read(input.context, room, (size_t)(wanted < PIECE_SIZE ? wanted : PIECE_SIZE));
        if (size == 0) {
            return false;
        }
        if (translates_line_ends) {
            follow(&outline, (Text){room, size});
        }
        count += size;
        body->bytes.count += length <= MAX_MESSAGE_SIZE ? (uint32_t)size : 0;
    }
    return true;
}

Framing framing_read(ByteReader input, bool translates_line_ends, Buffer *body) {
    uint64_t length = NO_LENGTH;
    for (bool has_header = false, has_ended = false; !has_ended;) {
        char chars[MAX_HEADER_SIZE];
        const Text whole = read_header(input, chars);
        if (whole.length == 0) {
            return FRAMING_NONE;
        }
        const Text line = text_trim(whole);
        note_length(line, &length);
        has_ended = has_header && line.length == 0;
        has_header = has_header || line.length > 0;
    }
    if (length == NO_LENGTH) {
        return FRAMING_WITHOUT_LENGTH;
    }
    if (!read_body(input, translates_line_ends, length, body)) {
        return FRAMING_NONE;
    }
    return length <= MAX_MESSAGE_SIZE ? FRAMING_WHOLE : FRAMING_TOO_LARGE;
}

Json framing_json(Framing framing, Text body, Phrase *fault) {
    Json message;
    if (framing == FRAMING_WHOLE) {
        const char *flaw = json_check(body, &message);
        if (flaw == NULL) {
            return message;
        }
        *fault = phrase_format("this is no JSON: %s, at byte %zu", flaw,
                               body.length - message.text.length);
    } else {
        *fault =
            phrase_format(framing == FRAMING_TOO_LARGE ? "the message is above the limit of 64 MiB"
                                                       : "a message needs a Content-Length");
    }
    return (Json){{NULL, 0}};
}

Phrase framing_header(Text body, bool translates_line_ends) {
    const char *line_end = translates_line_ends ? "\n" : "\r\n";
    return phrase_format("Content-Length: %zu%s%s", body.length, line_end, line_end);
}
