/* The warnings about arguments and results. They need each RET to be known to go back. */
#ifndef DIALECTS_STACKVM_CALL_CHECKS_H
#define DIALECTS_STACKVM_CALL_CHECKS_H

#include "core/compile/compiler.h"
#include "core/flow/graph.h"
#include "dialects/stackvm/bytecode.h"

/* `graph` may be NULL. */
void calls_check(Compiler *compiler, const StackVmProgram *program, FlowGraph *graph);

#endif
