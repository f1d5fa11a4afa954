#include "dialects/tasm/level/host_level.h"

#include <inttypes.h>

#include "core/text/unicode.h"
#include "dialects/tasm/level/keys.h"

#define MARKER_MIDDLE ", group "

enum { MARKER_FORMAT = 1 };

typedef struct {
    HostLevel *level;
    Complaints *complaints;
    Buffer text;
} Reading;

Phrase marker_text(uint32_t group) {
    return phrase_format(MARKER_START "%d" MARKER_MIDDLE "%" PRIu32, MARKER_FORMAT, group);
}

static void read_marker(Reading *reading, Text object) {
    Text text = text_of_object(object, &reading->text);
    if (!text_starts_with(text, MARKER_START)) {
        return;
    }
    text = text_after(text, strlen(MARKER_START));
    const uint32_t format = id_of_value(text_next_field(&text, ','));
    if (format > MARKER_FORMAT) {
        complain(
            reading->complaints, NULL, NO_SPAN,
            phrase_format("a later polyasm has put a program into this level, in format %" PRIu32
                          "; export with that one",
                          format));
    }
    if (format != MARKER_FORMAT || !text_starts_with(text, &MARKER_MIDDLE[1])) {
        return;
    }
    const uint32_t named = id_of_value(text_after(text, strlen(&MARKER_MIDDLE[1])));
    uint32_t count = 0;
    uint32_t group = 0;
    for (Text groups = object_value(object, "57"); groups.length > 0 && group != named; count++) {
        group = id_of_value(text_next_field(&groups, '.'));
    }
    /* The editor can renumber a level's groups, but not what a text says. */
    if (group != 0 && (group == named || count == 1)) {
        reading->level->is_marker[group] = true;
    } else {
        complain(reading->complaints, NULL, NO_SPAN,
                 phrase_format(
                     "the text '%s' is no longer in that group, so an earlier export cannot be "
                     "told from your own objects; put it back, or delete it and those objects",
                     marker_text(named).chars));
    }
}

static bool is_marked(const HostLevel *level, Text object) {
    for (Text groups = object_value(object, "57"); groups.length > 0;) {
        if (level->is_marker[id_of_value(text_next_field(&groups, '.'))]) {
            return true;
        }
    }
    return false;
}

/* A routine's row is named by a text such as "7: loop". */
static FormerRoutine read_title(Reading *reading, Text object) {
    Text text = text_of_object(object, &reading->text);
    const uint32_t group = id_of_value(text_next_field(&text, ':'));
    return (FormerRoutine){text_trim(text), group};
}

static void sort_object(Reading *reading, Text object, Buffer *content) {
    HostLevel *level = reading->level;
    Arena *arena = content->arena;
    FormerRoutine title = read_title(reading, object);
    if (is_marked(level, object)) {
        ARRAY_PUSH(arena, level->former_objects, object);
        if (title.group != 0 && level->former_routines.count < MAX_ID) {
            title.name = text_of(text_copy(arena, title.name));
            ARRAY_PUSH(arena, level->former_routines, title);
        }
        return;
    }
    level->has_unmarked_program =
        level->has_unmarked_program || (title.group != 0 && text_is(title.name, "_start"));
    ids_add_object(level->ids, object);
    level->is_layer_used[id_of_value(object_value(object, "20"))] = true;
    level->is_layer_used[id_of_value(object_value(object, "61"))] = true;
    buffer_add(content, object);
    buffer_add_char(content, ';');
}

void host_level_read(HostLevel *level, Text file, Complaints *complaints, Buffer *content) {
    Arena *arena = content->arena;
    *level = (HostLevel){.is_marker = ARENA_NEW(arena, bool, MAX_ID + 1),
                         .ids = ids_create(arena),
                         .is_layer_used = ARENA_NEW(arena, bool, MAX_ID + 1)};
    Phrase cause;
    if (!container_open(&level->container, arena, file, &cause) ||
        !gmd_read(arena, level->container.xml, &level->gmd, &cause)) {
        complain(complaints, NULL, NO_SPAN, cause);
        complaints_end_on_error(complaints, POLYASM_BAD_USAGE);
    }
    Reading reading = {level, complaints, {.arena = arena}};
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
}
