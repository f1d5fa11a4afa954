/* The game's objects, written as `key,value,key,value`. The numbers in objects.c are the game's
 * keys; docs/export.md lists them. */
#ifndef TASM_LEVEL_OBJECTS_H
#define TASM_LEVEL_OBJECTS_H

#include "dialects/tasm/model/program.h"

typedef enum {
    OBJECT_BLOCK = 1,
    OBJECT_MOVE = 901,
    OBJECT_TEXT = 914,
    OBJECT_TOGGLE = 1049,
    OBJECT_SPAWN = 1268,
    OBJECT_COUNTER = 1615,
    OBJECT_STOP = 1616,
    OBJECT_COLLISION = 1815,
    OBJECT_COLLISION_BLOCK = 1816,
    OBJECT_RANDOM = 1912,
    OBJECT_EVENT = 3604,
    OBJECT_INSTANT_COLLISION = 3609,
    OBJECT_TIME = 3614,
    OBJECT_TIME_EVENT = 3615,
    OBJECT_TIME_CONTROL = 3617,
    OBJECT_ITEM_EDIT = 3619,
    OBJECT_ITEM_COMPARE = 3620,
    OBJECT_PERSISTENT = 3641,
} ObjectKind;

/* In the game's units, the size of a block. */
enum { GRID = 30 };

#define MEMORY_COUNTER_SCALE 0.4

typedef enum { FIRED_AT_START, FIRED_BY_SPAWN, FIRED_BY_TOUCH } Firing;

typedef struct {
    double x;
    double y;
    double scale; /* 0 for full size. */
    uint32_t groups[2];
    Firing firing;
} Placement;

typedef struct {
    Buffer *text;
    char terminator; /* Ends each object. */
    size_t count;
    uint32_t marker; /* A group that every object is put in, or 0. */
    uint32_t layer;  /* Of the editor. */
    /* The next objects also get these, as in ",21,4,135,1" and "7.12". */
    Text more_keys;
    Text more_groups;
} Objects;

typedef struct {
    uint32_t group;
    double delay;
    bool is_unordered;
    bool drops_remaps;
    const Pair *pairs;
    uint32_t pair_count;
} SpawnTrigger;

void object_block(Objects *objects, Placement at);
void object_text(Objects *objects, Placement at, Text text);
void object_counter(Objects *objects, Placement at, Item item);
void object_collision_block(Objects *objects, Placement at, uint32_t id, bool moves);
void object_edit(Objects *objects, Placement at, const Edit *edit);
void object_spawn(Objects *objects, Placement at, SpawnTrigger spawn);
void object_toggle(Objects *objects, Placement at, uint32_t group, bool on);
void object_move_by(Objects *objects, Placement at, uint32_t group, double x, double y);
void object_move_to(Objects *objects, Placement at, uint32_t group, uint32_t destination);
void object_collision(Objects *objects, Placement at, ObjectKind kind, const Collision *collision,
                      const uint32_t groups[2]);

/* A compare or a random spawn, aimed at `groups`. */
void object_branch(Objects *objects, Placement at, const Statement *statement,
                   const uint32_t groups[2]);

/* The item is of no type for the actions on all. */
void object_persistence(Objects *objects, Placement at, Persistence action, Item item);

/* The one trigger of a KILL, PAUSE, RESUME, timer or EVENT statement. */
void object_control(Objects *objects, Placement at, const Statement *statement);

/* Copies `text`; with a placement, that replaces the text's own. Returns false
 * if it is no list of keys and values. */
bool object_raw(Objects *objects, const Placement *at, Text text);

#endif
