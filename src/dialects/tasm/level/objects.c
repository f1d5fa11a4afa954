#include "dialects/tasm/level/objects.h"

#include <inttypes.h>
#include <math.h>

#include "core/pack/base64.h"
#include "core/text/number_read.h"
#include "core/text/number_write.h"
#include "core/text/unicode.h"
#include "dialects/tasm/model/game.h"

enum { KEY_X = 2, KEY_Y = 3, KEY_LAYER = 20, KEY_GROUPS = 57, KEY_SPAWNED = 62, KEY_REPEATS = 87 };
enum { KEY_TARGET = 51, KEY_OTHER_TARGET = 71, KEY_ITEM = 80, KEY_OTHER_ITEM = 95 };

static void put(Objects *objects, int32_t key, double value) {
    /* A level has no way to write infinity, nan or -0. */
    const double written = isfinite(value) && value != 0 ? value : game_float(value) + 0.0;
    buffer_format(objects->text, ",%" PRId32 ",%s", key, number_write_double(written).chars);
}

/* The game takes a missing key as 0. */
static void put_unless_zero(Objects *objects, int32_t key, double value) {
    if (value != 0) {
        put(objects, key, value);
    }
}

static void put_placement(Objects *objects, Placement at) {
    put(objects, KEY_X, at.x);
    put(objects, KEY_Y, at.y);
    put_unless_zero(objects, 128, at.scale);
    put_unless_zero(objects, 129, at.scale);
    buffer_add(objects->text, objects->more_keys);
    const uint32_t groups[] = {at.groups[0], at.groups[1], objects->marker};
    const char *separator = ",57,";
    if (objects->more_groups.length > 0) {
        buffer_add_string(objects->text, separator);
        buffer_add(objects->text, objects->more_groups);
        separator = ".";
    }
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        if (groups[i] != 0) {
            buffer_format(objects->text, "%s%" PRIu32, separator, groups[i]);
            separator = ".";
        }
    }
    if (at.firing != FIRED_AT_START) {
        put(objects, at.firing == FIRED_BY_SPAWN ? KEY_SPAWNED : 11, 1);
        put(objects, KEY_REPEATS, 1);
    }
}

static void begin(Objects *objects, ObjectKind kind, Placement at) {
    buffer_format(objects->text, "1,%d", (int)kind);
    put_placement(objects, at);
}

static void end_as_it_is(Objects *objects) {
    buffer_add_char(objects->text, objects->terminator);
    objects->count++;
}

static void end(Objects *objects) {
    put_unless_zero(objects, KEY_LAYER, objects->layer);
    end_as_it_is(objects);
}

void object_block(Objects *objects, Placement at) {
    begin(objects, OBJECT_BLOCK, at);
    end(objects);
}

void object_text(Objects *objects, Placement at, Text text) {
    begin(objects, OBJECT_TEXT, at);
    buffer_add_string(objects->text, ",31,");
    base64_add(objects->text, text);
    end(objects);
}

void object_counter(Objects *objects, Placement at, Item item) {
    static const int8_t modes[] = {[ITEM_MAINTIME] = -1, [ITEM_POINTS] = -2, [ITEM_ATTEMPTS] = -3};
    begin(objects, OBJECT_COUNTER, at);
    put_unless_zero(objects, KEY_ITEM, item.id);
    put_unless_zero(objects, 466, item.type == ITEM_TIMER);
    put_unless_zero(objects, 390, modes[item.type]);
    end(objects);
}

void object_collision_block(Objects *objects, Placement at, uint32_t id, bool moves) {
    begin(objects, OBJECT_COLLISION_BLOCK, at);
    put(objects, KEY_ITEM, id);
    put_unless_zero(objects, 94, moves);
    end(objects);
}

static void put_item(Objects *objects, int32_t id_key, int32_t type_key, Item item) {
    if (item.type != ITEM_NONE) {
        put(objects, id_key, item.id);
        put(objects, type_key, item.type);
    }
}

static void put_modes(Objects *objects, Mode first, Mode second) {
    put_unless_zero(objects, 485, first.rounding);
    put_unless_zero(objects, 578, first.sign);
    put_unless_zero(objects, 486, second.rounding);
    put_unless_zero(objects, 579, second.sign);
}

void object_edit(Objects *objects, Placement at, const Edit *edit) {
    begin(objects, OBJECT_ITEM_EDIT, at);
    put_item(objects, KEY_TARGET, 478, edit->target);
    put_item(objects, KEY_ITEM, 476, edit->left);
    put_item(objects, KEY_OTHER_ITEM, 477, edit->right);
    put(objects, 479, edit->modifier);
    put(objects, 480, edit->iter);
    put_unless_zero(objects, 481, edit->op);
    put(objects, 482, edit->scale);
    put_modes(objects, edit->result_mode, edit->final_mode);
    end(objects);
}

void object_spawn(Objects *objects, Placement at, SpawnTrigger spawn) {
    begin(objects, OBJECT_SPAWN, at);
    put(objects, KEY_TARGET, spawn.group);
    put(objects, 63, spawn.delay);
    put(objects, 441, !spawn.is_unordered);
    put_unless_zero(objects, 581, spawn.drops_remaps);
    for (uint32_t i = 0; i < spawn.pair_count; i++) {
        buffer_format(objects->text, "%s%d.%d", i == 0 ? ",442," : ".", spawn.pairs[i].from,
                      spawn.pairs[i].to);
    }
    put(objects, 534, spawn.group);
    end(objects);
}

void object_toggle(Objects *objects, Placement at, uint32_t group, bool on) {
    begin(objects, OBJECT_TOGGLE, at);
    put(objects, KEY_TARGET, group);
    put(objects, 56, on);
    end(objects);
}

static void begin_move(Objects *objects, Placement at, uint32_t group) {
    begin(objects, OBJECT_MOVE, at);
    put(objects, KEY_TARGET, group);
    put(objects, 10, 0);
    put(objects, 393, 1);
}

void object_move_by(Objects *objects, Placement at, uint32_t group, double x, double y) {
    begin_move(objects, at, group);
    put(objects, 28, x);
    put(objects, 29, y);
    end(objects);
}

void object_move_to(Objects *objects, Placement at, uint32_t group, uint32_t destination) {
    begin_move(objects, at, group);
    put(objects, 100, 1);
    put(objects, KEY_OTHER_TARGET, destination);
    end(objects);
}

void object_collision(Objects *objects, Placement at, ObjectKind kind, const Collision *collision,
                      const uint32_t groups[2]) {
    const bool is_between_players = collision->blocks[0] == 0;
    begin(objects, kind, at);
    /* A player takes the place of the first block. */
    const bool has_player = collision->blocks[1] == 0;
    put_unless_zero(objects, KEY_ITEM, has_player ? 0 : collision->blocks[0]);
    put_unless_zero(objects, KEY_OTHER_ITEM, collision->blocks[has_player ? 0 : 1]);
    put_unless_zero(objects, 138, collision->players[0] && !is_between_players);
    put_unless_zero(objects, 200, collision->players[1] && !is_between_players);
    put_unless_zero(objects, 201, is_between_players);
    put(objects, KEY_TARGET, groups[0]);
    put_unless_zero(objects, KEY_OTHER_TARGET, groups[1]);
    put_unless_zero(objects, 56, kind == OBJECT_COLLISION);
    end(objects);
}

void object_branch(Objects *objects, Placement at, const Statement *statement,
                   const uint32_t groups[2]) {
    begin(objects, statement->kind == KIND_RANDOM ? OBJECT_RANDOM : OBJECT_ITEM_COMPARE, at);
    put(objects, KEY_TARGET, groups[0]);
    put_unless_zero(objects, KEY_OTHER_TARGET, groups[1]);
    if (statement->kind == KIND_RANDOM) {
        put(objects, 10, statement->chance);
    } else {
        const Side *sides = statement->sides;
        const Item number = {ITEM_COUNTER, 0};
        put_item(objects, KEY_ITEM, 476, sides[0].item);
        put_item(objects, KEY_OTHER_ITEM, 477,
                 sides[1].item.type != ITEM_NONE ? sides[1].item : number);
        put(objects, 479, sides[0].modifier);
        put(objects, 483, sides[1].modifier);
        put(objects, 480, sides[0].op);
        put(objects, 481, sides[1].op);
        put(objects, 482, statement->relation);
        put(objects, 484, 0);
        put_modes(objects, sides[0].mode, sides[1].mode);
    }
    end(objects);
}

static void put_timer_spawn(Objects *objects, const TimerSpawn *spawn) {
    put(objects, KEY_ITEM, spawn->timer.id);
    put(objects, 467, spawn->start);
    put(objects, 473, spawn->stop);
    put(objects, 470, spawn->rate);
    put(objects, 474, spawn->halts_at_stop);
    put(objects, 471, spawn->starts_halted);
    put(objects, 468, spawn->keeps_value);
}

static void put_persistence(Objects *objects, Placement at, Persistence action, Item item) {
    begin(objects, OBJECT_PERSISTENT, at);
    put_unless_zero(objects, KEY_ITEM, item.id);
    put_unless_zero(objects, 494, item.type == ITEM_TIMER);
    put(objects, 491, action == PERSIST_MARK || action == PERSIST_RESET_ALL);
    put_unless_zero(objects, 492, item.id == 0);
    put_unless_zero(objects, 493, action == PERSIST_RESET_ALL);
    end(objects);
}

/* To the game, "all" means all counters or all timers. */
void object_persistence(Objects *objects, Placement at, Persistence action, Item item) {
    put_persistence(objects, at, action, item);
    if (item.type == ITEM_NONE) {
        put_persistence(objects, at, action, (Item){ITEM_TIMER, 0});
    }
}

void object_control(Objects *objects, Placement at, const Statement *statement) {
    static const ObjectKind kinds[] = {[KIND_CONTROL] = OBJECT_STOP,
                                       [KIND_TSPAWN] = OBJECT_TIME,
                                       [KIND_TIMER_HALT] = OBJECT_TIME_CONTROL,
                                       [KIND_EVENT] = OBJECT_EVENT};
    begin(objects, kinds[statement->kind], at);
    put_unless_zero(objects, KEY_TARGET, statement->targets[0]);
    if (statement->kind == KIND_CONTROL) {
        put(objects, 535, 1);
        put(objects, 580, statement->control);
    } else if (statement->kind == KIND_TSPAWN) {
        put_timer_spawn(objects, &statement->timer_spawn);
    } else if (statement->kind == KIND_TIMER_HALT) {
        put(objects, KEY_ITEM, statement->item.id);
        put(objects, 472, statement->halts);
    } else {
        put(objects, 430, statement->event[0]);
        put(objects, 447, statement->event[1]);
        put(objects, 525, statement->event[2]);
        put(objects, 36, 1);
    }
    end(objects);
}

/* Start positions have keys such as kA2. */
static bool is_key(Text key) {
    const bool is_setting = key.length > 2 && key.chars[0] == 'k' && ascii_is_letter(key.chars[1]);
    return text_is_digits(text_after(key, is_setting ? 2 : 0));
}

static bool is_placing_key(Text key) {
    int64_t number = 0;
    (void)number_read_integer(key, 0, INT32_MAX, &number);
    return number == KEY_X || number == KEY_Y || number == KEY_GROUPS || number == KEY_SPAWNED ||
           number == KEY_REPEATS;
}

static void add_raw_value(Buffer *out, Text value) {
    while (value.length > 0) {
        buffer_add(out, text_next_field(&value, RAW_ROUTINE));
    }
}

bool object_raw(Objects *objects, const Placement *at, Text text) {
    Buffer *out = objects->text;
    const uint32_t start = out->bytes.count;
    bool is_marked = objects->marker == 0;
    bool has_layer = false;
    for (Text rest = text; rest.length > 0;) {
        const Text key = text_trim(text_next_field(&rest, ','));
        if (!is_key(key) || rest.length == 0) {
            return false;
        }
        const Text value = text_trim(text_next_field(&rest, ','));
        has_layer = has_layer || text_is(key, "20");
        if (at == NULL || !is_placing_key(key)) {
            buffer_add_string(out, out->bytes.count > start ? "," : "");
            buffer_add(out, key);
            buffer_add_char(out, ',');
            add_raw_value(out, value);
            if (!is_marked && text_is(key, "57")) {
                buffer_format(out, "%s%" PRIu32, value.length > 0 ? "." : "", objects->marker);
                is_marked = true;
            }
        }
    }
    if (out->bytes.count == start) {
        return false;
    }
    if (at != NULL) {
        put_placement(objects, *at);
    } else if (!is_marked) {
        put(objects, KEY_GROUPS, objects->marker);
    }
    put_unless_zero(objects, KEY_LAYER, has_layer ? 0 : objects->layer);
    end_as_it_is(objects);
    return true;
}
