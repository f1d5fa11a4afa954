/* Finds lost updates: a thread reads an item, works on the value elsewhere, and writes it back over
 * what another thread has written since. */
#ifndef TASM_GAME_UPDATES_H
#define TASM_GAME_UPDATES_H

#include "dialects/tasm/game/races.h"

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

void updates_follow(Updates *updates, const Flow *flow);

#endif
