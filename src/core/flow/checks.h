/*
 * The warnings that follow from an assembler's flow. Each is certain, so a computed jump ends them
 * all.
 */
#ifndef CORE_FLOW_CHECKS_H
#define CORE_FLOW_CHECKS_H

#include "core/compile/assembler.h"
#include "core/flow/graph.h"

/* `code` is the dialect's, and has all its labels resolved. Returns the graph, for the dialect's
 * own checks; or NULL after an error or a computed jump. */
FlowGraph *flow_check(const Assembler *assembler, const void *code);

#endif
