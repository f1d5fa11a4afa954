#include "dialects/resolution/bytecode.h"

DEFINE_INSTRUCTION_SET(resolution_instruction_set, RESOLUTION_OPCODES, NO_FUSIONS);
