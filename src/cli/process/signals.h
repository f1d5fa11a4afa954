/* Ctrl-C and SIGTERM, as a flag that a run can look at. */
#ifndef CLI_PROCESS_SIGNALS_H
#define CLI_PROCESS_SIGNALS_H

#include "polyasm/polyasm.h"

/* From now on SIGINT, and perhaps SIGTERM, only raise the flag that this returns. A signal that the
 * parent ignores stays ignored. */
volatile sig_atomic_t *signals_catch_interrupts(bool also_termination);

bool signals_interrupted(void);

void signals_ignore_broken_pipe(void);

/* Ends the process as the signal that was caught would have. Returns if there was none. */
void signals_obey(void);

#endif
