/* What this language writes for the things that people bring from others. */
#ifndef STACKVM_HABITS_H
#define STACKVM_HABITS_H

#include "core/dialect.h"

extern const Habits stackvm_habits;

#endif
