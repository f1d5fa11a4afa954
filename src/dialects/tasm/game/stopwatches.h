/* The level's side of the timers that TSPAWN has started. The game moves them on between its ticks,
 * one after the other in the order of their first start, and in doubles. */
#ifndef TASM_GAME_STOPWATCHES_H
#define TASM_GAME_STOPWATCHES_H

#include "dialects/tasm/game/twins.h"

typedef struct {
    Scene *scene;
    Twins *twins;
    Map watches; /* By the timer's ID. */
    uint32_t count;
    uint32_t ringing; /* The place in that order of the timer that rang last. */
} Stopwatches;

/* Whether the item is a timer that is running. */
bool stopwatch_runs(const Stopwatches *watches, Item item);

/* What the level has in a timer that is running. */
double stopwatch_value(Stopwatches *watches, Item item);

/* The current act reads a running timer, or else overwrites it. */
void stopwatch_touch(Stopwatches *watches, Item item, bool reads);

/* The current act lets the timer run on from `value`. */
void stopwatch_set(Stopwatches *watches, Item item, double value);

/* The current act is a TSPAWN, which starts the timer at `value`. */
void stopwatch_spawn(Stopwatches *watches, Item item, double value);

/* A timer has reached its stop in the run. Makes that the scene's act. */
void stopwatch_ring(Stopwatches *watches, Birth birth);

void stopwatches_rest(Stopwatches *watches);

#endif
