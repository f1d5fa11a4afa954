/* What this language writes for the things that people bring from others. */
#ifndef TASM_FRONT_HABITS_H
#define TASM_FRONT_HABITS_H

#include "core/dialect.h"

extern const Habits tasm_habits;

#endif
