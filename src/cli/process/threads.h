/* Work beside the program. This is the only module that uses C11's threads. */
#ifndef CLI_PROCESS_THREADS_H
#define CLI_PROCESS_THREADS_H

#include "polyasm/polyasm.h"

/* Runs `work` until the process ends. Returns false if the system refuses another thread; none of
 * the rest may be called then. */
bool threads_start(void (*work)(void));

void threads_sleep(int32_t milliseconds);

/* A bell stays rung until someone has heard it. All that the ringer did before is then visible. */
typedef enum { BELL_READ_WANTED, BELL_READ_DONE, BELL_INPUT_CAME, BELL_SILENT, BELL_COUNT } Bell;

void threads_ring(Bell bell);

/* Returns false if the time is up first. */
bool threads_hear(Bell bell, int32_t milliseconds);

#endif
