#include "dialects/tasm/level/controls.h"

#include <math.h>

#include "core/base/map.h"
#include "core/run/runtime.h"
#include "core/text/unicode.h"
#include "core/text/words.h"
#include "dialects/tasm/level/keys.h"
#include "dialects/tasm/model/warnings.h"

/* -------------------------------------------------------------------------------------------------
 * Their places. They are numbered here with the blocks first. */

enum { DISPLAY_COLUMN = -5, ROWS_SEARCHED = 200 };

typedef struct {
    int64_t column;
    int64_t row;
} Square;

static uint32_t count_of(const Controls *controls) {
    return controls->program->blocks.count + controls->program->displays.count;
}

static Square square_of(const Controls *controls, uint32_t number) {
    const TasmProgram *program = controls->program;
    return number < program->blocks.count
               ? (Square){program->blocks.items[number].position, 0}
               : (Square){DISPLAY_COLUMN, number - program->blocks.count};
}

static Former former_of(const Controls *controls, uint32_t number) {
    const uint32_t blocks = controls->program->blocks.count;
    if (controls->former.host == NULL) {
        return (Former){.body.length = 0};
    }
    return number < blocks ? controls->former.blocks[number]
                           : controls->former.displays[number - blocks];
}

/* The object that tells where it was. A builder may have deleted a block, and kept its trigger. */
static Text anchor_of(const Controls *controls, uint32_t number) {
    const Former former = former_of(controls, number);
    return former.body.length > 0 ? former.body : former.trigger;
}

static bool stays(const Controls *controls, uint32_t number) {
    return controls->keeps_places && anchor_of(controls, number).length > 0;
}

/* Rounding keeps a sum such as 0.1 + 30 - 30 short. */
static Point moved(Point point, int64_t columns, int64_t rows) {
    return (Point){round((point.x + GRID * (double)columns) * 1e4) / 1e4,
                   round((point.y + GRID * (double)rows) * 1e4) / 1e4};
}

static Point place_of(const Controls *controls, uint32_t number) {
    const Square square = square_of(controls, number);
    return stays(controls, number) ? place_of_object(anchor_of(controls, number))
                                   : moved(controls->origin, square.column, square.row);
}

/* The column that --at speaks of. */
static int64_t first_column(const TasmProgram *program) {
    return program->blocks.count > 0 ? program->blocks.items[0].position : 0;
}

void controls_place(Controls *controls, const Export *request) {
    controls->keeps_places = request->first_block == NULL;
    const Arrangement *former = &controls->former;
    if (!controls->keeps_places) {
        controls->origin = moved(*request->first_block, -first_column(controls->program), 0);
    } else if (former->any_display.length > 0) {
        controls->origin = moved(place_of_object(former->any_display), -DISPLAY_COLUMN, 0);
    } else if (former->any_trigger.length > 0) {
        controls->origin =
            moved(place_of_object(former->any_trigger), -first_column(controls->program), 0);
    } else {
        controls->origin = (Point){75, 75};
    }
    for (uint32_t i = count_of(controls); i-- > 0;) {
        const Square square = square_of(controls, i);
        controls->origin = stays(controls, i)
                               ? moved(place_of(controls, i), -square.column, -square.row)
                               : controls->origin;
    }
}

/* Notes the squares of the grid through the origin that an object of that size reaches into. */
static void cover(const Controls *controls, Map *covered, Point place) {
    const double column = (place.x - controls->origin.x) / GRID;
    const double row = (place.y - controls->origin.y) / GRID;
    if (row <= -1 || row > ROWS_SEARCHED + controls->program->displays.count) {
        return;
    }
    const double leeway = 1e-3;
    for (int64_t x = (int64_t)floor(column + leeway); x <= (int64_t)ceil(column - leeway); x++) {
        for (int64_t y = (int64_t)floor(row + leeway); y <= (int64_t)ceil(row - leeway); y++) {
            *MAP_RECORD(covered, bool, (uint64_t)x, (uint64_t)y) = true;
        }
    }
}

static bool is_covered(const Controls *controls, Map *covered, uint32_t number, int64_t rows_up) {
    const Square square = square_of(controls, number);
    return *MAP_RECORD(covered, bool, (uint64_t)square.column, (uint64_t)(square.row + rows_up));
}

static Phrase advise_place(const Controls *controls, Map *covered) {
    for (int64_t rows = 1; rows < ROWS_SEARCHED; rows++) {
        uint32_t number = 0;
        while (number < count_of(controls) && !is_covered(controls, covered, number, rows)) {
            number++;
        }
        if (number == count_of(controls)) {
            const Point place = moved(controls->origin, first_column(controls->program), rows);
            return phrase_format("--at %s,%s, where there is room",
                                 number_write_double(place.x + 0.0).chars,
                                 number_write_double(place.y + 0.0).chars);
        }
    }
    return phrase_format("--at X,Y");
}

void controls_warn_of_overlap(const Controls *controls, Text objects, Complaints *complaints) {
    const TasmProgram *program = controls->program;
    Map covered = {.arena = &complaints->runtime->arena};
    while (objects.length > 0) {
        const Text object = text_next_field(&objects, ';');
        if (object_value(object, "1").length > 0) {
            cover(controls, &covered, place_of_object(object));
        }
    }
    for (uint32_t i = 0; i < count_of(controls); i++) {
        if (stays(controls, i)) {
            cover(controls, &covered, place_of(controls, i));
        }
    }
    uint32_t first = 0;
    uint32_t count = 0;
    for (uint32_t i = count_of(controls); i-- > 0;) {
        if (!stays(controls, i) && is_covered(controls, &covered, i, 0)) {
            first = i;
            count++;
        }
    }
    if (count == 0) {
        return;
    }
    const bool is_block = first < program->blocks.count;
    const Point place = place_of(controls, first);
    const Phrase more = phrase_format(count == 2 ? ", and so does %u more" : ", and so do %u more",
                                      (unsigned)count - 1);
    complain(complaints, &tasm_warnings[WARNING_OVERLAP],
             is_block ? program->blocks.items[first].span : NO_SPAN,
             phrase_format(
                 is_block ? "the block '%s' lands on an object of the level, at %s,%s%s; move it "
                            "in the editor, or place all anew with %s"
                          : "the display '%s' lands on an object of the level, at %s,%s%s; move it "
                            "in the editor, or place all anew with %s",
                 shown(is_block ? program->blocks.items[first].label
                                : program->displays.items[first - program->blocks.count].name)
                     .chars,
                 number_write_double(place.x + 0.0).chars, number_write_double(place.y + 0.0).chars,
                 count > 1 ? more.chars : "", advise_place(controls, &covered).chars));
}

/* -------------------------------------------------------------------------------------------------
 * Their objects. */

typedef struct {
    const Controls *controls;
    Objects *objects;
    uint32_t layer; /* For what is new. */
    Buffer keys;
    Buffer groups;
} Writer;

static void copy_keys(Writer *writer, Text object, const char *keys, bool are_wanted) {
    while (object.length > 0) {
        const Text key = text_trim(text_next_field(&object, ','));
        const Text value = text_next_field(&object, ',');
        if (key.length > 0 && word_is_one_of(key, keys) == are_wanted) {
            buffer_format(&writer->keys, ",%.*s,%.*s", (int)key.length, key.chars,
                          (int)value.length, value.chars);
        }
    }
}

/* Gives the next object the layer and the groups of `model`, and the keys that have been copied. */
static void dress(Writer *writer, Text model) {
    buffer_clear(&writer->groups);
    arrangement_add_groups(&writer->controls->former, model, &writer->groups);
    writer->objects->more_keys = buffer_text(&writer->keys);
    writer->objects->more_groups = buffer_text(&writer->groups);
    writer->objects->layer =
        model.length > 0 ? id_of_value(object_value(model, "20")) : writer->layer;
}

/* The next object gets all of `former` but its place, and the keys that say what it is. */
static void dress_as_before(Writer *writer, Text former) {
    buffer_clear(&writer->keys);
    copy_keys(writer, former, "1 2 3 20 57 31 80 390 466", false);
    dress(writer, former);
}

static void put_block(Writer *writer, uint32_t number, double delay) {
    const Controls *controls = writer->controls;
    const Block *block = &controls->program->blocks.items[number];
    const Former former = former_of(controls, number);
    const Point place = place_of(controls, number);
    Placement at = {place.x, place.y,
                    .groups = {controls->tags != NULL ? controls->tags[number] : 0}};
    dress_as_before(writer, former.body);
    object_block(writer->objects, at);

    const bool has_label = former.label.length > 0;
    const Point label = has_label && controls->keeps_places ? place_of_object(former.label) : place;
    dress_as_before(writer, former.label);
    object_text(writer->objects,
                (Placement){label.x, label.y, has_label ? 0 : 0.25, .groups = {at.groups[0]}},
                block->label);

    /* The trigger has the block's size and angle, and moves with it. */
    buffer_clear(&writer->keys);
    copy_keys(writer, former.body, "6 32 128 129", true);
    dress(writer, former.body);
    at.firing = FIRED_BY_TOUCH;
    object_spawn(writer->objects, at,
                 (SpawnTrigger){
                     .group = block->target, .delay = delay, .is_unordered = block->is_unordered});
}

void controls_put(const Controls *controls, Objects *objects, double delay) {
    const TasmProgram *program = controls->program;
    const Buffer empty = {.arena = objects->text->arena};
    Writer writer = {controls, objects, objects->layer, empty, empty};
    for (uint32_t i = 0; i < program->displays.count; i++) {
        const Point at = place_of(controls, program->blocks.count + i);
        dress_as_before(&writer, former_of(controls, program->blocks.count + i).body);
        object_counter(objects, (Placement){.x = at.x, .y = at.y}, program->displays.items[i].item);
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        put_block(&writer, i, delay);
    }
    dress_as_before(&writer, text_of(""));
}
