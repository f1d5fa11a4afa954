/* Ctrl-C, as a flag that a run can look at. */
#ifndef CLI_BASE_SIGNALS_H
#define CLI_BASE_SIGNALS_H

#include <signal.h>
#include <stdbool.h>
#include <stdint.h>

/* From now on Ctrl-C only raises the flag that this returns. */
volatile sig_atomic_t *signals_catch_interrupts(void);

bool signals_interrupted(void);

#endif
