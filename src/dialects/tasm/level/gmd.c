#include "dialects/tasm/level/gmd.h"

#include "core/base/array.h"
#include "core/pack/base64.h"
#include "core/pack/gzip.h"
#include "core/text/markup.h"
#include "core/text/unicode.h"

/* -------------------------------------------------------------------------------------------------
 * Finds one value in the XML of a `.gmd` file, so that all the rest can be kept byte for byte. */

enum { MAX_NESTING = 64 };

typedef struct {
    Text name;
    const char *start;   /* Of its opening tag. */
    const char *content; /* Just after that tag. */
} Element;

typedef struct {
    Text rest;
    Plist plist;
    Element open[MAX_NESTING];
    size_t depth;
    size_t key_depth;  /* That of the outer dictionary's keys; 0 until it opens. */
    bool is_past_keys; /* That dictionary has closed. */
    bool awaits_objects;
    bool awaits_kind;
    bool awaits_name;
} Reader;

static void fail(Reader *reader, const char *place, const char *fault) {
    reader->plist.fault = fault;
    reader->plist.fault_place = place;
}

/* Moves past the next `end`. */
static void skip_past(Reader *reader, const char *end) {
    const char *start = reader->rest.chars;
    while (reader->rest.length > 0 && !text_starts_with(reader->rest, end)) {
        reader->rest = text_after(reader->rest, 1);
    }
    if (reader->rest.length == 0) {
        fail(reader, start, "the XML is cut short");
    } else {
        reader->rest = text_after(reader->rest, strlen(end));
    }
}

/* The game writes the short names, and other tools may write the long. */
static bool is_named(const Element *element, const char *name) {
    return text_is(element->name, name) || text_equals(element->name, (Text){name, 1});
}

static void close_key_or_value(Reader *reader, const Element *element, Text content) {
    Plist *plist = &reader->plist;
    if (is_named(element, "key")) {
        const Text key = text_trim(content);
        reader->awaits_objects = text_equals(key, text_of("k4"));
        reader->awaits_kind = text_equals(key, text_of("kCEK"));
        reader->awaits_name = text_equals(key, text_of("k2"));
        plist->is_level = plist->is_level || reader->awaits_objects || reader->awaits_name;
    } else if (reader->awaits_name) {
        plist->name = text_trim(content);
    } else if (reader->awaits_kind) {
        plist->is_list = text_is(text_trim(content), "12");
    } else if (reader->awaits_objects && (plist->has_objects || !is_named(element, "string"))) {
        fail(reader, element->start, "k4 must be one string");
    } else if (reader->awaits_objects) {
        reader->awaits_objects = false;
        plist->has_objects = true;
        plist->element = text_between(element->start, reader->rest.chars);
        plist->value = content;
    }
}

/* The innermost element's content ends at `end`. */
static void close_element(Reader *reader, const char *end) {
    const Element *element = &reader->open[--reader->depth];
    if (reader->is_past_keys || reader->key_depth == 0) {
        return;
    }
    if (reader->depth == reader->key_depth) {
        close_key_or_value(reader, element, text_between(element->content, end));
    } else if (reader->depth < reader->key_depth) {
        reader->is_past_keys = true;
        reader->plist.element = reader->plist.has_objects ? reader->plist.element : (Text){end, 0};
        if (reader->awaits_objects) {
            fail(reader, end, "k4 must be one string");
        }
    }
}

/* tag = "<" ["/"] name {attribute} ["/"] ">" */
static void read_tag(Reader *reader) {
    const char *start = reader->rest.chars;
    const bool closes = text_starts_with(reader->rest, "</");
    reader->rest = text_after(reader->rest, closes ? 2 : 1);
    Text name = {reader->rest.chars, 0};
    while (name.length < reader->rest.length &&
           strchr(" \t\r\n/>", name.chars[name.length]) == NULL) {
        name.length++;
    }
    while (reader->rest.length > 0 && reader->rest.chars[0] != '>') {
        const char quote[] = {reader->rest.chars[0], '\0'};
        reader->rest = text_after(reader->rest, 1);
        if (quote[0] == '"' || quote[0] == '\'') {
            skip_past(reader, quote);
        }
    }
    skip_past(reader, ">");
    if (reader->plist.fault != NULL) {
        return;
    }
    if (closes &&
        (reader->depth == 0 || !text_equals(reader->open[reader->depth - 1].name, name))) {
        fail(reader, start, "this tag closes no open element");
    } else if (closes) {
        close_element(reader, start);
    } else if (reader->depth == MAX_NESTING) {
        fail(reader, start, "the XML is nested too deeply: the limit is 64");
    } else {
        Element *element = &reader->open[reader->depth++];
        *element = (Element){name, start, reader->rest.chars};
        reader->key_depth =
            reader->key_depth == 0 && is_named(element, "dict") ? reader->depth : reader->key_depth;
        if (reader->rest.chars[-2] == '/') {
            close_element(reader, reader->rest.chars);
        }
    }
}

Plist plist_read(Text file) {
    static const char *const asides[][2] = {
        {"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}, {"<!", ">"}};
    Reader reader = {.rest = file};
    while (reader.plist.fault == NULL && reader.rest.length > 0) {
        const char *tag = memchr(reader.rest.chars, '<', reader.rest.length);
        if (tag == NULL) {
            break;
        }
        reader.rest = text_after(reader.rest, (size_t)(tag - reader.rest.chars));
        size_t aside = 0;
        while (aside < COUNT_OF(asides) && !text_starts_with(reader.rest, asides[aside][0])) {
            aside++;
        }
        if (aside < COUNT_OF(asides)) {
            skip_past(&reader, asides[aside][1]);
        } else {
            read_tag(&reader);
        }
    }
    if (reader.plist.fault == NULL && reader.depth > 0) {
        fail(&reader, reader.open[reader.depth - 1].start, "the XML is cut short");
    }
    return reader.plist;
}

/* -------------------------------------------------------------------------------------------------
 * The level's content. */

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
