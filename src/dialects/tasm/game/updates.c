#include "dialects/tasm/game/updates.h"

/* How many items a value is traced back to. */
enum { MAX_ANCESTORS = 8 };

typedef struct {
    Item item;
    uint64_t version; /* The item's, when it was read. */
} Ancestor;

typedef struct {
    uint64_t thread; /* The one that did the reading. */
    uint32_t count;
    Ancestor items[MAX_ANCESTORS];
} Ancestry;

typedef struct {
    uint64_t version; /* How often the item has changed. */
    Act last_change;
    Ancestry ancestry;
} Record;

static Record *record_of(Updates *updates, Item item) {
    return MAP_RECORD(&updates->records, Record, item.type, item.id);
}

static Ancestor *find(Ancestry *ancestry, Item item) {
    for (uint32_t i = 0; i < ancestry->count; i++) {
        if (items_equal(ancestry->items[i].item, item)) {
            return &ancestry->items[i];
        }
    }
    return NULL;
}

/* Of two readings of one item, the later counts. */
static void add(Ancestry *ancestry, Ancestor ancestor) {
    Ancestor *known = find(ancestry, ancestor.item);
    if (known != NULL) {
        known->version = ancestor.version > known->version ? ancestor.version : known->version;
    } else if (ancestry->count < MAX_ANCESTORS) {
        ancestry->items[ancestry->count++] = ancestor;
    }
}

static void inherit(Ancestry *ancestry, const Record *record) {
    for (uint32_t i = 0; record->ancestry.thread == ancestry->thread && i < record->ancestry.count;
         i++) {
        add(ancestry, record->ancestry.items[i]);
    }
}

void updates_follow(Updates *updates, const Flow *flow) {
    const Act *act = &updates->scene->act;
    const Memory *memory = &updates->scene->program->memory;
    Record *target = record_of(updates, flow->target);
    Ancestry ancestry = {.thread = act->thread};
    for (size_t i = 0; i < 2; i++) {
        const Item item = flow->sources[i];
        if (item.type == ITEM_NONE || items_equal(item, flow->target)) {
            continue;
        }
        const Record *source = record_of(updates, item);
        /* Values only pass through the memory's register, and all threads share it. */
        if (memory->size == 0 || !items_equal(item, memory->memreg)) {
            add(&ancestry, (Ancestor){item, source->version});
        }
        inherit(&ancestry, source);
    }
    if (flow->reads_target) {
        inherit(&ancestry, target);
    }
    const Ancestor *own = find(&ancestry, flow->target);
    if (own != NULL && !flow->reads_target && own->version < target->version &&
        target->last_change.thread != act->thread) {
        races_report_lost_update(updates->races, flow->target, &target->last_change);
    }
    /* A value that has come home owes nothing to the scratch items that it passed through. */
    ancestry.count = own != NULL ? 0 : ancestry.count;
    target->ancestry = ancestry;
    if (flow->changes_target) {
        target->version++;
        target->last_change = *act;
    }
}
