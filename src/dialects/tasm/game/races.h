/* The race finder. A run lets the oldest instance of a tick act first, and the game does not, so
 * two threads race if they access one resource on one tick in ways whose order matters. */
#ifndef TASM_GAME_RACES_H
#define TASM_GAME_RACES_H

#include "dialects/tasm/game/act.h"

typedef enum {
    RESOURCE_ITEM,
    RESOURCE_MEMORY_MODE,
    RESOURCE_POINTER,
    RESOURCE_PERSISTENCE, /* The set of items under PERS. */
    RESOURCE_SWITCH,      /* Whether a routine is toggled on. */
    RESOURCE_LIFE         /* What KILL, PAUSE and RESUME do to a routine. */
} ResourceKind;

typedef struct {
    ResourceKind kind;
    Item item;
    uint32_t routine;
} Resource;

/* Two additions commute, and so do two multiplications. A change of any other sort is EFFECT_OTHER.
 */
typedef enum { EFFECT_READ, EFFECT_ASSIGN, EFFECT_ADD, EFFECT_MULTIPLY, EFFECT_OTHER } Effect;

/* The values are NAN where the resource has no such number. */
typedef struct {
    Effect effect;
    double before;
    double after;
} Access;

/* The race that the current statement is in, for the trace. */
typedef struct {
    bool exists;
    Resource resource;
    uint64_t instance;
} Rival;

typedef struct {
    const RunView *run;
    Map histories; /* By resource: its recent accesses. */
    Map reported;  /* By two statements: whether their race has had its warning. */
    uint32_t report_count;
    Rival rival;
} Races;

static inline Resource resource_of_item(Item item) {
    return (Resource){.kind = RESOURCE_ITEM, .item = item};
}

static inline Access access_to_read(double value) {
    return (Access){EFFECT_READ, value, value};
}

/* The current act accesses the resource. */
void races_access(Races *races, Resource resource, Access access);

/* Reports that the current act and `other` may change places. */
void races_report_order(Races *races, Resource resource, const Act *other);

typedef struct {
    const RunView *run;
    Races *races;
    Map records; /* By item: its last write, and where its value came from. */
} Updates;

/* One item gets a value that is computed from others. */
typedef struct {
    Item target;
    Item sources[2]; /* Of no type where there are fewer. */
    bool reads_target;
    bool changes_target;
} Flow;

/* Finds lost updates, by following each value from item to item. */
void updates_follow(Updates *updates, const Flow *flow);

#endif
