#include "dialects/aeroasm/bytecode.h"

DEFINE_INSTRUCTION_SET(aero_instruction_set, AERO_OPCODES, AERO_FUSIONS);
