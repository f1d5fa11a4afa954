/* Where each instruction can go, and what it reads and writes. */
#ifndef STACKVM_FLOW_H
#define STACKVM_FLOW_H

#include "core/flow/model.h"

FlowModel stackvm_flow(const void *code, Arena *arena);

#endif
