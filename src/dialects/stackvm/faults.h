/* The errors and the warning of a run, at the instruction `pc`. Where that is part of a RET, they
 * say how the stack differs from what its CALL left. */
#ifndef STACKVM_FAULTS_H
#define STACKVM_FAULTS_H

#include "dialects/stackvm/machine.h"

COLD _Noreturn void faults_empty_stack(const StackVmMachine *machine, const Runnable *pc);
COLD _Noreturn void faults_range(const StackVmMachine *machine, const Runnable *pc, uint32_t left,
                                 char sign, uint64_t right);
COLD _Noreturn void faults_depth(const StackVmMachine *machine, const Runnable *pc, bool is_get,
                                 uint32_t places, size_t depth);
COLD _Noreturn void faults_address(const StackVmMachine *machine, const Runnable *pc,
                                   uint32_t address, size_t depth);
COLD void faults_check_return(StackVmMachine *machine, const Runnable *pc, uint32_t site,
                              size_t depth);

#endif
