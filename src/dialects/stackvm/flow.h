/* Where each instruction can go, and what it reads and writes. */
#ifndef STACKVM_FLOW_H
#define STACKVM_FLOW_H

#include "core/flow/model.h"
#include "dialects/stackvm/frames.h"

FlowModel stackvm_flow(const void *code, Arena *arena);

/* What `frames_prove` has given for that model. */
StackFrames stackvm_frames(const FlowModel *model);

#endif
