/* TASM's bytecode as text: each routine as a plain spawn without remaps would run it. */
#ifndef DIALECTS_TASM_LISTING_H
#define DIALECTS_TASM_LISTING_H

#include "core/dialect.h"

void tasm_disassemble(void *machine, const Listing *listing);

#endif
