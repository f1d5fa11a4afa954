#include "cli/rpc/uri.h"

#include "core/text/number_read.h"
#include "core/text/path.h"

static bool starts_with_drive(Text path) {
    return path.length >= 2 && ascii_is_letter(path.chars[0]) && path.chars[1] == ':' &&
           (path.length == 2 || path.chars[2] == '/' || path.chars[2] == '\\');
}

static void add_decoded(Buffer *out, Text text) {
    while (text.length > 0) {
        uint64_t byte = 0;
        const bool is_encoded =
            text.length >= 3 && text.chars[0] == '%' &&
            number_read_digits((Text){text.chars + 1, 2}, 16, &byte) == NUMBER_OK && byte != 0;
        buffer_add_char(out, (char)(is_encoded ? (char)(uint8_t)byte : text.chars[0]));
        text = text_after(text, is_encoded ? 3 : 1);
    }
}

static bool cut_prefix(Text *text, const char *prefix) {
    const size_t length = strlen(prefix);
    const bool has_prefix = text->length >= length && text_is((Text){text->chars, length}, prefix);
    *text = text_after(*text, has_prefix ? length : 0);
    return has_prefix;
}

bool uri_names_file(Text uri) {
    return cut_prefix(&uri, "file:");
}

/* file:/a, file:///a and file://localhost/a are all /a, and file://host/a is //host/a. */
const char *uri_to_path(Arena *arena, Text uri) {
    if (!cut_prefix(&uri, "file:")) {
        return text_copy(arena, uri);
    }
    const bool is_local = cut_prefix(&uri, "///") || cut_prefix(&uri, "//localhost/");
    Buffer decoded = {.arena = arena};
    buffer_add_string(&decoded, is_local ? "/" : "");
    add_decoded(&decoded, uri);
    Text path = text_of(buffer_string(&decoded));
    const size_t slashes = strspn(path.chars, "/");
    if (starts_with_drive(text_after(path, slashes))) {
        decoded.bytes.items[slashes] = ascii_lower(path.chars[slashes]);
        path = text_after(path, slashes);
    }
    return path_normalize(arena, path);
}

void uri_add_path(Buffer *out, Text path) {
    if (text_starts_with(path, "//")) {
        buffer_add_string(out, "file:");
    } else {
        buffer_add_string(out, text_starts_with(path, "/") ? "file://" : "file:///");
    }
    for (size_t i = 0; i < path.length; i++) {
        const char c = path.chars[i];
        const bool is_drive_colon = i == 1 && starts_with_drive(path);
        if (ascii_is_letter(c) || ascii_is_digit(c) || strchr("/-._~", c) != NULL ||
            is_drive_colon) {
            buffer_add_char(out, c);
        } else {
            buffer_format(out, "%%%02X", (unsigned)(uint8_t)c);
        }
    }
}
