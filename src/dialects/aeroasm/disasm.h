/* The bytecode of AeroAssembler, as text. */
#ifndef AEROASM_DISASM_H
#define AEROASM_DISASM_H

#include "dialects/aeroasm/vm.h"

void aero_disassemble(void *machine, const Listing *listing);

/* Adds "R3", "M1", or the number that the slot holds. */
void aero_name_slot(const AeroMachine *machine, uint32_t slot, Buffer *out);

#endif
