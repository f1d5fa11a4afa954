/* How the game measures time and holds numbers. docs/export.md says what each fact rests on. */
#ifndef TASM_MODEL_GAME_H
#define TASM_MODEL_GAME_H

#include "polyasm/polyasm.h"

/* Where the first trigger of a routine stands, in the game's units. */
enum { ROUTINE_X = 105 };

/* The units a second at which an ordered spawn passes along its triggers. */
#define ORDERED_SPEED 311.58011

/* The game rounds a time up to whole ticks, and its editor saves six digits. So both of these fall
 * just short of the ticks that they stand for. */
double game_position(int64_t ticks_into_routine);
double game_delay(int64_t ticks);

/* The nearest finite float, which is how the game reads any number of a level. */
double game_float(double number);

/* What an item trigger makes of a literal: a float with three decimals. */
double game_literal(double literal);

/* Whether that is as near as a float can come. */
bool game_keeps_literal(double literal);

#endif
