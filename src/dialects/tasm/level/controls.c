#include "dialects/tasm/level/controls.h"

#include <math.h>

#include "core/base/map.h"
#include "core/run/runtime.h"
#include "core/text/symbols.h"
#include "dialects/tasm/level/keys.h"
#include "dialects/tasm/level/objects.h"
#include "dialects/tasm/model/warnings.h"

enum { DISPLAY_COLUMN = -5 };

/* Rounding keeps a sum such as 0.1 + 30 - 30 short. */
static Point moved(Point point, double columns, double rows) {
    return (Point){round((point.x + GRID * columns) * 1e4) / 1e4,
                   round((point.y + GRID * rows) * 1e4) / 1e4};
}

Point controls_block(Point origin, int32_t position) {
    return moved(origin, position, 0);
}

Point controls_display(Point origin, uint32_t number) {
    return moved(origin, DISPLAY_COLUMN, number);
}

static Point place_of(Text object) {
    return (Point){number_of_value(object_value(object, "2")),
                   number_of_value(object_value(object, "3"))};
}

/* The game may have saved the objects in any order, so a block is known by its label, unless two
 * have the same. */
static bool find_former_block(const TasmProgram *program, const HostLevel *host, Point *origin) {
    Arena *arena = host->ids->arena;
    Buffer room = {.arena = arena};
    Symbols labels = {0};
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        symbols_intern(&labels, arena, program->blocks.items[i].label);
    }
    uint32_t *counts = ARENA_NEW(arena, uint32_t, labels.names.count + 1);
    Point *places = ARENA_NEW(arena, Point, labels.names.count + 1);
    for (uint32_t i = 0; i < host->former_objects.count; i++) {
        const Text object = host->former_objects.items[i];
        const uint32_t label = symbols_find(&labels, text_of_object(object, &room));
        if (label != NO_SYMBOL) {
            counts[label]++;
            places[label] = place_of(object);
        }
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = &program->blocks.items[i];
        const uint32_t label = symbols_find(&labels, block->label);
        if (counts[label] == 1) {
            *origin = moved(places[label], -(double)block->position, 0);
            return true;
        }
    }
    return false;
}

/* The first display is the lowest. The memory's counters are smaller. */
static void find_former_display(const HostLevel *host, Point *origin) {
    bool is_found = false;
    for (uint32_t i = 0; i < host->former_objects.count; i++) {
        const Text object = host->former_objects.items[i];
        const double scale = number_of_value(object_value(object, "128"));
        if (id_of_value(object_value(object, "1")) == OBJECT_COUNTER &&
            (scale == 0 || scale >= 1) && (!is_found || place_of(object).y < origin->y)) {
            *origin = moved(place_of(object), -DISPLAY_COLUMN, 0);
            is_found = true;
        }
    }
}

Point controls_origin(const TasmProgram *program, const Export *request, const HostLevel *host) {
    Point origin = {75, 75};
    if (request->first_block != NULL) {
        const double position = program->blocks.count > 0 ? program->blocks.items[0].position : 0;
        origin = moved(*request->first_block, -position, 0);
    } else if (host != NULL && !find_former_block(program, host, &origin)) {
        find_former_display(host, &origin);
    }
    return origin;
}

/* Notes the squares of the grid through `origin` that an object of that size reaches into. */
static void cover(Map *covered, Point origin, Point place) {
    const double column = (place.x - origin.x) / GRID;
    const double row = (place.y - origin.y) / GRID;
    if (fabs(row) >= 1 && fabs(column - DISPLAY_COLUMN) >= 1) {
        return;
    }
    const double leeway = 1e-3;
    for (int64_t x = (int64_t)floor(column + leeway); x <= (int64_t)ceil(column - leeway); x++) {
        for (int64_t y = (int64_t)floor(row + leeway); y <= (int64_t)ceil(row - leeway); y++) {
            *MAP_RECORD(covered, bool, (uint64_t)x, (uint64_t)y) = true;
        }
    }
}

static void warn(Complaints *complaints, Span span, const char *noun, Text name, Point place) {
    complain(
        complaints, &tasm_warnings[WARNING_OVERLAP], span,
        phrase_format("the %s '%s' lands on an object of the level, at %s,%s; choose a free place "
                      "for the first block with --at X,Y",
                      noun, shown(name).chars, number_write_double(place.x + 0.0).chars,
                      number_write_double(place.y + 0.0).chars));
}

void controls_warn_of_overlap(const TasmProgram *program, Point origin, Text objects,
                              Complaints *complaints) {
    Map covered = {.arena = &complaints->runtime->arena};
    while (objects.length > 0) {
        const Text object = text_next_field(&objects, ';');
        if (object_value(object, "1").length > 0) {
            cover(&covered, origin, place_of(object));
        }
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = &program->blocks.items[i];
        if (*MAP_RECORD(&covered, bool, (uint64_t)(int64_t)block->position, 0)) {
            warn(complaints, block->span, "block", block->label,
                 controls_block(origin, block->position));
        }
    }
    for (uint32_t i = 0; i < program->displays.count; i++) {
        if (*MAP_RECORD(&covered, bool, (uint64_t)(int64_t)DISPLAY_COLUMN, i)) {
            warn(complaints, NO_SPAN, "display", program->displays.items[i].name,
                 controls_display(origin, i));
        }
    }
}
