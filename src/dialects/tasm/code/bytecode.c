#include "dialects/tasm/code/bytecode.h"

DEFINE_INSTRUCTION_SET(tasm_instruction_set, TASM_OPCODES, TASM_FUSIONS);

const Remaps tasm_unbound = {.count = 0};
