#include "dialects/tasm/level/host_level.h"

#include <inttypes.h>

#include "core/text/unicode.h"
#include "dialects/tasm/level/keys.h"

enum { MARKER_FORMAT = 2, MAX_PARTS = 200 };

typedef struct {
    HostLevel *level;
    Text part;
    Complaints *complaints;
    Buffer text;
    uint8_t *other_of; /* By group: 1 + the index of the other part that it marks, or 0. */
} Reading;

void marker_write(Buffer *text, uint32_t group, Text part, const uint32_t *tags,
                  uint32_t tag_count) {
    buffer_format(text, MARKER_START "%d, group %" PRIu32, MARKER_FORMAT, group);
    if (part.length > 0) {
        buffer_format(text, ", part %.*s", (int)part.length, part.chars);
    }
    for (uint32_t i = 0; i < tag_count; i++) {
        buffer_format(text, "%s%" PRIu32, i == 0 ? ", blocks " : " ", tags[i]);
    }
}

/* What follows ", NAME " in the text of a mark. */
static Text marker_field(Text text, const char *name) {
    while (text.length > 0) {
        Text field = text_trim(text_next_field(&text, ','));
        if (text_is(text_next_field(&field, ' '), name)) {
            return field;
        }
    }
    return text_of("");
}

static void add_other(Reading *reading, Text name, uint32_t group) {
    HostLevel *level = reading->level;
    Arena *arena = reading->text.arena;
    if (reading->other_of[group] == 0 && level->others.count == MAX_PARTS) {
        complain(reading->complaints, NULL, NO_SPAN,
                 phrase_format("the level has too many parts: the limit is %d", MAX_PARTS));
    } else if (reading->other_of[group] == 0) {
        ARRAY_PUSH(arena, level->others,
                   (OtherPart){text_of(text_copy(arena, name)), group, ids_create(arena)});
        reading->other_of[group] = (uint8_t)level->others.count;
    }
}

static void read_marker(Reading *reading, Text object) {
    HostLevel *level = reading->level;
    const Text whole = text_of_object(object, &reading->text);
    if (!text_starts_with(whole, MARKER_START)) {
        return;
    }
    Text text = text_after(whole, strlen(MARKER_START));
    const uint32_t format = id_of_value(text_next_field(&text, ','));
    if (format > MARKER_FORMAT) {
        complain(
            reading->complaints, NULL, NO_SPAN,
            phrase_format("a later polyasm has put a program into this level, in format %" PRIu32
                          "; export with that one",
                          format));
    }
    if (format == 0 || format > MARKER_FORMAT || marker_field(text, "group").length == 0) {
        return;
    }
    const uint32_t named = id_of_value(marker_field(text, "group"));
    uint32_t count = 0;
    uint32_t group = 0;
    for (Text groups = object_value(object, "57"); groups.length > 0 && group != named; count++) {
        group = id_of_value(text_next_field(&groups, '.'));
    }
    /* The editor can renumber a level's groups, but not what a text says. */
    if (group == 0 || (group != named && count > 1)) {
        complain(reading->complaints, NULL, NO_SPAN,
                 phrase_format(
                     "the text '%s' is no longer in that group, so an earlier export cannot be "
                     "told from your own objects; put it back, or delete it and those objects",
                     shown(whole).chars));
    } else if (!text_equals_in_any_case(marker_field(text, "part"), reading->part)) {
        add_other(reading, marker_field(text, "part"), group);
    } else {
        level->is_marker[group] = true;
        level->is_format_1 = format == 1;
        for (Text tags = marker_field(text, "blocks"); group == named && tags.length > 0;) {
            level->has_tags = level->is_tag[id_of_value(text_next_field(&tags, ' '))] = true;
        }
    }
}

FormerRoutine read_title(Text object, Buffer *room) {
    Text text = text_of_object(object, room);
    const uint32_t group = id_of_value(text_next_field(&text, ':'));
    return (FormerRoutine){text_trim(text), text.length > 0 ? group : 0};
}

static void sort_object(Reading *reading, Text object, Buffer *content) {
    HostLevel *level = reading->level;
    uint32_t other = 0;
    for (Text groups = object_value(object, "57"); groups.length > 0;) {
        const uint32_t group = id_of_value(text_next_field(&groups, '.'));
        if (level->is_marker[group]) {
            ARRAY_PUSH(content->arena, level->former_objects, object);
            return;
        }
        other = other != 0 ? other : reading->other_of[group];
    }
    const FormerRoutine title = read_title(object, &reading->text);
    level->has_unmarked_program = level->has_unmarked_program ||
                                  (other == 0 && title.group != 0 && text_is(title.name, "_start"));
    ids_add_object(level->ids, object);
    ids_add_object(other != 0 ? level->others.items[other - 1].ids : level->builders_ids, object);
    level->is_layer_used[id_of_value(object_value(object, "20"))] = true;
    level->is_layer_used[id_of_value(object_value(object, "61"))] = true;
    buffer_add(content, object);
    buffer_add_char(content, ';');
}

void host_level_read(HostLevel *level, Text file, Text part, Complaints *complaints,
                     Buffer *content) {
    Arena *arena = content->arena;
    *level = (HostLevel){.is_marker = ARENA_NEW(arena, bool, MAX_ID + 1),
                         .is_tag = ARENA_NEW(arena, bool, MAX_ID + 1),
                         .ids = ids_create(arena),
                         .builders_ids = ids_create(arena),
                         .is_layer_used = ARENA_NEW(arena, bool, MAX_ID + 1)};
    Phrase cause;
    if (!container_open(&level->container, arena, file, &cause) ||
        !gmd_read(arena, level->container.xml, &level->gmd, &cause)) {
        complain(complaints, NULL, NO_SPAN, cause);
        complaints_end_on_error(complaints, POLYASM_BAD_USAGE);
    }
    Reading reading = {
        level, part, complaints, {.arena = arena}, ARENA_NEW(arena, uint8_t, MAX_ID + 1)};
    Text objects = level->gmd.content.length > 0 ? level->gmd.content : text_of(NEW_LEVEL_HEADER);
    level->header = text_next_field(&objects, ';');
    ids_add_object(level->ids, level->header);
    buffer_add(content, level->header);
    buffer_add_char(content, ';');
    for (Text rest = objects; rest.length > 0;) {
        read_marker(&reading, text_next_field(&rest, ';'));
    }
    complaints_end_on_error(complaints, POLYASM_BAD_USAGE);
    while (objects.length > 0) {
        sort_object(&reading, text_next_field(&objects, ';'), content);
    }
    ids_follow_remaps(level->ids);
    ids_follow_remaps(level->builders_ids);
    for (uint32_t i = 0; i < level->others.count; i++) {
        ids_follow_remaps(level->others.items[i].ids);
    }
}
