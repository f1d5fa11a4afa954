/* Warns of a cell that is printed though nothing stores to it, and of a product that starts at 0.
 */
#ifndef CORE_FLOW_ZEROS_H
#define CORE_FLOW_ZEROS_H

#include "core/compile/compiler.h"
#include "core/flow/graph.h"

void zeros_check(Compiler *compiler, FlowGraph *graph);

#endif
