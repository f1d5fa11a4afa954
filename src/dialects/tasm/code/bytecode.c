#include "dialects/tasm/code/bytecode.h"

DEFINE_INSTRUCTION_SET(const InstructionSet tasm_instruction_set, TASM_OPCODES, WOVEN_FUSIONS);

const Remaps tasm_unbound = {.count = 0};
