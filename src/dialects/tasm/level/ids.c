#include "dialects/tasm/level/ids.h"

#include "dialects/tasm/level/keys.h"
#include "dialects/tasm/level/objects.h"

typedef enum {
    HOLDS_NOTHING,
    HOLDS_GROUP,
    HOLDS_MEMBERSHIPS,
    HOLDS_REMAPS,
    HOLDS_WEIGHTED_GROUPS
} Holds;

/* 534 is a control ID, and ours are our groups. */
static Holds holds_of(uint32_t key) {
    static const uint16_t groups[] = {71,  76,  203, 204, 205, 206, 366, 395, 401, 440,
                                      448, 457, 516, 517, 518, 519, 534, 560, 565};
    if (key == 33 || key == 57 || key == 274) {
        return HOLDS_MEMBERSHIPS;
    }
    if (key == 152 || key == 435 || key == 442) {
        return key == 442 ? HOLDS_REMAPS : HOLDS_WEIGHTED_GROUPS;
    }
    for (size_t i = 0; i < COUNT_OF(groups) && groups[i] <= key; i++) {
        if (groups[i] == key) {
            return HOLDS_GROUP;
        }
    }
    return HOLDS_NOTHING;
}

static void add(Ids *ids, uint32_t id, uint32_t use, Span place) {
    ids->places[id] = ids->uses[id] == 0 ? place : ids->places[id];
    ids->uses[id] |= (uint8_t)(id != 0 ? use : 0);
}

/* What an ID in one of an object's item keys stands for. `type_key` is where an item trigger says.
 */
static uint32_t use_of_item_key(Text object, const char *type_key) {
    const uint32_t kind = id_of_value(object_value(object, "1"));
    if (kind == OBJECT_COLLISION || kind == OBJECT_COLLISION_BLOCK ||
        kind == OBJECT_INSTANT_COLLISION) {
        return USE_BLOCK;
    }
    if (kind == OBJECT_ITEM_EDIT || kind == OBJECT_ITEM_COMPARE) {
        const uint32_t type = id_of_value(object_value(object, type_key));
        return (type <= ITEM_COUNTER ? (uint32_t)USE_COUNTER : 0) |
               (type == ITEM_TIMER ? (uint32_t)USE_TIMER : 0);
    }
    const bool is_timer =
        kind == OBJECT_TIME || kind == OBJECT_TIME_EVENT || kind == OBJECT_TIME_CONTROL ||
        id_of_value(object_value(object, kind == OBJECT_COUNTER ? "466" : "494")) != 0;
    return is_timer ? USE_TIMER : USE_COUNTER;
}

static void add_groups(Ids *ids, Holds holds, Text value, Span place) {
    while (holds != HOLDS_NOTHING && value.length > 0) {
        add(ids, id_of_value(text_next_field(&value, '.')),
            holds == HOLDS_MEMBERSHIPS ? USE_MEMBER : USE_TARGET, place);
        if (holds == HOLDS_GROUP) {
            return;
        }
        if (holds == HOLDS_WEIGHTED_GROUPS) {
            text_next_field(&value, '.');
        }
    }
}

static void add_remap(Ids *ids, uint32_t from, uint32_t to) {
    if (ids->remaps[from] == NULL) {
        ids->remaps[from] = ARENA_NEW(ids->arena, uint8_t, MAX_ID / 8 + 1);
    }
    ids->remaps[from][to / 8] |= (uint8_t)(1U << to % 8);
    ids->is_in_remap[from] = ids->is_in_remap[to] = true;
}

static void add_remaps(Ids *ids, Text pairs) {
    while (pairs.length > 0) {
        const uint32_t from = id_of_value(text_next_field(&pairs, '.'));
        add_remap(ids, from, id_of_value(text_next_field(&pairs, '.')));
    }
}

/* An ID is looked at again only when it has gained a use, and there are three to gain. */
void ids_follow_remaps(Ids *ids) {
    Indexes unvisited = {0};
    for (uint32_t id = MAX_ID; id > 0; id--) {
        ARRAY_PUSH(ids->arena, unvisited, id);
    }
    while (unvisited.count > 0) {
        const uint32_t from = unvisited.items[--unvisited.count];
        const uint32_t uses = ids->uses[from] & ~(uint32_t)USE_GROUP;
        for (uint32_t to = 1; ids->remaps[from] != NULL && uses != 0 && to <= MAX_ID; to++) {
            if ((ids->remaps[from][to / 8] >> to % 8 & 1) != 0 && (ids->uses[to] & uses) != uses) {
                add(ids, to, uses, ids->places[from]);
                ARRAY_PUSH(ids->arena, unvisited, to);
            }
        }
    }
}

Ids *ids_create(Arena *arena) {
    Ids *ids = ARENA_NEW(arena, Ids, 1);
    ids->arena = arena;
    return ids;
}

static void add_object(Ids *ids, Text object, Span place) {
    /* Only the first of each counts, which keeps a very long object from taking very long. */
    static const char *const item_keys[][2] = {{"80", "476"}, {"95", "477"}};
    for (size_t i = 0; i < COUNT_OF(item_keys); i++) {
        const uint32_t id = id_of_value(object_value(object, item_keys[i][0]));
        add(ids, id, id != 0 ? use_of_item_key(object, item_keys[i][1]) : 0, place);
    }
    const uint32_t target = id_of_value(object_value(object, "51"));
    const bool is_edit = target != 0 && id_of_value(object_value(object, "1")) == OBJECT_ITEM_EDIT;
    add(ids, target, is_edit ? use_of_item_key(object, "478") : USE_TARGET, place);
    while (object.length > 0) {
        const Text key = text_next_field(&object, ',');
        const Holds holds = text_is(key, "kA36") ? HOLDS_GROUP : holds_of(id_of_value(key));
        const Text value = text_next_field(&object, ',');
        add_groups(ids, holds, value, place);
        if (holds == HOLDS_REMAPS) {
            add_remaps(ids, value);
        }
    }
}

void ids_add_object(Ids *ids, Text object) {
    add_object(ids, object, NO_SPAN);
}

static void add_item(Ids *ids, Item item, Span place) {
    add(ids, item.id, item.type == ITEM_TIMER ? USE_TIMER : USE_COUNTER, place);
}

static void add_items_of(Ids *ids, const Statement *statement) {
    const Span place = statement->span;
    const Kind kind = statement->kind;
    const StatementItems items = statement_items(statement);
    add_item(ids, items.target, place);
    add_item(ids, items.sources[0], place);
    add_item(ids, items.sources[1], place);
    if (kind == KIND_COLL || kind == KIND_INSTCOLL) {
        add(ids, statement->collision.blocks[0], USE_BLOCK, place);
        add(ids, statement->collision.blocks[1], USE_BLOCK, place);
    } else if (kind == KIND_RAW) {
        add_object(ids, statement->text, place);
    }
}

void ids_add_items(Ids *ids, const TasmProgram *program) {
    const Memory *memory = &program->memory;
    for (uint32_t i = 0; i < program->statements.count; i++) {
        add_items_of(ids, &program->statements.items[i]);
    }
    for (uint32_t i = 0; i < program->displays.count; i++) {
        add_item(ids, program->displays.items[i].item, NO_SPAN);
    }
    /* One past the cells is MEMREG. */
    for (uint32_t i = 0; memory->size > 0 && i <= memory->size; i++) {
        add_item(ids, memory_cell(memory, i), memory->span);
        add_item(ids, memory->ptrpos, memory->span);
    }
    for (uint32_t i = 0; i < program->pairs.count; i++) {
        add_remap(ids, program->pairs.items[i].from, program->pairs.items[i].to);
    }
    ids_follow_remaps(ids);
}

static void add_numbered(Ids *ids, uint32_t group, Span place) {
    ids->places[group] = (ids->uses[group] & USE_GROUP) == 0 ? place : ids->places[group];
    ids->uses[group] |= USE_TARGET;
}

static bool is_group_spelling(uint8_t spelling) {
    return spelling == SPELT_AS_GROUP || spelling == SPELT_AS_ROUTINE;
}

/* A bare number is taken for a group if it stands against one, or replaces a target that is no
 * item. */
static void add_numbered_pairs(Ids *ids, const TasmProgram *program, const Statement *statement,
                               const bool *is_target) {
    for (uint32_t i = 0; statement->kind == KIND_SPAWN && i < statement->spawn.pair_count; i++) {
        const Pair pair = program->pairs.items[statement->spawn.first_pair + i];
        const PairSpelling spelling = program->spellings.items[statement->spawn.first_pair + i];
        const bool is_item =
            spelling.from == SPELT_AS_ITEM || (ids->uses[pair.from] & ~USE_GROUP) != 0;
        if (is_group_spelling(spelling.from) || is_group_spelling(spelling.to) ||
            (is_target[pair.from] && !is_item)) {
            if (spelling.from != SPELT_AS_ROUTINE) {
                add_numbered(ids, pair.from, statement->span);
            }
            if (spelling.to != SPELT_AS_ROUTINE) {
                add_numbered(ids, pair.to, statement->span);
            }
        }
    }
}

void ids_add_numbered_groups(Ids *ids, const TasmProgram *program) {
    bool *is_target = ARENA_NEW(ids->arena, bool, MAX_ID + 1);
    for (uint32_t i = 0; i < 2 * program->statements.count; i++) {
        const Statement *statement = &program->statements.items[i / 2];
        is_target[statement->targets[i % 2]] = true;
        if ((statement->numbered_targets >> i % 2 & 1) != 0) {
            add_numbered(ids, statement->targets[i % 2], statement->span);
        }
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        if (program->blocks.items[i].is_numbered) {
            add_numbered(ids, program->blocks.items[i].target, program->blocks.items[i].span);
        }
    }
    for (uint32_t i = 0; i < program->statements.count; i++) {
        add_numbered_pairs(ids, program, &program->statements.items[i], is_target);
    }
}
