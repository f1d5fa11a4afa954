#include "cli/rpc/json_writer.h"

#include "core/text/markup.h"
#include "core/text/number_write.h"

/* A value that follows a line end starts the next line of JSON Lines. */
static void begin_value(Buffer *out, const char *key) {
    if (buffer_length(out) > 0 && strchr("[{\n", ARRAY_LAST(out->bytes)) == NULL) {
        buffer_add_char(out, ',');
    }
    if (key != NULL) {
        markup_add_json(out, text_of(key));
        buffer_add_char(out, ':');
    }
}

void json_begin_object(Buffer *out, const char *key) {
    begin_value(out, key);
    buffer_add_char(out, '{');
}

void json_end_object(Buffer *out) {
    buffer_add_char(out, '}');
}

void json_begin_array(Buffer *out, const char *key) {
    begin_value(out, key);
    buffer_add_char(out, '[');
}

void json_end_array(Buffer *out) {
    buffer_add_char(out, ']');
}

void json_put_text(Buffer *out, const char *key, Text text) {
    begin_value(out, key);
    markup_add_json(out, text);
}

void json_put_string(Buffer *out, const char *key, const char *string) {
    if (string != NULL) {
        json_put_text(out, key, text_of(string));
    } else {
        json_put_json(out, key, text_of("null"));
    }
}

void json_put_integer(Buffer *out, const char *key, int64_t integer) {
    json_put_json(out, key, text_of(number_write_integer(integer).chars));
}

void json_put_bool(Buffer *out, const char *key, bool truth) {
    json_put_json(out, key, text_of(truth ? "true" : "false"));
}

void json_put_json(Buffer *out, const char *key, Text json) {
    begin_value(out, key);
    const size_t start = buffer_length(out);
    buffer_add(out, json.length > 0 ? json : text_of("null"));
    /* A line end can only stand between tokens. */
    for (char *c = out->bytes.items + start; c < text_end(buffer_text(out)); c++) {
        if (*c == '\n' || *c == '\r') {
            *c = ' ';
        }
    }
}
