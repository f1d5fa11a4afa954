/*
 * Warns of a loop that has no exit, no input and no output; or whose exit tests cannot change. Such
 * a test may end the loop the first time that a run comes to it, but never later.
 */
#ifndef CORE_FLOW_ENDLESS_H
#define CORE_FLOW_ENDLESS_H

#include "core/flow/graph.h"

void endless_check(Compiler *compiler, FlowGraph *graph);

#endif
