/* Where each instruction can go, and what it reads and writes. */
#ifndef AEROASM_FLOW_H
#define AEROASM_FLOW_H

#include "core/flow/model.h"

FlowModel aero_flow(const void *code, Arena *arena);

#endif
