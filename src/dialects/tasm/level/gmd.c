#include "dialects/tasm/level/gmd.h"

#include "core/pack/base64.h"
#include "core/pack/gzip.h"
#include "core/text/markup.h"
#include "core/text/unicode.h"

/* All releases have written a new level with these around its name and its objects. */
#define BEFORE_NAME                                  \
    "<?xml version=\"1.0\"?><plist version=\"1.0\" " \
    "gjver=\"2.0\"><dict><k>kCEK</k><i>4</i><k>k2</k><s>"
#define AFTER_NAME "</s><k>k4</k><s>"
#define AFTER_OBJECTS                          \
    "</s><k>k5</k><s>polyasm</s><k>k13</k><t " \
    "/><k>k21</k><i>2</i><k>k16</k><i>1</i><k>k50</k><i>45</i><k>k47</k><t /></dict></plist>"

/* The header of our gzip stream, in base64. Other packers differ in its last two bytes. */
#define OWN_PACKING "H4sIAAAAAAAA_"

static size_t line_of(Text file, const char *place) {
    size_t line = 1;
    for (const char *at = file.chars; at < place; at++) {
        line += *at == '\n' ? 1 : 0;
    }
    return line;
}

/* Base64 has no comma. */
static bool is_plain(Text value) {
    return !text_starts_with(value, "H4sI") && text_contains(value, text_of(","));
}

/* Returns NULL, or what is wrong. */
static const char *unpack(Arena *arena, Gmd *gmd) {
    static const char *const faults[] = {
        [UNPACK_OK] = NULL,
        [UNPACK_CUT_SHORT] = "the level is damaged: its packed objects, k4, are cut short",
        [UNPACK_DAMAGED] =
            "the level is damaged: its packed objects, k4, do not unpack, or fail their checksum",
        [UNPACK_TOO_LARGE] = "the level is too large: the limit is 256 MiB unpacked",
        [UNPACK_FOREIGN] = "the level is damaged: its objects, k4, are neither gzip nor zlib"};
    Buffer packed = {.arena = arena};
    Buffer content = {.arena = arena};
    if (is_plain(text_trim(gmd->plist.value))) {
        const bool is_text = markup_read_xml(&content, text_trim(gmd->plist.value));
        gmd->content = buffer_text(&content);
        return is_text ? NULL : "the level is damaged: its objects, k4, have a stray '&' or '<'";
    }
    if (!base64_decode(&packed, gmd->plist.value)) {
        return "the level is damaged: its objects, k4, are not base64";
    }
    const UnpackStatus status = buffer_length(&packed) > 0
                                    ? gzip_unpack(&content, buffer_text(&packed), MAX_CONTENT_SIZE)
                                    : UNPACK_OK;
    buffer_release(&packed);
    gmd->content = buffer_text(&content);
    return faults[status];
}

bool gmd_read(Arena *arena, Text file, Gmd *gmd, Phrase *cause) {
    *gmd = (Gmd){.file = file, .plist = plist_read(file)};
    const char *fault = NULL;
    if (!gmd->plist.is_level && file.length > 0 && memchr(file.chars, '\0', file.length) != NULL) {
        fault = "this is no .gmd file, which is XML in UTF-8; export the level from the game again";
    } else if (gmd->plist.is_list) {
        fault = "this is a list of levels, which has no objects; export one level from the game";
    } else if (gmd->plist.fault != NULL) {
        *cause = phrase_format("the level is damaged: on line %zu, %s",
                               line_of(file, gmd->plist.fault_place), gmd->plist.fault);
        return false;
    } else if (!gmd->plist.is_level) {
        fault = "this is no .gmd file: it has no XML dictionary with a level's keys";
    } else {
        fault = unpack(arena, gmd);
    }
    *cause = phrase_format("%s", fault != NULL ? fault : "");
    return fault == NULL;
}

static void add_objects_value(Buffer *file, Text content) {
    Buffer packed = {.arena = file->arena};
    gzip_add(&packed, content);
    base64_add(file, buffer_text(&packed));
    buffer_release(&packed);
}

void gmd_rewrite(Buffer *file, const Gmd *gmd, Text content) {
    const Text element = gmd->plist.element;
    const bool is_long = text_starts_with(element, "<string");
    buffer_add(file, text_between(gmd->file.chars, element.chars));
    buffer_add_string(file, gmd->plist.has_objects ? "" : "<k>k4</k>");
    buffer_add_string(file, is_long ? "<string>" : "<s>");
    add_objects_value(file, content);
    buffer_add_string(file, is_long ? "</string>" : "</s>");
    buffer_add(file,
               text_between(element.chars + element.length, gmd->file.chars + gmd->file.length));
}

void gmd_write(Buffer *file, Text name, Text content) {
    buffer_add_string(file, BEFORE_NAME);
    markup_add_xml(file, name);
    buffer_add_string(file, AFTER_NAME);
    add_objects_value(file, content);
    buffer_add_string(file, AFTER_OBJECTS);
}

bool gmd_is_as_written(const Gmd *gmd) {
    const Text value = gmd->plist.value;
    if (!text_starts_with(gmd->file, BEFORE_NAME) || !text_starts_with(value, OWN_PACKING)) {
        return false;
    }
    Text name = text_between(gmd->file.chars + strlen(BEFORE_NAME), value.chars);
    text_next_field(&name, '<');
    return text_equals(name, text_of(&AFTER_NAME[1])) &&
           text_equals(text_trim(text_between(text_end(value), text_end(gmd->file))),
                       text_of(AFTER_OBJECTS));
}
