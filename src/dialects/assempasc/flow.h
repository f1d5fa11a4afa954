/* Where each instruction can go, and what it reads and writes. */
#ifndef ASSEMPASC_FLOW_H
#define ASSEMPASC_FLOW_H

#include "core/flow/model.h"

FlowModel pasc_flow(const void *code, Arena *arena);

#endif
