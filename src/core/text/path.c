#include "core/text/path.h"

#include "core/text/buffer.h"

static bool is_separator(char c) {
    return c == '/' || c == '\\';
}

static bool has_drive(Text path) {
    return path.length > 2 && path.chars[1] == ':' && is_separator(path.chars[2]);
}

bool path_is_absolute(Text path) {
    return (path.length > 0 && is_separator(path.chars[0])) || has_drive(path);
}

bool path_equals(const char *one, const char *other) {
    const Text text = text_of(one);
    return has_drive(text) ? text_is(text, other) : strcmp(one, other) == 0;
}

Text path_folder(Text path) {
    while (path.length > 0 && !is_separator(path.chars[path.length - 1])) {
        path.length--;
    }
    return path;
}

Text path_file_name(Text path) {
    return text_after(path, path_folder(path).length);
}

Text path_extension(Text path) {
    const Text name = path_file_name(path);
    for (size_t i = name.length; i-- > 0;) {
        if (name.chars[i] == '.') {
            return text_after(name, i);
        }
    }
    return text_after(name, name.length);
}

/* Adds each part of `path`, and a slash after it. The first `root` bytes of `out` stay. */
static void add_parts(Buffer *out, size_t root, Text path) {
    while (path.length > 0) {
        Text part = {path.chars, 0};
        while (part.length < path.length && !is_separator(part.chars[part.length])) {
            part.length++;
        }
        path = text_after(path, part.length < path.length ? part.length + 1 : part.length);
        const size_t length = buffer_length(out);
        if (text_is(part, "..") && length > root) {
            const Text last = path_file_name((Text){out->bytes.items, length - 1});
            if (!text_is(last, "..")) {
                out->bytes.count -= (uint32_t)last.length + 1;
                continue;
            }
        }
        if (part.length > 0 && !text_is(part, ".")) {
            buffer_add(out, part);
            buffer_add_char(out, '/');
        }
    }
}

const char *path_resolve(Arena *arena, Text folder, Text path) {
    if (path_is_absolute(path) || folder.length == 0) {
        folder = path;
        path = text_of("");
    }
    Buffer out = {.arena = arena};
    /* Two slashes at the start name a network share on Windows. */
    size_t root = 0;
    while (root < 2 && root < folder.length && is_separator(folder.chars[root])) {
        root++;
    }
    buffer_repeat(&out, '/', root);
    add_parts(&out, root, folder);
    add_parts(&out, root, path);
    out.bytes.count -= buffer_length(&out) > root ? 1 : 0;
    return buffer_string(&out);
}

bool path_is_device(Text path) {
    return (text_starts_with(path, "/dev/") && !text_starts_with(path, "/dev/shm/")) ||
           text_starts_with(path, "/proc/");
}

bool path_lies_in(Text path, Text folder, Text *inner) {
    const bool ends_in_slash = folder.length > 0 && is_separator(folder.chars[folder.length - 1]);
    const size_t length = folder.length + (folder.length == 0 || ends_in_slash ? 0 : 1);
    if (path.length <= length || !text_equals((Text){path.chars, folder.length}, folder) ||
        (length > 0 && !is_separator(path.chars[length - 1]))) {
        return false;
    }
    *inner = text_after(path, length);
    return !path_is_absolute(*inner) && !text_starts_with(*inner, "../");
}
