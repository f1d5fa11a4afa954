/* A TASM machine's state, apart from its code. Bound code patches itself, so a snapshot has every
 * instance in hooked code, which never changes. */
#ifndef TASM_MACHINE_SAVING_H
#define TASM_MACHINE_SAVING_H

#include "core/transfer.h"

/* The dialect's `transfer`. It cannot save a run that does not count its steps, or that is watched.
 */
bool tasm_transfer(void *machine, Transfer *transfer);

#endif
