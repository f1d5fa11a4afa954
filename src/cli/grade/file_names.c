#include "cli/grade/file_names.h"

#include "core/text/buffer.h"
#include "core/text/path.h"
#include "core/text/words.h"
#include "dialects/table.h"

#define MOODLE_MARK "_assignsubmission_"

static bool cut_prefix(Text *text, const char *prefix) {
    const bool has_prefix = text_starts_with(*text, prefix);
    *text = text_after(*text, has_prefix ? strlen(prefix) : 0);
    return has_prefix;
}

/* If `text` ends in `mark` and digits, cuts both off, and returns the digits. */
static Text cut_last_number(Text *text, char mark) {
    size_t start = text->length;
    while (start > 0 && ascii_is_digit(text->chars[start - 1])) {
        start--;
    }
    if (start == text->length || start == 0 || text->chars[start - 1] != mark) {
        return text_of("");
    }
    const Text digits = text_after(*text, start);
    text->length = start - 1;
    return digits;
}

bool owner_by_moodle(Text path, Owner *owner) {
    Text rest = path;
    while (rest.length > 0 && !text_starts_with(rest, MOODLE_MARK)) {
        rest = text_after(rest, 1);
    }
    *owner = (Owner){.name = path_file_name(text_between(path.chars, rest.chars)),
                     .known_by = KNOWN_BY_MOODLE};
    owner->id = cut_last_number(&owner->name, '_');
    if (!cut_prefix(&rest, MOODLE_MARK) || owner->name.length + owner->id.length == 0) {
        return false;
    }
    const bool is_text_box = text_starts_with(rest, "onlinetext");
    while (rest.length > 0 && ascii_is_letter(rest.chars[0])) {
        rest = text_after(rest, 1);
    }
    cut_prefix(&rest, "_");
    owner->folder = text_between(owner->name.chars, rest.chars);
    cut_prefix(&rest, "/");
    owner->file = rest;
    owner->is_typed = is_text_box && text_is(path_extension(rest), ".html");
    return true;
}

Text name_before_copy(Arena *arena, Text name) {
    const Text extension = path_extension(name);
    Text stem = text_between(name.chars, extension.chars);
    const bool has_bracket = stem.length > 0 && text_end(stem)[-1] == ')';
    stem.length -= has_bracket ? 1 : 0;
    if (cut_last_number(&stem, has_bracket ? '(' : '-').length == 0) {
        return name;
    }
    stem.length -=
        has_bracket && stem.length > 0 && strchr(" +_", text_end(stem)[-1]) != NULL ? 1 : 0;
    Buffer former = {.arena = arena};
    buffer_add(&former, stem);
    buffer_add(&former, extension);
    return text_of(buffer_string(&former));
}

Text name_before_notepad(Text name) {
    const Text extension = path_extension(name);
    const Text stem = text_between(name.chars, extension.chars);
    return text_is(extension, ".txt") && dialect_of_file_name(stem) != NULL ? stem : name;
}

bool name_is_litter(Text path) {
    while (path.length > 0) {
        const Text part = text_next_field(&path, '/');
        if (word_is_one_of(part, "__MACOSX .DS_Store Thumbs.db desktop.ini .git") ||
            text_starts_with(part, "._")) {
            return true;
        }
    }
    return false;
}

bool name_is_no_program(Text path) {
    const Text name = path_file_name(path);
    return word_is_one_of(name, "readme readme.txt") ||
           word_is_one_of(
               path_extension(name),
               ".suite .in .out .ans .doc .docx .odt .pages .pdf .rtf .md .htm .html .csv .json "
               ".xls .xlsx .ppt .pptx .png .jpg .jpeg .gif .heic .mp4 .exe .gmd .bak");
}

bool name_is_zip(Text path) {
    return text_is(path_extension(path), ".zip");
}
