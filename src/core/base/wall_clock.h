/* The time of day. */
#ifndef CORE_BASE_WALL_CLOCK_H
#define CORE_BASE_WALL_CLOCK_H

#include "polyasm/polyasm.h"

/* In milliseconds, and above 0. It can be set back. */
int64_t wall_clock(void);

#endif
