/* What this language writes for the things that people bring from others. */
#ifndef AEROASM_HABITS_H
#define AEROASM_HABITS_H

#include "core/dialect.h"

extern const Habits aero_habits;

#endif
