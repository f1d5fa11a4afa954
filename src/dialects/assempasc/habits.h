/* What this language writes for the things that people bring from others. */
#ifndef ASSEMPASC_HABITS_H
#define ASSEMPASC_HABITS_H

#include "core/dialect.h"

extern const Habits pasc_habits;

#endif
