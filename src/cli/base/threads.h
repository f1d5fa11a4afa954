/* C11's threads, which are optional. This is the only file that uses them. */
#ifndef CLI_BASE_THREADS_H
#define CLI_BASE_THREADS_H

#include "polyasm/polyasm.h"

/* Runs `work` beside the program. Returns false if there are no threads; none of the rest may be
 * called then. */
bool threads_start(void (*work)(void));

void threads_sleep(int32_t milliseconds);

/* A bell stays rung until someone has heard it. All that the ringer did before is then visible. */
typedef enum { BELL_LINE_WANTED, BELL_LINE_READ, BELL_COUNT } Bell;

void threads_ring(Bell bell);

/* Returns false if the time is up first. */
bool threads_hear(Bell bell, int32_t milliseconds);

#endif
