#include "cli/rpc/json_writer.h"

#include "core/text/markup.h"
#include "core/text/number_write.h"
#include "core/text/words.h"

static void add_value(Buffer *out, const JsonValue *value) {
    if (value->kind == JSON_STRING) {
        markup_add_json(out, value->text);
    } else if (value->kind == JSON_NUMBER) {
        buffer_add_string(out, number_write_integer(value->number).chars);
    } else {
        const size_t start = buffer_length(out);
        buffer_add(out, value->text);
        /* A line end can only stand between tokens. */
        for (char *c = out->bytes.items + start; c < text_end(buffer_text(out)); c++) {
            if (*c == '\n' || *c == '\r') {
                *c = ' ';
            }
        }
    }
}

/* A value that follows a line end starts the next line of JSON Lines. */
void json_add(Buffer *out, const JsonTemplate *piece) {
    if (buffer_length(out) > 0 && strchr("[{:\n", ARRAY_LAST(out->bytes)) == NULL &&
        strchr("]}", piece->form[0]) == NULL) {
        buffer_add_char(out, ',');
    }
    size_t used = 0;
    for (Text rest = text_of(piece->form); rest.length > 0;) {
        const char first = rest.chars[0];
        if (ascii_is_letter(first) && rest.chars[text_name_length(rest)] == ':') {
            markup_add_json(out, text_next_field(&rest, ':'));
            buffer_add_char(out, ':');
            continue;
        }
        rest = text_after(rest, 1);
        if (first == '\'') {
            markup_add_json(out, text_next_field(&rest, '\''));
        } else if (first == '$' && used < MAX_JSON_VALUES) {
            add_value(out, &piece->values[used++]);
        } else if (first != ' ') {
            buffer_add_char(out, first);
        }
    }
}

Json json_make(Arena *arena, const JsonTemplate *whole) {
    Buffer out = {.arena = arena};
    json_add(&out, whole);
    return (Json){buffer_text(&out)};
}
