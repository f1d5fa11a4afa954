/* Specialising a bound variant's edits and compares. */
#ifndef TASM_CODE_OPTIMIZE_H
#define TASM_CODE_OPTIMIZE_H

#include "dialects/tasm/code/codegen.h"

/* Gives a bound variant quicker opcodes. Its code must not move again. */
void variant_optimize(Codegen *codegen, const Variant *variant);

/* Gives each op its handler. It comes last. */
void ops_thread(const Codegen *codegen, Op *ops, uint32_t count);

#endif
