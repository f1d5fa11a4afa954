#include "dialects/stackvm/bytecode.h"

DEFINE_INSTRUCTION_SET(stackvm_instruction_set, STACKVM_OPCODES, STACKVM_FUSIONS);
