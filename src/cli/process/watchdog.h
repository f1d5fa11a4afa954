/* After a signal, the output still has to be passed on, and its reader may never take it. C has no
 * way to limit the time of a write but a second thread. */
#ifndef CLI_PROCESS_WATCHDOG_H
#define CLI_PROCESS_WATCHDOG_H

#include "polyasm/polyasm.h"

/* From now on the signal is obeyed once a write has stood still for three seconds. Returns false if
 * the system refuses a thread. */
bool watchdog_start(void);

/* A write begins, or ends. */
void watchdog_note(bool is_writing);

#endif
