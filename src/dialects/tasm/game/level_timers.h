/* The level's side of the timers that TSPAWN has started. The game moves them on between its ticks,
 * one after the other in the order of their first start, and in doubles. */
#ifndef TASM_GAME_LEVEL_TIMERS_H
#define TASM_GAME_LEVEL_TIMERS_H

#include "dialects/tasm/game/timeline.h"

typedef struct {
    RunView *run;
    Timeline *timeline;
    Map by_id; /* By the timer's ID. */
    uint32_t count;
    uint32_t ringing; /* The place in that order of the timer that rang last. */
} LevelTimers;

/* Whether the item is a timer that is running. */
bool level_timer_runs(const LevelTimers *timers, Item item);

/* What the level has in a timer that is running. */
double level_timer_value(LevelTimers *timers, Item item);

/* The current act reads a running timer, or else overwrites it. */
void level_timer_access(LevelTimers *timers, Item item, bool reads);

/* The current act lets the timer run on from `value`. */
void level_timer_set(LevelTimers *timers, Item item, double value);

/* The current act is a TSPAWN, which starts the timer at `value`. */
void level_timer_spawn(LevelTimers *timers, Item item, double value);

/* A timer has reached its stop in the run. Makes that the current act. */
void level_timer_ring(LevelTimers *timers, Start start);

void level_timers_idle(LevelTimers *timers);

#endif
