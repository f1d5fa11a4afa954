#include "dialects/tasm/level/plist.h"

#include "core/base/array.h"
#include "core/text/unicode.h"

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
        plist->is_level =
            plist->is_level || reader->awaits_objects || text_equals(key, text_of("k2"));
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
