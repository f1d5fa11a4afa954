/* The race finder. A run lets the oldest instance of a tick act first, and the game does not, so
 * two threads race if they touch one thing on one tick in ways whose order matters. */
#ifndef TASM_GAME_RACES_H
#define TASM_GAME_RACES_H

#include "dialects/tasm/game/scene.h"

typedef enum {
    THING_ITEM,
    THING_MEMORY_MODE,
    THING_POINTER,
    THING_MARKS,  /* The set of items under PERS. */
    THING_SWITCH, /* Whether a routine is toggled on. */
    THING_LIFE    /* What KILL, PAUSE and RESUME do to a routine. */
} ThingKind;

typedef struct {
    ThingKind kind;
    Item item;
    uint32_t routine;
} Thing;

/* Two additions commute, and so do two multiplications. A change of any other sort is EFFECT_OTHER.
 */
typedef enum { EFFECT_READ, EFFECT_ASSIGN, EFFECT_ADD, EFFECT_MULTIPLY, EFFECT_OTHER } Effect;

/* The values are NAN where the thing has no such number. */
typedef struct {
    Effect effect;
    double before;
    double after;
} Touch;

/* The race that the current statement is in, for the trace. */
typedef struct {
    bool exists;
    Thing thing;
    uint64_t instance;
} Rival;

typedef struct {
    const Scene *scene;
    Map histories; /* By thing: its recent touches. */
    Map reported;  /* By two statements: whether their race has had its warning. */
    uint32_t report_count;
    Rival rival;
} Races;

static inline Thing thing_of_item(Item item) {
    return (Thing){.kind = THING_ITEM, .item = item};
}

static inline Touch touch_to_read(double value) {
    return (Touch){EFFECT_READ, value, value};
}

/* The current act touches the thing. */
void races_touch(Races *races, Thing thing, Touch touch);

/* Reports that the current act and `other` may change places. */
void races_report_order(Races *races, Thing thing, const Act *other);

typedef struct {
    const Scene *scene;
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
