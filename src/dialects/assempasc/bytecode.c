#include "dialects/assempasc/bytecode.h"

DEFINE_INSTRUCTION_SET(pasc_instruction_set, PASC_OPCODES, PASC_FUSIONS);
