#include "dialects/tasm/game/races.h"

#include <inttypes.h>
#include <math.h>

#include "core/run/runtime.h"

/* A resource remembers this many accesses. Beyond that, a race is still found, but not every pair
 * of its lines. */
enum { MAX_HISTORY = 32, MAX_REPORTS = 100 };

typedef struct {
    Act act;
    Access access;
} Visit;

typedef ARRAY(Visit) History;

static Phrase describe(const RunView *run, Resource resource) {
    static const char *const names[] = {[RESOURCE_MEMORY_MODE] = "the memory's mode",
                                        [RESOURCE_POINTER] = "the memory's pointer",
                                        [RESOURCE_PERSISTENCE] = "the items under PERS"};
    if (resource.kind == RESOURCE_SWITCH || resource.kind == RESOURCE_LIFE) {
        return phrase_format("whether '%s' %s", routine_name(run, resource.routine).chars,
                             resource.kind == RESOURCE_SWITCH ? "is toggled on" : "runs");
    }
    return resource.kind == RESOURCE_ITEM ? item_name(resource.item)
                                          : phrase_format("%s", names[resource.kind]);
}

/* Notes the race for the trace. Returns true if it is also to get a warning. */
static bool is_news(Races *races, Resource resource, const Act *other) {
    const RunView *run = races->run;
    const uint32_t own = run->act.statement;
    races->rival = (Rival){true, resource, other->instance};
    if (!run->program->script.checks_game || races->report_count == MAX_REPORTS) {
        return false;
    }
    bool *is_reported = own < other->statement
                            ? MAP_RECORD(&races->reported, bool, own, other->statement)
                            : MAP_RECORD(&races->reported, bool, other->statement, own);
    const bool is_new = !*is_reported;
    *is_reported = true;
    races->report_count += is_new ? 1 : 0;
    return is_new;
}

static void warn(const RunView *run, const Act *other, Buffer *message) {
    const Phrase note =
        phrase_format("this is the other line, in '%s'", routine_name(run, other->routine).chars);
    runtime_warn_of_two(run->machine->runtime,
                        &(Finding){POLYASM_WARNING, act_statement(run)->span,
                                   buffer_string(message), &tasm_warnings[WARNING_RACE]},
                        &(Finding){POLYASM_NOTE, run->machine->statements[other->statement].span,
                                   note.chars, NULL});
    buffer_release(message);
}

static const char *cure_for(const Act *act, const Act *other) {
    if (act->cause != other->cause) {
        return "the player chooses when one of them comes, so no wait can part them; let that one "
               "only "
               "add to a counter, and let the other act on the counter";
    }
    return act->shift == other->shift
               ? "the game may take them in the other order; let one of them wait a tick"
               : "a timer or a long chain of spawns has moved them together in the level; put more "
                 "ticks between them";
}

void races_report_order(Races *races, Resource resource, const Act *other) {
    const RunView *run = races->run;
    const Act *act = &run->act;
    if (!is_news(races, resource, other)) {
        return;
    }
    Buffer message = {.arena = run->arena};
    buffer_format(
        &message,
        "on tick %" PRId64 ", '%s' here and '%s' on line %" PRIu32 " race for %s: ", act->tick,
        routine_name(run, act->routine).chars, routine_name(run, other->routine).chars,
        statement_line(run, other->statement), describe(run, resource).chars);
    buffer_add_string(&message, cure_for(act, other));
    warn(run, other, &message);
}

/* Reports that the current act overwrites what `other` wrote, with a value from before that. */
static void report_lost_update(Races *races, Item item, const Act *other) {
    const RunView *run = races->run;
    if (!is_news(races, resource_of_item(item), other)) {
        return;
    }
    Buffer message = {.arena = run->arena};
    buffer_format(&message,
                  "on tick %" PRId64 ", '%s' overwrites what '%s' wrote to %s on line %" PRIu32
                  ", on tick %" PRId64 ", with a value computed from before that; change the item "
                  "in one instruction, or join the steps with '~'",
                  run->act.tick, routine_name(run, run->act.routine).chars,
                  routine_name(run, other->routine).chars, item_name(item).chars,
                  statement_line(run, other->statement), other->tick);
    warn(run, other, &message);
}

static bool commute(const Access *one, const Access *other) {
    if (one->effect == EFFECT_READ || other->effect == EFFECT_READ) {
        const bool all_see_one_value = one->before == one->after && one->after == other->before &&
                                       other->before == other->after;
        return one->effect == other->effect || all_see_one_value;
    }
    return one->effect == other->effect && one->effect != EFFECT_OTHER &&
           (one->effect != EFFECT_ASSIGN || one->after == other->after);
}

static void judge(Races *races, Resource resource, const Visit *old, const Access *access) {
    const Act *act = &races->run->act;
    if (old->act.thread == act->thread ||
        (old->act.tick != act->tick && level_orders(&old->act, act))) {
        return;
    }
    if (!commute(&old->access, access)) {
        races_report_order(races, resource, &old->act);
    } else if (access->effect == EFFECT_ASSIGN && old->access.effect == EFFECT_ASSIGN &&
               resource.kind == RESOURCE_ITEM && !races->rival.exists) {
        /* They happen to write the same value. That earns no warning, but the trace shows it. */
        races->rival = (Rival){true, resource, old->act.instance};
    }
}

/* The visit to forget when a history is full: one of an earlier tick, or else the newest that is
 * like the one to come. */
static uint32_t least_telling(const History *history, const Act *act, Effect effect) {
    uint32_t index = history->count - 1;
    while (index > 0 && history->items[index].access.effect != effect) {
        index--;
    }
    return history->items[0].act.tick < act->tick ? 0 : index;
}

static bool is_repeated(const Visit *old, const Visit *visit) {
    return old->act.statement == visit->act.statement && old->act.thread == visit->act.thread &&
           old->act.tick == visit->act.tick && old->access.effect == visit->access.effect;
}

void races_access(Races *races, Resource resource, Access access) {
    const RunView *run = races->run;
    const Act *act = &run->act;
    History *history =
        MAP_RECORD(&races->histories, History, (uint64_t)resource.kind << 32 | resource.routine,
                   (uint64_t)resource.item.type << 16 | resource.item.id);
    Visit visit = {*act, access};
    uint32_t kept = 0;
    for (uint32_t i = 0; i < history->count; i++) {
        const Visit *old = &history->items[i];
        judge(races, resource, old, &access);
        const bool is_past =
            level_tick(&old->act) < act->tick + run->lowest_shift - 1 && old->act.tick < act->tick;
        if (is_repeated(old, &visit)) {
            /* One visit stands for both, and so for no single value. */
            visit.access.before = old->access.before == access.before ? access.before : (double)NAN;
        } else if (!is_past && kept++ != i) {
            history->items[kept - 1] = *old;
        }
    }
    history->count = kept;
    if (kept == MAX_HISTORY) {
        const uint32_t index = least_telling(history, act, access.effect);
        memmove(&history->items[index], &history->items[index + 1],
                (--history->count - index) * sizeof(Visit));
    }
    ARRAY_PUSH(run->arena, *history, visit);
}

/* -------------------------------------------------------------------------------------------------
 * Finds lost updates: a thread reads an item, works on the value elsewhere, and writes it back over
 * what another thread has written since. */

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
    const Act *act = &updates->run->act;
    const Memory *memory = &updates->run->program->memory;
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
        report_lost_update(updates->races, flow->target, &target->last_change);
    }
    /* A value that has come home owes nothing to the scratch items that it passed through. */
    ancestry.count = own != NULL ? 0 : ancestry.count;
    target->ancestry = ancestry;
    if (flow->changes_target) {
        target->version++;
        target->last_change = *act;
    }
}
