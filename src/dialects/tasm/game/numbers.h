/* The values that the level has. It holds literals as floats, so a timer may be a hair off. That is
 * followed here until it shows. */
#ifndef TASM_GAME_NUMBERS_H
#define TASM_GAME_NUMBERS_H

#include "dialects/tasm/game/level_timers.h"

typedef struct {
    const RunView *run;
    LevelTimers *timers;
    Map deviations;    /* By ID: the level's value, where that is not the run's. */
    Indexes differing; /* The IDs that have ever had such a value. */
} Numbers;

/* The level's value of an item. */
double numbers_value(Numbers *numbers, Item item);

/* The current act gives a timer these two values. */
void numbers_store(Numbers *numbers, Item timer, float in_run, double in_level);

/* The current act halts a running timer. */
void numbers_halt(Numbers *numbers, Item timer);

/* Both check the current act, with its items remapped. `result` is the run's. */
void numbers_edit(Numbers *numbers, const Edit *edit, double result);
void numbers_compare(Numbers *numbers, const Statement *compare);

void numbers_idle(Numbers *numbers);

#endif
