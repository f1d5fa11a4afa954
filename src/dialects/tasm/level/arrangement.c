#include "dialects/tasm/level/arrangement.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "core/base/map.h"
#include "dialects/tasm/level/keys.h"
#include "dialects/tasm/level/objects.h"

#define SHARED UINT32_MAX

/* A block of the earlier export, found by its trigger. */
typedef struct {
    Former objects;
    Text label; /* What that says. */
    uint32_t tag;
    bool is_claimed;
} OldBlock;

typedef struct {
    HostLevel *host;
    Arena *arena;
    ARRAY(OldBlock) blocks;
    uint32_t *owners;    /* By group: 1 + the one block whose trigger has it; or 0, or SHARED. */
    Map owners_by_place; /* The same. */
    Text *routines;      /* By group: the name that its row had. */
} Search;

static uint32_t kind_of(Text object) {
    return id_of_value(object_value(object, "1"));
}

static uint32_t *owner_at(Search *search, Text object) {
    const Point place = place_of_object(object);
    return MAP_RECORD(&search->owners_by_place, uint32_t, (uint64_t)llround(place.x),
                      (uint64_t)llround(place.y));
}

static void add_trigger(Search *search, Text object) {
    const HostLevel *host = search->host;
    ARRAY_PUSH(search->arena, search->blocks, (OldBlock){.objects.trigger = object});
    *owner_at(search, object) = search->blocks.count;
    for (Text groups = object_value(object, "57"); groups.length > 0;) {
        const uint32_t group = id_of_value(text_next_field(&groups, '.'));
        if (!host->is_marker[group] && (host->is_tag[group] || !host->has_tags)) {
            search->owners[group] = search->owners[group] == 0 ? search->blocks.count : SHARED;
        }
    }
}

static OldBlock *block_of(Search *search, Text object) {
    uint32_t owner = search->host->is_format_1 ? *owner_at(search, object) : 0;
    uint32_t tag = 0;
    for (Text groups = object_value(object, "57"); owner == 0 && groups.length > 0;) {
        tag = id_of_value(text_next_field(&groups, '.'));
        owner = search->owners[tag] != SHARED ? search->owners[tag] : 0;
    }
    if (owner == 0 || owner > search->blocks.count) {
        return NULL;
    }
    search->blocks.items[owner - 1].tag = tag;
    return &search->blocks.items[owner - 1];
}

/* A label may read like the name of a row, so it is told by what it belongs to. */
static void sort_object(Search *search, Text object, Buffer *room) {
    HostLevel *host = search->host;
    OldBlock *block = block_of(search, object);
    FormerRoutine title = read_title(object, room);
    if (block != NULL && kind_of(object) == OBJECT_BLOCK && block->objects.body.length == 0) {
        block->objects.body = object;
    } else if (block != NULL && kind_of(object) == OBJECT_TEXT &&
               block->objects.label.length == 0) {
        block->objects.label = object;
        block->label = text_of(text_copy(search->arena, text_of_object(object, room)));
    } else if (block == NULL && title.group != 0 && host->former_routines.count < MAX_ID) {
        search->routines[title.group] = title.name = text_of(text_copy(search->arena, title.name));
        ARRAY_PUSH(search->arena, host->former_routines, title);
    }
}

static int compare_blocks(const void *one, const void *other) {
    const OldBlock *left = one;
    const OldBlock *right = other;
    if (left->tag != right->tag) {
        return left->tag < right->tag ? -1 : 1;
    }
    return left->objects.trigger.chars < right->objects.trigger.chars ? -1 : 1;
}

/* A block is the same if its label and its routine are; failing that, if one of the two is. */
static void claim_blocks(const Search *search, const TasmProgram *program, Former *claims) {
    enum { SAME_ROUTINE = 1, SAME_LABEL = 2 };
    for (uint32_t wanted = SAME_LABEL | SAME_ROUTINE; wanted > 0; wanted--) {
        for (uint32_t i = 0; i < program->blocks.count; i++) {
            const Block *block = &program->blocks.items[i];
            const uint32_t routine = routine_of_group(program, block->target);
            for (uint32_t j = 0; j < search->blocks.count && claims[i].trigger.length == 0; j++) {
                OldBlock *old = &search->blocks.items[j];
                if (old->is_claimed ||
                    ((wanted & SAME_LABEL) != 0 && !text_equals(old->label, block->label))) {
                    continue;
                }
                const uint32_t target = id_of_value(object_value(old->objects.trigger, "51"));
                old->is_claimed =
                    (wanted & SAME_ROUTINE) == 0 ||
                    (routine != NO_ROUTINE ? text_equals(search->routines[target],
                                                         program->routines.items[routine].name)
                                           : target == block->target);
                claims[i] = old->is_claimed ? old->objects : claims[i];
            }
        }
    }
}

static Item item_shown_by(Text object) {
    const double mode = number_of_value(object_value(object, "390"));
    if (mode != 0) {
        return (Item){mode == -1 ? ITEM_MAINTIME : mode == -2 ? ITEM_POINTS : ITEM_ATTEMPTS, 0};
    }
    return (Item){id_of_value(object_value(object, "466")) != 0 ? ITEM_TIMER : ITEM_COUNTER,
                  (uint16_t)id_of_value(object_value(object, "80"))};
}

/* The memory has counters of its own, which are known by their size. */
static void claim_display(const TasmProgram *program, Text object, Arrangement *found) {
    Former *claims = found->displays;
    const Item item = item_shown_by(object);
    const Memory *memory = &program->memory;
    if (memory->size > 0 && item.id >= memory->first_cell.id && item.id <= memory->ptrpos.id &&
        fabs(number_of_value(object_value(object, "128")) - MEMORY_COUNTER_SCALE) < 0.005) {
        return;
    }
    found->any_display = found->any_display.length > 0 ? found->any_display : object;
    for (uint32_t i = 0; i < program->displays.count; i++) {
        if (claims[i].body.length == 0 && items_equal(program->displays.items[i].item, item)) {
            claims[i].body = object;
            return;
        }
    }
}

/* A tag that the level has come to use is the builder's from then on. */
static bool is_builders(const HostLevel *host, uint32_t group) {
    return group != 0 && !host->is_marker[group] &&
           (!host->is_tag[group] || (host->ids->uses[group] & USE_GROUP) != 0);
}

static void keep_groups(const HostLevel *host, Text object) {
    for (Text groups = object_value(object, "57"); groups.length > 0;) {
        const uint32_t group = id_of_value(text_next_field(&groups, '.'));
        host->ids->uses[group] |= is_builders(host, group) ? USE_MEMBER : 0;
    }
}

void arrangement_add_groups(const Arrangement *arrangement, Text object, Buffer *out) {
    for (Text groups = object_value(object, "57"); groups.length > 0;) {
        const uint32_t group = id_of_value(text_next_field(&groups, '.'));
        if (is_builders(arrangement->host, group)) {
            buffer_format(out, "%s%" PRIu32, buffer_length(out) > 0 ? "." : "", group);
        }
    }
}

Arrangement arrangement_read(const TasmProgram *program, HostLevel *host) {
    Arena *arena = host->ids->arena;
    Arrangement found = {ARENA_NEW(arena, Former, program->blocks.count + 1),
                         ARENA_NEW(arena, Former, program->displays.count + 1), .host = host};
    Search search = {host, arena, .owners = ARENA_NEW(arena, uint32_t, MAX_ID + 1),
                     .owners_by_place = {.arena = arena},
                     .routines = ARENA_NEW(arena, Text, MAX_ID + 1)};
    for (uint32_t i = 0; i < host->former_objects.count; i++) {
        const Text object = host->former_objects.items[i];
        if (kind_of(object) == OBJECT_SPAWN && id_of_value(object_value(object, "11")) != 0 &&
            search.blocks.count < MAX_ID) {
            add_trigger(&search, object);
            found.any_trigger = search.blocks.items[0].objects.trigger;
        } else if (kind_of(object) == OBJECT_COUNTER) {
            claim_display(program, object, &found);
        }
    }
    Buffer room = {.arena = arena};
    for (uint32_t i = 0; i < host->former_objects.count; i++) {
        sort_object(&search, host->former_objects.items[i], &room);
    }
    if (search.blocks.count > 0) {
        qsort(search.blocks.items, search.blocks.count, sizeof(OldBlock), compare_blocks);
    }
    claim_blocks(&search, program, found.blocks);
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        keep_groups(host, found.blocks[i].body);
        keep_groups(host, found.blocks[i].label);
    }
    for (uint32_t i = 0; i < program->displays.count; i++) {
        keep_groups(host, found.displays[i].body);
    }
    return found;
}
