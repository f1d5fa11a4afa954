/* Tells the stack apart into the frames of its calls, for the debugger. */
#ifndef DIALECTS_STACKVM_SLOTS_H
#define DIALECTS_STACKVM_SLOTS_H

#include "dialects/stackvm/machine.h"

/* A Sequence's `slot_at`. */
Slot stackvm_slot(const void *machine, size_t index);

#endif
