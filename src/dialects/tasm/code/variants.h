/* The variants made so far, and the rule for making more. */
#ifndef TASM_CODE_VARIANTS_H
#define TASM_CODE_VARIANTS_H

#include "dialects/tasm/code/codegen.h"

/* The code that runs `routine` at this pace and under these remaps. It is a bound variant where
 * that is allowed and worth its memory, and else the generic one. */
const Variant *variant_for(Codegen *codegen, uint32_t routine, Pace pace, Remaps *remaps);

/* Frees the bound variants, which no instance may be in. From now on a routine is hooked if any of
 * its statements is among `breaks`, which may be NULL. */
void variants_set_breaks(Codegen *codegen, const bool *breaks);

#endif
